// Generated from tools/routines.txt by tools/generate_routines.py.
#pragma once

#include "services/routine.h"

// clang-format off

namespace starlet {

inline constexpr Routine kRoutines[] = {
    {"sys$process_affinity", 0, 7, 6, false, "Reads or changes the CPUs that a thread may run on."},
    {"sys$process_capabilities", 0, 6, 6, false, "Reads or changes the capabilities that a thread requires."},
    {"sys$cpu_capabilities", 1, 5, 5, false, "Reads or changes the capabilities that a CPU offers."},
    {"sys$get_user_capability", 1, 5, 5, true, "Reserves a user capability."},
    {"sys$free_user_capability", 1, 3, 3, true, "Releases a user capability."},
    {"sys$set_implicit_affinity", 0, 5, 5, false, "Reads or changes a thread's implicit affinity."},
    {"sys$cpu_transition", 2, 10, 10, true, "Starts or stops a CPU."},
    {"sys$cpu_transitionw", 2, 10, 10, true, "Starts or stops a CPU, and waits."},
    {"sys$creprc", 0, 16, 12, false, "Creates a subprocess or a detached process."},
    {"sys$delprc", 0, 3, 2, false, "Deletes a process."},
    {"sys$suspnd", 0, 3, 3, false, "Suspends a process."},
    {"sys$resume", 0, 2, 2, false, "Resumes a process, or cancels its next suspension."},
    {"sys$hiber", 0, 0, 0, false, "Waits for a wake."},
    {"sys$wake", 0, 2, 2, false, "Wakes a process, or ends its next hibernation."},
    {"sys$schdwk", 3, 4, 4, false, "Schedules a wake, once or at intervals."},
    {"sys$canwak", 0, 2, 2, false, "Cancels a process's scheduled wakes."},
    {"sys$exit", 0, 1, 1, false, "Runs the exit handlers and ends the image."},
    {"sys$forcex", 0, 3, 3, false, "Makes a process call $EXIT."},
    {"sys$dclexh", 1, 1, 1, false, "Declares an exit handler."},
    {"sys$canexh", 0, 1, 1, false, "Cancels one exit handler, or all."},
    {"sys$sigprc", 3, 3, 3, false, "Signals a condition in a process."},
    {"sys$resched", 0, 0, 0, false, "Gives up the CPU to another thread."},
    {"sys$setrwm", 0, 1, 1, false, "Turns waiting for resources off (1) or on (0)."},
    {"sys$setprn", 0, 1, 1, false, "Names the calling process."},
    {"sys$setpri", 3, 6, 6, false, "Sets a thread's base priority and scheduling policy."},
    {"sys$setprv", 0, 4, 4, false, "Enables or disables privileges."},
    {"sys$setswm", 0, 1, 1, false, "Forbids (1) or allows (0) swapping."},
    {"sys$setshlv", 0, 3, 3, false, "Sets a process's automatic unshelving."},
    {"sys$setddir", 0, 3, 3, false, "Reads or changes the default directory."},
    {"sys$set_process_propertiesw", 5, 6, 6, false, "Sets a property of the calling process."},
    {"sys$adjwsl", 0, 2, 2, false, "Reads or adjusts the working set limit."},
    {"sys$expreg", 1, 4, 4, false, "Adds pages to the end of P0 or P1."},
    {"sys$expreg_64", 6, 6, 6, false, "Adds pages to the end of a region."},
    {"sys$cretva", 1, 3, 3, false, "Creates pages at given addresses."},
    {"sys$cretva_64", 7, 7, 7, false, "Creates pages at given addresses in a region."},
    {"sys$deltva", 1, 3, 3, false, "Deletes pages."},
    {"sys$deltva_64", 6, 6, 6, false, "Deletes pages from a region."},
    {"sys$setprt", 4, 5, 5, false, "Sets the protection of pages."},
    {"sys$setprt_64", 6, 7, 7, false, "Sets the protection of pages at any address."},
    {"sys$create_region_64", 6, 7, 6, false, "Reserves addresses as a region."},
    {"sys$delete_region_64", 4, 4, 4, false, "Deletes a region and its pages."},
    {"sys$get_region_info", 6, 7, 7, false, "Describes a region."},
    {"sys$lkwset", 1, 3, 3, false, "Locks pages in the working set."},
    {"sys$lkwset_64", 5, 5, 5, false, "Locks pages at any address in the working set."},
    {"sys$ulwset", 1, 3, 3, false, "Unlocks pages from the working set."},
    {"sys$ulwset_64", 5, 5, 5, false, "Unlocks pages at any address from the working set."},
    {"sys$lckpag", 1, 3, 3, false, "Locks pages in memory."},
    {"sys$lckpag_64", 5, 5, 5, false, "Locks pages at any address in memory."},
    {"sys$ulkpag", 1, 3, 3, false, "Unlocks pages from memory."},
    {"sys$ulkpag_64", 5, 5, 5, false, "Unlocks pages at any address from memory."},
    {"sys$purgws", 1, 1, 1, false, "Removes a range of pages from the working set."},
    {"sys$purge_ws", 2, 2, 2, false, "Removes pages at any address from the working set."},
    {"sys$crmpsc", 4, 12, 12, false, "Creates a section, if it must, and maps it."},
    {"sys$mgblsc", 5, 7, 7, false, "Maps a global section."},
    {"sys$dgblsc", 2, 3, 3, false, "Marks a global section for deletion."},
    {"sys$create_gpfile", 6, 6, 6, false, "Creates a permanent page file section."},
    {"sys$create_gdzro", 6, 8, 6, false, "Creates a permanent memory-resident section."},
    {"sys$crmpsc_gpfile_64", 10, 12, 10, false, "Creates a page file section, if it must, and maps it in a region."},
    {"sys$crmpsc_gdzro_64", 10, 14, 10, false, "Creates a memory-resident section, if it must, and maps it in a region."},
    {"sys$mgblsc_64", 9, 10, 9, false, "Maps a global section in a region."},
    {"sys$create_gfile", 8, 9, 8, false, "Creates a permanent section of a file."},
    {"sys$crmpsc_gfile_64", 11, 14, 11, false, "Creates and maps a global section of a file."},
    {"sys$crmpsc_file_64", 8, 10, 8, false, "Maps part of a file."},
    {"sys$updsec", 1, 8, 8, false, "Writes a section's pages to its file."},
    {"sys$updsecw", 1, 8, 8, false, "Writes a section's pages to its file, and waits."},
    {"sys$updsec_64", 8, 10, 8, false, "Writes pages at any address to their file."},
    {"sys$updsec_64w", 8, 10, 8, false, "Writes pages at any address to their file, and waits."},
    {"sys$getsyi", 4, 7, 7, false, "Describes the system."},
    {"sys$getsyiw", 4, 7, 7, false, "Describes the system, and waits."},
    {"sys$getjpi", 4, 7, 7, false, "Describes a process."},
    {"sys$getjpiw", 4, 7, 7, false, "Describes a process, and waits."},
    {"sys$process_scan", 1, 2, 2, false, "Selects the processes that $GETJPI will describe."},
    {"sys$getuai", 4, 7, 7, false, "Describes a user's authorization."},
    {"sys$check_privilege", 2, 8, 8, false, "Tests whether the caller holds privileges."},
    {"sys$check_privilegew", 2, 8, 8, false, "Tests whether the caller holds privileges, and waits."},
    {"sys$setef", 1, 1, 1, false, "Sets an event flag."},
    {"sys$clref", 1, 1, 1, false, "Clears an event flag."},
    {"sys$readef", 1, 2, 2, false, "Reads a cluster of event flags."},
    {"sys$waitfr", 1, 1, 1, false, "Waits for an event flag."},
    {"sys$wflor", 2, 2, 2, false, "Waits for any of several event flags."},
    {"sys$wfland", 2, 2, 2, false, "Waits for all of several event flags."},
    {"sys$synch", 0, 2, 2, false, "Waits for an asynchronous service to complete."},
    {"sys$ascefc", 2, 4, 4, false, "Associates a common event flag cluster."},
    {"sys$dacefc", 1, 1, 1, false, "Dissociates a common event flag cluster."},
    {"sys$dlcefc", 1, 1, 1, false, "Marks a permanent common event flag cluster for deletion."},
    {"sys$dclast", 1, 3, 3, false, "Queues an AST to the caller."},
    {"sys$setast", 0, 1, 1, false, "Enables (1) or disables (0) the delivery of ASTs."},
    {"sys$clrast", 0, 0, 0, false, "Lets another AST be delivered before this one returns."},
    {"sys$cmexec", 1, 2, 2, false, "Calls a routine in executive mode."},
    {"sys$cmkrnl", 1, 2, 2, false, "Calls a routine in kernel mode."},
    {"sys$setimr", 2, 5, 5, false, "Sets a timer."},
    {"sys$cantim", 0, 2, 2, false, "Cancels timers."},
    {"sys$gettim", 1, 2, 1, false, "Reads the time."},
    {"sys$gettim_prec", 1, 1, 1, false, "Reads the time at full precision."},
    {"sys$bintim", 2, 2, 2, false, "Converts text to a time."},
    {"sys$asctim", 2, 4, 4, false, "Converts a time to text."},
    {"sys$numtim", 1, 2, 2, false, "Splits a time into seven numbers."},
    {"sys$getutc", 1, 1, 1, false, "Reads the time in UTC form."},
    {"sys$binutc", 2, 2, 2, false, "Converts text to a UTC time."},
    {"sys$ascutc", 2, 4, 4, false, "Converts a UTC time to text."},
    {"sys$numutc", 1, 2, 2, false, "Splits a UTC time into numbers."},
    {"sys$timcon", 3, 3, 3, false, "Converts between system time and UTC."},
    {"sys$crembx", 2, 9, 7, false, "Creates a mailbox and assigns a channel to it."},
    {"sys$delmbx", 1, 1, 1, false, "Marks a permanent mailbox for deletion."},
    {"sys$assign", 2, 5, 4, false, "Assigns a channel to a device."},
    {"sys$dassgn", 1, 1, 1, false, "Releases a channel."},
    {"sys$qio", 3, 12, 12, false, "Queues an I/O request."},
    {"sys$qiow", 3, 12, 12, false, "Queues an I/O request, and waits."},
    {"sys$cancel", 1, 1, 1, false, "Cancels a channel's I/O requests."},
    {"sys$getdvi", 4, 9, 8, false, "Describes a device."},
    {"sys$getdviw", 4, 9, 8, false, "Describes a device, and waits."},
    {"sys$filescan", 2, 5, 3, false, "Finds the fields of a file specification in a string."},
    {"sys$cvt_filename", 6, 6, 6, false, "Adds or removes the escapes of a file's name."},
    {"sys$setdfprot", 0, 2, 2, false, "Reads or changes the protection of new files."},
    {"sys$parse", 1, 3, 1, false, "Applies logical names and defaults to a file specification."},
    {"sys$search", 1, 3, 1, false, "Finds the next file that matches a parsed specification."},
    {"sys$erase", 1, 3, 1, false, "Deletes a file."},
    {"sys$rename", 4, 4, 4, false, "Renames a file."},
    {"sys$enter", 1, 3, 1, false, "Gives a file a further name."},
    {"sys$remove", 1, 3, 1, false, "Removes a file's name. Partly: Linux deletes a file with its last name."},
    {"sys$create", 1, 3, 1, false, "Makes a file, and opens it."},
    {"sys$open", 1, 3, 1, false, "Opens a file."},
    {"sys$close", 1, 3, 1, false, "Closes a file, once its data is on disk."},
    {"sys$display", 1, 3, 1, false, "Returns an open file's attributes."},
    {"sys$extend", 1, 3, 1, false, "Allocates more blocks to a file."},
    {"sys$connect", 1, 3, 1, false, "Starts a stream of records."},
    {"sys$disconnect", 1, 3, 1, false, "Ends a stream of records."},
    {"sys$get", 1, 3, 1, false, "Reads a record."},
    {"sys$find", 1, 3, 1, false, "Locates a record."},
    {"sys$put", 1, 3, 1, false, "Writes a record."},
    {"sys$update", 1, 3, 1, false, "Rewrites the current record."},
    {"sys$delete", 1, 3, 1, false, "Deletes the current record of a relative or indexed file."},
    {"sys$truncate", 1, 3, 1, false, "Ends a sequential file before the current record."},
    {"sys$rewind", 1, 3, 1, false, "Goes back to the first record."},
    {"sys$flush", 1, 3, 1, false, "Puts what has been written on disk."},
    {"sys$free", 1, 3, 1, false, "Unlocks all of a stream's records."},
    {"sys$release", 1, 3, 1, false, "Unlocks one record."},
    {"sys$read", 1, 3, 1, false, "Reads blocks."},
    {"sys$write", 1, 3, 1, false, "Writes blocks."},
    {"sys$space", 1, 3, 1, false, "Skips blocks."},
    {"sys$nxtvol", 1, 3, 1, false, "Goes to the next volume of a tape. Partly: there are no tapes, so it is always RMS$_IOP."},
    {"sys$wait", 1, 1, 1, false, "Waits for an asynchronous operation on a FAB or a RAB."},
    {"sor$pass_files", 0, 11, 11, false, "Names an input file, and the output file."},
    {"sor$spec_file", 0, 3, 3, false, "Reads a specification."},
    {"sor$dtype", 4, 4, 4, false, "Defines a type of key that a routine compares. Partly: there are no NCS collating sequences."},
    {"sor$begin_sort", 0, 9, 9, false, "Begins a sort."},
    {"sor$begin_merge", 0, 8, 8, false, "Begins a merge, and does all of one that has an output file."},
    {"sor$release_rec", 1, 2, 2, false, "Gives a record to a sort."},
    {"sor$sort_merge", 0, 1, 1, false, "Sorts the records."},
    {"sor$return_rec", 1, 3, 3, false, "Takes the next record in order."},
    {"sor$stat", 2, 3, 3, false, "Reads a figure of a sort or a merge. Partly: there is no SOR$K_IDENT."},
    {"sor$end_sort", 0, 1, 1, false, "Ends a sort or a merge."},
    {"fdl$create", 1, 11, 11, false, "Makes an empty file from a definition."},
    {"fdl$parse", 3, 6, 6, false, "Makes RMS control blocks from a definition."},
    {"fdl$generate", 3, 8, 8, false, "Writes the definition of RMS control blocks."},
    {"fdl$release", 0, 4, 4, false, "Frees the blocks that fdl$parse made."},
    {"conv$pass_files", 1, 5, 5, false, "Names the files of a conversion."},
    {"conv$pass_options", 0, 2, 2, false, "Gives the options of a conversion."},
    {"conv$convert", 0, 3, 3, false, "Converts the files. Partly: there are only the four basic statistics."},
    {"sys$enq", 3, 12, 11, false, "Requests or converts a lock."},
    {"sys$enqw", 3, 12, 11, false, "Requests or converts a lock, and waits."},
    {"sys$deq", 0, 4, 4, false, "Releases locks, or cancels a request."},
    {"sys$getlki", 3, 7, 6, false, "Describes a lock."},
    {"sys$getlkiw", 3, 7, 6, false, "Describes a lock, and waits."},
    {"sys$set_resource_domain", 2, 6, 6, false, "Joins or leaves a name space for locks."},
    {"sys$crelnm", 3, 5, 5, false, "Creates a logical name."},
    {"sys$trnlnm", 3, 5, 5, false, "Translates a logical name."},
    {"sys$dellnm", 1, 3, 3, false, "Deletes one logical name, or all in a table."},
    {"sys$crelnt", 0, 8, 8, false, "Creates a logical name table."},
    {"sys$getmsg", 3, 5, 5, false, "Gets the text of a message."},
    {"sys$putmsg", 1, 4, 4, false, "Formats and prints messages."},
    {"sys$fao", 3, 255, 20, false, "Formats its arguments."},
    {"sys$faol", 3, 4, 4, false, "Formats a list of parameters."},
    {"sys$faol_64", 3, 4, 4, false, "Formats a list of quadword parameters."},
    {"lib$sys_getmsg", 3, 5, 5, false, "$GETMSG, into a string of any class."},
    {"lib$sys_fao", 3, 255, 20, false, "$FAO, into a string of any class."},
    {"lib$sys_faol", 3, 4, 4, false, "$FAOL, into a string of any class."},
    {"sys$unwind", 0, 2, 2, false, "Removes frames from the stack when the handler returns."},
    {"sys$setexv", 0, 4, 4, false, "Sets the primary, secondary or last-chance handler."},
    {"lib$signal", 1, 255, 1, false, "Signals a condition."},
    {"lib$stop", 1, 255, 1, false, "Signals a condition from which the program cannot continue."},
    {"lib$establish", 0, 1, 1, false, "Sets the calling routine's handler, and returns the old one."},
    {"lib$revert", 0, 0, 0, false, "Removes the calling routine's handler, and returns it."},
    {"lib$sig_to_ret", 2, 2, 2, false, "Turns a signal into its establisher's return value."},
    {"lib$sig_to_stop", 2, 2, 2, false, "Turns a signal into one that cannot be continued."},
    {"lib$match_cond", 2, 255, 2, false, "Finds a condition in a list."},
    {"lib$find_file", 3, 7, 3, false, "Finds the next file that matches."},
    {"lib$find_file_end", 1, 1, 1, false, "Ends a search by lib$find_file."},
    {"lib$file_scan", 3, 4, 3, false, "Calls a routine for each file that matches."},
    {"lib$file_scan_end", 0, 2, 2, false, "Ends a series of calls to lib$file_scan."},
    {"lib$create_dir", 1, 7, 1, false, "Makes a directory, and any above it. Partly: it belongs to the caller."},
    {"lib$delete_file", 1, 10, 1, true, "Deletes the files that match."},
    {"lib$rename_file", 2, 12, 2, true, "Renames the files that match."},
    {"lib$trim_filespec", 2, 4, 2, true, "Shortens a file specification to fit a field."},
    {"lib$fid_to_name", 3, 6, 3, false, "Gives the name of a file from its identification. Partly: only of one that this image has found or opened."},
    {"lib$getsyi", 1, 6, 6, true, "Gets one item about the system."},
    {"lib$getjpi", 1, 6, 6, true, "Gets one item about a process."},
    {"lib$getdvi", 1, 7, 6, true, "Gets one item about a device."},
    {"lib$get_ef", 1, 1, 1, false, "Allocates a local event flag."},
    {"lib$free_ef", 1, 1, 1, false, "Frees a local event flag."},
    {"lib$reserve_ef", 1, 1, 1, false, "Allocates a given local event flag."},
    {"lib$ast_in_prog", 0, 0, 0, false, "Tells whether an AST is running."},
    {"lib$wait", 1, 3, 3, true, "Waits for a number of seconds."},
    {"lib$init_timer", 0, 1, 1, false, "Starts measuring times and counts."},
    {"lib$stat_timer", 2, 3, 3, false, "Gets one measurement."},
    {"lib$show_timer", 0, 4, 4, false, "Prints the measurements."},
    {"lib$free_timer", 1, 1, 1, false, "Frees a timer's storage."},
    {"lib$set_logical", 1, 5, 5, false, "Defines a logical name that outlives the image."},
    {"lib$get_logical", 1, 8, 8, false, "Translates a logical name."},
    {"lib$delete_logical", 1, 2, 2, false, "Deletes a logical name."},
    {"lib$put_output", 1, 1, 1, false, "Writes a line to SYS$OUTPUT."},
    {"lib$get_input", 1, 3, 3, false, "Reads a line from SYS$INPUT."},
    {"lib$get_command", 1, 3, 3, false, "Reads a line from SYS$COMMAND."},
    {"lib$disable_ctrl", 1, 2, 2, false, "Has DCL take no notice of Ctrl/Y or Ctrl/T."},
    {"lib$enable_ctrl", 1, 2, 2, false, "Has DCL answer Ctrl/Y or Ctrl/T again."},
    {"lib$put_common", 1, 2, 2, false, "Leaves a string for the next image."},
    {"lib$get_common", 1, 2, 2, false, "Reads the string that an image has left."},
    {"lib$do_command", 1, 1, 1, false, "Ends the image, and has DCL carry out a command."},
    {"lib$run_program", 1, 1, 1, false, "Ends the image, and has DCL run another."},
    {"lib$attach", 1, 1, 1, false, "Gives the terminal to another process of the job, until it comes back."},
    {"lib$get_foreign", 1, 4, 4, false, "Gets the command line's arguments."},
    {"lib$get_vm", 2, 3, 3, false, "Allocates memory."},
    {"lib$free_vm", 2, 3, 3, false, "Frees memory."},
    {"lib$create_vm_zone", 1, 13, 13, false, "Creates a zone to allocate memory from."},
    {"lib$reset_vm_zone", 1, 1, 1, false, "Frees all the blocks of a zone."},
    {"lib$delete_vm_zone", 1, 1, 1, false, "Deletes a zone and its blocks."},
    {"lib$spawn", 0, 13, 13, false, "Runs DCL in a subprocess."},
    {"lib$get_symbol", 2, 4, 4, false, "Gets the value of a DCL symbol."},
    {"lib$set_symbol", 2, 3, 3, false, "Defines a DCL symbol."},
    {"lib$delete_symbol", 1, 2, 2, false, "Deletes a DCL symbol."},
    {"cli$present", 1, 1, 1, false, "Says whether the command has a parameter, qualifier or keyword."},
    {"cli$get_value", 2, 3, 3, false, "Gets the next value of one."},
    {"cli$dcl_parse", 2, 5, 5, false, "Parses a command by a table from SET COMMAND/OBJECT."},
    {"cli$dispatch", 0, 1, 1, false, "Calls the routine of the verb that was last parsed."},
    {"lib$add_times", 3, 3, 3, true, "Adds two times."},
    {"lib$sub_times", 3, 3, 3, true, "Subtracts one time from another."},
    {"lib$mult_delta_time", 2, 2, 2, true, "Multiplies a delta time by an integer."},
    {"lib$multf_delta_time", 2, 2, 2, true, "Multiplies a delta time by a float."},
    {"lib$cvt_from_internal_time", 2, 3, 3, true, "Converts a time to a count of units."},
    {"lib$cvt_to_internal_time", 3, 3, 3, true, "Converts a count of units to a delta time."},
    {"lib$cvtf_from_internal_time", 3, 3, 3, true, "Converts a delta time to a float."},
    {"lib$cvtf_to_internal_time", 3, 3, 3, true, "Converts a float to a delta time."},
    {"lib$cvt_vectim", 2, 2, 2, true, "Converts seven numbers to a time."},
    {"lib$convert_date_string", 2, 6, 6, false, "Converts text to an absolute time."},
    {"lib$format_date_time", 1, 5, 5, false, "Formats a date and time."},
    {"lib$init_date_time_context", 3, 3, 3, false, "Sets a format for dates and times. Partly: it refuses LIB$K_FORMAT_MNEMONICS."},
    {"lib$free_date_time_context", 0, 1, 1, false, "Frees a date and time context."},
    {"lib$date_time", 1, 1, 1, false, "Gets the date and time as text."},
    {"lib$sys_asctim", 2, 4, 4, false, "$ASCTIM, into a string of any class."},
    {"lib$day", 1, 3, 3, false, "Counts the days since 17 November 1858."},
    {"lib$day_of_week", 1, 2, 2, false, "Gets the day of the week; Monday is 1."},
    {"lib$scopy_dxdx", 2, 2, 2, false, "Copies a string."},
    {"lib$scopy_r_dx", 3, 3, 3, false, "Copies bytes to a string."},
    {"lib$scopy_r_dx_64", 3, 3, 3, false, "Copies bytes to a string, with a quadword length."},
    {"lib$sget1_dd", 2, 2, 2, false, "Allocates a dynamic string."},
    {"lib$sfree1_dd", 1, 1, 1, false, "Frees a dynamic string."},
    {"lib$sfreen_dd", 2, 2, 2, false, "Frees an array of dynamic strings."},
    {"lib$analyze_sdesc", 3, 3, 3, false, "Gets a string's length and address."},
    {"lib$analyze_sdesc_64", 3, 4, 4, false, "Gets a string's quadword length and address."},
    {"lib$len", 1, 1, 1, false, "Gets a string's length."},
    {"lib$index", 2, 2, 2, false, "Finds a substring."},
    {"lib$locc", 2, 2, 2, false, "Finds a character."},
    {"lib$skpc", 2, 2, 2, false, "Finds the first character that differs from a given one."},
    {"lib$matchc", 2, 2, 2, false, "Finds a substring, which is given first."},
    {"lib$cvt_dtb", 3, 3, 3, false, "Converts decimal text to a longword."},
    {"lib$cvt_htb", 3, 3, 3, false, "Converts hexadecimal text to a longword."},
    {"lib$cvt_otb", 3, 3, 3, false, "Converts octal text to a longword."},
    {"lib$find_image_symbol", 3, 5, 3, false, "Activates a shareable image, and gets the address of a universal symbol."},
    {"lbr$ini_control", 2, 4, 2, false, "Prepares to open a library. Partly: only for reading."},
    {"lbr$open", 1, 7, 2, false, "Opens a library."},
    {"lbr$close", 1, 1, 1, false, "Closes a library."},
    {"lbr$lookup_key", 2, 3, 3, false, "Finds a module by its name, and prepares to read it."},
    {"lbr$find", 2, 2, 2, false, "Prepares to read a module that has been found."},
    {"lbr$get_record", 1, 3, 3, false, "Reads a module's next record."},
    {"lbr$get_index", 3, 4, 3, false, "Calls a routine for each module or global symbol."},
    {"lbr$set_module", 2, 5, 4, false, "Reads a module's header."},
    {"lib$ffs", 4, 4, 4, false, "Finds the first set bit of a field."},
    {"lib$ffc", 4, 4, 4, false, "Finds the first clear bit of a field."},
    {"lib$extv", 3, 3, 3, false, "Extracts a field and extends its sign."},
    {"lib$extzv", 3, 3, 3, false, "Extracts a field."},
    {"lib$insv", 4, 4, 4, false, "Inserts a field."},
    {"lib$bbssi", 2, 2, 2, false, "Tests and sets a bit, atomically."},
    {"lib$bbcci", 2, 2, 2, false, "Tests and clears a bit, atomically."},
    {"lib$insert_tree", 6, 7, 7, false, "Inserts a node in a balanced binary tree."},
    {"lib$lookup_tree", 4, 4, 4, false, "Finds a node in a balanced binary tree."},
    {"lib$traverse_tree", 2, 3, 3, false, "Calls a routine for each node of a tree, in order."},
    {"lib$emul", 4, 4, 4, false, "Multiplies two longwords and adds a third, giving a quadword."},
    {"lib$ediv", 4, 4, 4, false, "Divides a quadword by a longword."},
    {"lib$addx", 3, 4, 4, false, "Adds integers of any number of longwords."},
    {"lib$subx", 3, 4, 4, false, "Subtracts integers of any number of longwords."},
    {"lib$table_parse", 3, 3, 3, false, "Parses a string by a state table. Partly: the table must be written in C, with the macros of <tpadef.h>."},
    {"ots$cvt_tb_l", 2, 4, 4, false, "Converts binary text to an integer."},
    {"ots$cvt_to_l", 2, 4, 4, false, "Converts octal text to an integer."},
    {"ots$cvt_tu_l", 2, 4, 4, false, "Converts unsigned decimal text to an integer."},
    {"ots$cvt_ti_l", 2, 4, 4, false, "Converts signed decimal text to an integer."},
    {"ots$cvt_tz_l", 2, 4, 4, false, "Converts hexadecimal text to an integer."},
    {"str$copy_dx", 2, 2, 2, false, "Copies a string."},
    {"str$copy_r", 3, 3, 3, false, "Copies bytes to a string."},
    {"str$copy_r_64", 3, 3, 3, false, "Copies bytes to a string, with a quadword length."},
    {"str$get1_dx", 2, 2, 2, false, "Allocates a dynamic string."},
    {"str$get1_dx_64", 2, 2, 2, false, "Allocates a dynamic string, with a quadword length."},
    {"str$free1_dx", 1, 1, 1, false, "Frees a dynamic string."},
    {"str$analyze_sdesc", 3, 3, 3, false, "Gets a string's length and address."},
    {"str$analyze_sdesc_64", 3, 4, 4, false, "Gets a string's quadword length and address."},
    {"str$append", 2, 2, 2, false, "Adds to the end of a string."},
    {"str$prefix", 2, 2, 2, false, "Adds to the start of a string."},
    {"str$concat", 1, 255, 3, false, "Joins strings."},
    {"str$dupl_char", 1, 3, 3, false, "Repeats a character."},
    {"str$left", 3, 3, 3, false, "Extracts the start of a string."},
    {"str$right", 3, 3, 3, false, "Extracts the end of a string."},
    {"str$len_extr", 4, 4, 4, false, "Extracts a substring by position and length."},
    {"str$pos_extr", 4, 4, 4, false, "Extracts a substring between two positions."},
    {"str$element", 4, 4, 4, false, "Extracts an element of a delimited list."},
    {"str$replace", 5, 5, 5, false, "Replaces a substring."},
    {"str$translate", 4, 4, 4, false, "Replaces characters."},
    {"str$trim", 2, 3, 3, false, "Removes trailing blanks and tabs."},
    {"str$upcase", 2, 2, 2, false, "Converts to upper case."},
    {"str$compare", 2, 2, 2, false, "Orders two strings, padding the shorter with blanks."},
    {"str$compare_eql", 2, 2, 2, false, "Returns 0 if two strings are the same."},
    {"str$case_blind_compare", 2, 2, 2, false, "Orders two strings, ignoring case."},
    {"str$position", 2, 3, 3, false, "Finds a substring."},
    {"str$find_first_in_set", 2, 2, 2, false, "Finds the first character that is in a set."},
    {"str$find_first_not_in_set", 2, 2, 2, false, "Finds the first character that is not in a set."},
    {"str$find_first_substring", 4, 255, 4, false, "Finds the first of several substrings."},
    {"str$match_wild", 2, 2, 2, false, "Matches a string against a pattern with * and %."},
};

}  // namespace starlet

// A symbol's name must be a literal, and the preprocessor cannot change case.
#define STARLET_UPPER_CASE_sys$process_affinity "SYS$PROCESS_AFFINITY"
#define STARLET_UPPER_CASE_sys$process_capabilities "SYS$PROCESS_CAPABILITIES"
#define STARLET_UPPER_CASE_sys$cpu_capabilities "SYS$CPU_CAPABILITIES"
#define STARLET_UPPER_CASE_sys$get_user_capability "SYS$GET_USER_CAPABILITY"
#define STARLET_UPPER_CASE_sys$free_user_capability "SYS$FREE_USER_CAPABILITY"
#define STARLET_UPPER_CASE_sys$set_implicit_affinity "SYS$SET_IMPLICIT_AFFINITY"
#define STARLET_UPPER_CASE_sys$cpu_transition "SYS$CPU_TRANSITION"
#define STARLET_UPPER_CASE_sys$cpu_transitionw "SYS$CPU_TRANSITIONW"
#define STARLET_UPPER_CASE_sys$creprc "SYS$CREPRC"
#define STARLET_UPPER_CASE_sys$delprc "SYS$DELPRC"
#define STARLET_UPPER_CASE_sys$suspnd "SYS$SUSPND"
#define STARLET_UPPER_CASE_sys$resume "SYS$RESUME"
#define STARLET_UPPER_CASE_sys$hiber "SYS$HIBER"
#define STARLET_UPPER_CASE_sys$wake "SYS$WAKE"
#define STARLET_UPPER_CASE_sys$schdwk "SYS$SCHDWK"
#define STARLET_UPPER_CASE_sys$canwak "SYS$CANWAK"
#define STARLET_UPPER_CASE_sys$exit "SYS$EXIT"
#define STARLET_UPPER_CASE_sys$forcex "SYS$FORCEX"
#define STARLET_UPPER_CASE_sys$dclexh "SYS$DCLEXH"
#define STARLET_UPPER_CASE_sys$canexh "SYS$CANEXH"
#define STARLET_UPPER_CASE_sys$sigprc "SYS$SIGPRC"
#define STARLET_UPPER_CASE_sys$resched "SYS$RESCHED"
#define STARLET_UPPER_CASE_sys$setrwm "SYS$SETRWM"
#define STARLET_UPPER_CASE_sys$setprn "SYS$SETPRN"
#define STARLET_UPPER_CASE_sys$setpri "SYS$SETPRI"
#define STARLET_UPPER_CASE_sys$setprv "SYS$SETPRV"
#define STARLET_UPPER_CASE_sys$setswm "SYS$SETSWM"
#define STARLET_UPPER_CASE_sys$setshlv "SYS$SETSHLV"
#define STARLET_UPPER_CASE_sys$setddir "SYS$SETDDIR"
#define STARLET_UPPER_CASE_sys$set_process_propertiesw "SYS$SET_PROCESS_PROPERTIESW"
#define STARLET_UPPER_CASE_sys$adjwsl "SYS$ADJWSL"
#define STARLET_UPPER_CASE_sys$expreg "SYS$EXPREG"
#define STARLET_UPPER_CASE_sys$expreg_64 "SYS$EXPREG_64"
#define STARLET_UPPER_CASE_sys$cretva "SYS$CRETVA"
#define STARLET_UPPER_CASE_sys$cretva_64 "SYS$CRETVA_64"
#define STARLET_UPPER_CASE_sys$deltva "SYS$DELTVA"
#define STARLET_UPPER_CASE_sys$deltva_64 "SYS$DELTVA_64"
#define STARLET_UPPER_CASE_sys$setprt "SYS$SETPRT"
#define STARLET_UPPER_CASE_sys$setprt_64 "SYS$SETPRT_64"
#define STARLET_UPPER_CASE_sys$create_region_64 "SYS$CREATE_REGION_64"
#define STARLET_UPPER_CASE_sys$delete_region_64 "SYS$DELETE_REGION_64"
#define STARLET_UPPER_CASE_sys$get_region_info "SYS$GET_REGION_INFO"
#define STARLET_UPPER_CASE_sys$lkwset "SYS$LKWSET"
#define STARLET_UPPER_CASE_sys$lkwset_64 "SYS$LKWSET_64"
#define STARLET_UPPER_CASE_sys$ulwset "SYS$ULWSET"
#define STARLET_UPPER_CASE_sys$ulwset_64 "SYS$ULWSET_64"
#define STARLET_UPPER_CASE_sys$lckpag "SYS$LCKPAG"
#define STARLET_UPPER_CASE_sys$lckpag_64 "SYS$LCKPAG_64"
#define STARLET_UPPER_CASE_sys$ulkpag "SYS$ULKPAG"
#define STARLET_UPPER_CASE_sys$ulkpag_64 "SYS$ULKPAG_64"
#define STARLET_UPPER_CASE_sys$purgws "SYS$PURGWS"
#define STARLET_UPPER_CASE_sys$purge_ws "SYS$PURGE_WS"
#define STARLET_UPPER_CASE_sys$crmpsc "SYS$CRMPSC"
#define STARLET_UPPER_CASE_sys$mgblsc "SYS$MGBLSC"
#define STARLET_UPPER_CASE_sys$dgblsc "SYS$DGBLSC"
#define STARLET_UPPER_CASE_sys$create_gpfile "SYS$CREATE_GPFILE"
#define STARLET_UPPER_CASE_sys$create_gdzro "SYS$CREATE_GDZRO"
#define STARLET_UPPER_CASE_sys$crmpsc_gpfile_64 "SYS$CRMPSC_GPFILE_64"
#define STARLET_UPPER_CASE_sys$crmpsc_gdzro_64 "SYS$CRMPSC_GDZRO_64"
#define STARLET_UPPER_CASE_sys$mgblsc_64 "SYS$MGBLSC_64"
#define STARLET_UPPER_CASE_sys$create_gfile "SYS$CREATE_GFILE"
#define STARLET_UPPER_CASE_sys$crmpsc_gfile_64 "SYS$CRMPSC_GFILE_64"
#define STARLET_UPPER_CASE_sys$crmpsc_file_64 "SYS$CRMPSC_FILE_64"
#define STARLET_UPPER_CASE_sys$updsec "SYS$UPDSEC"
#define STARLET_UPPER_CASE_sys$updsecw "SYS$UPDSECW"
#define STARLET_UPPER_CASE_sys$updsec_64 "SYS$UPDSEC_64"
#define STARLET_UPPER_CASE_sys$updsec_64w "SYS$UPDSEC_64W"
#define STARLET_UPPER_CASE_sys$getsyi "SYS$GETSYI"
#define STARLET_UPPER_CASE_sys$getsyiw "SYS$GETSYIW"
#define STARLET_UPPER_CASE_sys$getjpi "SYS$GETJPI"
#define STARLET_UPPER_CASE_sys$getjpiw "SYS$GETJPIW"
#define STARLET_UPPER_CASE_sys$process_scan "SYS$PROCESS_SCAN"
#define STARLET_UPPER_CASE_sys$getuai "SYS$GETUAI"
#define STARLET_UPPER_CASE_sys$check_privilege "SYS$CHECK_PRIVILEGE"
#define STARLET_UPPER_CASE_sys$check_privilegew "SYS$CHECK_PRIVILEGEW"
#define STARLET_UPPER_CASE_sys$setef "SYS$SETEF"
#define STARLET_UPPER_CASE_sys$clref "SYS$CLREF"
#define STARLET_UPPER_CASE_sys$readef "SYS$READEF"
#define STARLET_UPPER_CASE_sys$waitfr "SYS$WAITFR"
#define STARLET_UPPER_CASE_sys$wflor "SYS$WFLOR"
#define STARLET_UPPER_CASE_sys$wfland "SYS$WFLAND"
#define STARLET_UPPER_CASE_sys$synch "SYS$SYNCH"
#define STARLET_UPPER_CASE_sys$ascefc "SYS$ASCEFC"
#define STARLET_UPPER_CASE_sys$dacefc "SYS$DACEFC"
#define STARLET_UPPER_CASE_sys$dlcefc "SYS$DLCEFC"
#define STARLET_UPPER_CASE_sys$dclast "SYS$DCLAST"
#define STARLET_UPPER_CASE_sys$setast "SYS$SETAST"
#define STARLET_UPPER_CASE_sys$clrast "SYS$CLRAST"
#define STARLET_UPPER_CASE_sys$cmexec "SYS$CMEXEC"
#define STARLET_UPPER_CASE_sys$cmkrnl "SYS$CMKRNL"
#define STARLET_UPPER_CASE_sys$setimr "SYS$SETIMR"
#define STARLET_UPPER_CASE_sys$cantim "SYS$CANTIM"
#define STARLET_UPPER_CASE_sys$gettim "SYS$GETTIM"
#define STARLET_UPPER_CASE_sys$gettim_prec "SYS$GETTIM_PREC"
#define STARLET_UPPER_CASE_sys$bintim "SYS$BINTIM"
#define STARLET_UPPER_CASE_sys$asctim "SYS$ASCTIM"
#define STARLET_UPPER_CASE_sys$numtim "SYS$NUMTIM"
#define STARLET_UPPER_CASE_sys$getutc "SYS$GETUTC"
#define STARLET_UPPER_CASE_sys$binutc "SYS$BINUTC"
#define STARLET_UPPER_CASE_sys$ascutc "SYS$ASCUTC"
#define STARLET_UPPER_CASE_sys$numutc "SYS$NUMUTC"
#define STARLET_UPPER_CASE_sys$timcon "SYS$TIMCON"
#define STARLET_UPPER_CASE_sys$crembx "SYS$CREMBX"
#define STARLET_UPPER_CASE_sys$delmbx "SYS$DELMBX"
#define STARLET_UPPER_CASE_sys$assign "SYS$ASSIGN"
#define STARLET_UPPER_CASE_sys$dassgn "SYS$DASSGN"
#define STARLET_UPPER_CASE_sys$qio "SYS$QIO"
#define STARLET_UPPER_CASE_sys$qiow "SYS$QIOW"
#define STARLET_UPPER_CASE_sys$cancel "SYS$CANCEL"
#define STARLET_UPPER_CASE_sys$getdvi "SYS$GETDVI"
#define STARLET_UPPER_CASE_sys$getdviw "SYS$GETDVIW"
#define STARLET_UPPER_CASE_sys$filescan "SYS$FILESCAN"
#define STARLET_UPPER_CASE_sys$cvt_filename "SYS$CVT_FILENAME"
#define STARLET_UPPER_CASE_sys$setdfprot "SYS$SETDFPROT"
#define STARLET_UPPER_CASE_sys$parse "SYS$PARSE"
#define STARLET_UPPER_CASE_sys$search "SYS$SEARCH"
#define STARLET_UPPER_CASE_sys$erase "SYS$ERASE"
#define STARLET_UPPER_CASE_sys$rename "SYS$RENAME"
#define STARLET_UPPER_CASE_sys$enter "SYS$ENTER"
#define STARLET_UPPER_CASE_sys$remove "SYS$REMOVE"
#define STARLET_UPPER_CASE_sys$create "SYS$CREATE"
#define STARLET_UPPER_CASE_sys$open "SYS$OPEN"
#define STARLET_UPPER_CASE_sys$close "SYS$CLOSE"
#define STARLET_UPPER_CASE_sys$display "SYS$DISPLAY"
#define STARLET_UPPER_CASE_sys$extend "SYS$EXTEND"
#define STARLET_UPPER_CASE_sys$connect "SYS$CONNECT"
#define STARLET_UPPER_CASE_sys$disconnect "SYS$DISCONNECT"
#define STARLET_UPPER_CASE_sys$get "SYS$GET"
#define STARLET_UPPER_CASE_sys$find "SYS$FIND"
#define STARLET_UPPER_CASE_sys$put "SYS$PUT"
#define STARLET_UPPER_CASE_sys$update "SYS$UPDATE"
#define STARLET_UPPER_CASE_sys$delete "SYS$DELETE"
#define STARLET_UPPER_CASE_sys$truncate "SYS$TRUNCATE"
#define STARLET_UPPER_CASE_sys$rewind "SYS$REWIND"
#define STARLET_UPPER_CASE_sys$flush "SYS$FLUSH"
#define STARLET_UPPER_CASE_sys$free "SYS$FREE"
#define STARLET_UPPER_CASE_sys$release "SYS$RELEASE"
#define STARLET_UPPER_CASE_sys$read "SYS$READ"
#define STARLET_UPPER_CASE_sys$write "SYS$WRITE"
#define STARLET_UPPER_CASE_sys$space "SYS$SPACE"
#define STARLET_UPPER_CASE_sys$nxtvol "SYS$NXTVOL"
#define STARLET_UPPER_CASE_sys$wait "SYS$WAIT"
#define STARLET_UPPER_CASE_sor$pass_files "SOR$PASS_FILES"
#define STARLET_UPPER_CASE_sor$spec_file "SOR$SPEC_FILE"
#define STARLET_UPPER_CASE_sor$dtype "SOR$DTYPE"
#define STARLET_UPPER_CASE_sor$begin_sort "SOR$BEGIN_SORT"
#define STARLET_UPPER_CASE_sor$begin_merge "SOR$BEGIN_MERGE"
#define STARLET_UPPER_CASE_sor$release_rec "SOR$RELEASE_REC"
#define STARLET_UPPER_CASE_sor$sort_merge "SOR$SORT_MERGE"
#define STARLET_UPPER_CASE_sor$return_rec "SOR$RETURN_REC"
#define STARLET_UPPER_CASE_sor$stat "SOR$STAT"
#define STARLET_UPPER_CASE_sor$end_sort "SOR$END_SORT"
#define STARLET_UPPER_CASE_fdl$create "FDL$CREATE"
#define STARLET_UPPER_CASE_fdl$parse "FDL$PARSE"
#define STARLET_UPPER_CASE_fdl$generate "FDL$GENERATE"
#define STARLET_UPPER_CASE_fdl$release "FDL$RELEASE"
#define STARLET_UPPER_CASE_conv$pass_files "CONV$PASS_FILES"
#define STARLET_UPPER_CASE_conv$pass_options "CONV$PASS_OPTIONS"
#define STARLET_UPPER_CASE_conv$convert "CONV$CONVERT"
#define STARLET_UPPER_CASE_sys$enq "SYS$ENQ"
#define STARLET_UPPER_CASE_sys$enqw "SYS$ENQW"
#define STARLET_UPPER_CASE_sys$deq "SYS$DEQ"
#define STARLET_UPPER_CASE_sys$getlki "SYS$GETLKI"
#define STARLET_UPPER_CASE_sys$getlkiw "SYS$GETLKIW"
#define STARLET_UPPER_CASE_sys$set_resource_domain "SYS$SET_RESOURCE_DOMAIN"
#define STARLET_UPPER_CASE_sys$crelnm "SYS$CRELNM"
#define STARLET_UPPER_CASE_sys$trnlnm "SYS$TRNLNM"
#define STARLET_UPPER_CASE_sys$dellnm "SYS$DELLNM"
#define STARLET_UPPER_CASE_sys$crelnt "SYS$CRELNT"
#define STARLET_UPPER_CASE_sys$getmsg "SYS$GETMSG"
#define STARLET_UPPER_CASE_sys$putmsg "SYS$PUTMSG"
#define STARLET_UPPER_CASE_sys$fao "SYS$FAO"
#define STARLET_UPPER_CASE_sys$faol "SYS$FAOL"
#define STARLET_UPPER_CASE_sys$faol_64 "SYS$FAOL_64"
#define STARLET_UPPER_CASE_lib$sys_getmsg "LIB$SYS_GETMSG"
#define STARLET_UPPER_CASE_lib$sys_fao "LIB$SYS_FAO"
#define STARLET_UPPER_CASE_lib$sys_faol "LIB$SYS_FAOL"
#define STARLET_UPPER_CASE_sys$unwind "SYS$UNWIND"
#define STARLET_UPPER_CASE_sys$setexv "SYS$SETEXV"
#define STARLET_UPPER_CASE_lib$signal "LIB$SIGNAL"
#define STARLET_UPPER_CASE_lib$stop "LIB$STOP"
#define STARLET_UPPER_CASE_lib$establish "LIB$ESTABLISH"
#define STARLET_UPPER_CASE_lib$revert "LIB$REVERT"
#define STARLET_UPPER_CASE_lib$sig_to_ret "LIB$SIG_TO_RET"
#define STARLET_UPPER_CASE_lib$sig_to_stop "LIB$SIG_TO_STOP"
#define STARLET_UPPER_CASE_lib$match_cond "LIB$MATCH_COND"
#define STARLET_UPPER_CASE_lib$find_file "LIB$FIND_FILE"
#define STARLET_UPPER_CASE_lib$find_file_end "LIB$FIND_FILE_END"
#define STARLET_UPPER_CASE_lib$file_scan "LIB$FILE_SCAN"
#define STARLET_UPPER_CASE_lib$file_scan_end "LIB$FILE_SCAN_END"
#define STARLET_UPPER_CASE_lib$create_dir "LIB$CREATE_DIR"
#define STARLET_UPPER_CASE_lib$delete_file "LIB$DELETE_FILE"
#define STARLET_UPPER_CASE_lib$rename_file "LIB$RENAME_FILE"
#define STARLET_UPPER_CASE_lib$trim_filespec "LIB$TRIM_FILESPEC"
#define STARLET_UPPER_CASE_lib$fid_to_name "LIB$FID_TO_NAME"
#define STARLET_UPPER_CASE_lib$getsyi "LIB$GETSYI"
#define STARLET_UPPER_CASE_lib$getjpi "LIB$GETJPI"
#define STARLET_UPPER_CASE_lib$getdvi "LIB$GETDVI"
#define STARLET_UPPER_CASE_lib$get_ef "LIB$GET_EF"
#define STARLET_UPPER_CASE_lib$free_ef "LIB$FREE_EF"
#define STARLET_UPPER_CASE_lib$reserve_ef "LIB$RESERVE_EF"
#define STARLET_UPPER_CASE_lib$ast_in_prog "LIB$AST_IN_PROG"
#define STARLET_UPPER_CASE_lib$wait "LIB$WAIT"
#define STARLET_UPPER_CASE_lib$init_timer "LIB$INIT_TIMER"
#define STARLET_UPPER_CASE_lib$stat_timer "LIB$STAT_TIMER"
#define STARLET_UPPER_CASE_lib$show_timer "LIB$SHOW_TIMER"
#define STARLET_UPPER_CASE_lib$free_timer "LIB$FREE_TIMER"
#define STARLET_UPPER_CASE_lib$set_logical "LIB$SET_LOGICAL"
#define STARLET_UPPER_CASE_lib$get_logical "LIB$GET_LOGICAL"
#define STARLET_UPPER_CASE_lib$delete_logical "LIB$DELETE_LOGICAL"
#define STARLET_UPPER_CASE_lib$put_output "LIB$PUT_OUTPUT"
#define STARLET_UPPER_CASE_lib$get_input "LIB$GET_INPUT"
#define STARLET_UPPER_CASE_lib$get_command "LIB$GET_COMMAND"
#define STARLET_UPPER_CASE_lib$disable_ctrl "LIB$DISABLE_CTRL"
#define STARLET_UPPER_CASE_lib$enable_ctrl "LIB$ENABLE_CTRL"
#define STARLET_UPPER_CASE_lib$put_common "LIB$PUT_COMMON"
#define STARLET_UPPER_CASE_lib$get_common "LIB$GET_COMMON"
#define STARLET_UPPER_CASE_lib$do_command "LIB$DO_COMMAND"
#define STARLET_UPPER_CASE_lib$run_program "LIB$RUN_PROGRAM"
#define STARLET_UPPER_CASE_lib$attach "LIB$ATTACH"
#define STARLET_UPPER_CASE_lib$get_foreign "LIB$GET_FOREIGN"
#define STARLET_UPPER_CASE_lib$get_vm "LIB$GET_VM"
#define STARLET_UPPER_CASE_lib$free_vm "LIB$FREE_VM"
#define STARLET_UPPER_CASE_lib$create_vm_zone "LIB$CREATE_VM_ZONE"
#define STARLET_UPPER_CASE_lib$reset_vm_zone "LIB$RESET_VM_ZONE"
#define STARLET_UPPER_CASE_lib$delete_vm_zone "LIB$DELETE_VM_ZONE"
#define STARLET_UPPER_CASE_lib$spawn "LIB$SPAWN"
#define STARLET_UPPER_CASE_lib$get_symbol "LIB$GET_SYMBOL"
#define STARLET_UPPER_CASE_lib$set_symbol "LIB$SET_SYMBOL"
#define STARLET_UPPER_CASE_lib$delete_symbol "LIB$DELETE_SYMBOL"
#define STARLET_UPPER_CASE_cli$present "CLI$PRESENT"
#define STARLET_UPPER_CASE_cli$get_value "CLI$GET_VALUE"
#define STARLET_UPPER_CASE_cli$dcl_parse "CLI$DCL_PARSE"
#define STARLET_UPPER_CASE_cli$dispatch "CLI$DISPATCH"
#define STARLET_UPPER_CASE_lib$add_times "LIB$ADD_TIMES"
#define STARLET_UPPER_CASE_lib$sub_times "LIB$SUB_TIMES"
#define STARLET_UPPER_CASE_lib$mult_delta_time "LIB$MULT_DELTA_TIME"
#define STARLET_UPPER_CASE_lib$multf_delta_time "LIB$MULTF_DELTA_TIME"
#define STARLET_UPPER_CASE_lib$cvt_from_internal_time "LIB$CVT_FROM_INTERNAL_TIME"
#define STARLET_UPPER_CASE_lib$cvt_to_internal_time "LIB$CVT_TO_INTERNAL_TIME"
#define STARLET_UPPER_CASE_lib$cvtf_from_internal_time "LIB$CVTF_FROM_INTERNAL_TIME"
#define STARLET_UPPER_CASE_lib$cvtf_to_internal_time "LIB$CVTF_TO_INTERNAL_TIME"
#define STARLET_UPPER_CASE_lib$cvt_vectim "LIB$CVT_VECTIM"
#define STARLET_UPPER_CASE_lib$convert_date_string "LIB$CONVERT_DATE_STRING"
#define STARLET_UPPER_CASE_lib$format_date_time "LIB$FORMAT_DATE_TIME"
#define STARLET_UPPER_CASE_lib$init_date_time_context "LIB$INIT_DATE_TIME_CONTEXT"
#define STARLET_UPPER_CASE_lib$free_date_time_context "LIB$FREE_DATE_TIME_CONTEXT"
#define STARLET_UPPER_CASE_lib$date_time "LIB$DATE_TIME"
#define STARLET_UPPER_CASE_lib$sys_asctim "LIB$SYS_ASCTIM"
#define STARLET_UPPER_CASE_lib$day "LIB$DAY"
#define STARLET_UPPER_CASE_lib$day_of_week "LIB$DAY_OF_WEEK"
#define STARLET_UPPER_CASE_lib$scopy_dxdx "LIB$SCOPY_DXDX"
#define STARLET_UPPER_CASE_lib$scopy_r_dx "LIB$SCOPY_R_DX"
#define STARLET_UPPER_CASE_lib$scopy_r_dx_64 "LIB$SCOPY_R_DX_64"
#define STARLET_UPPER_CASE_lib$sget1_dd "LIB$SGET1_DD"
#define STARLET_UPPER_CASE_lib$sfree1_dd "LIB$SFREE1_DD"
#define STARLET_UPPER_CASE_lib$sfreen_dd "LIB$SFREEN_DD"
#define STARLET_UPPER_CASE_lib$analyze_sdesc "LIB$ANALYZE_SDESC"
#define STARLET_UPPER_CASE_lib$analyze_sdesc_64 "LIB$ANALYZE_SDESC_64"
#define STARLET_UPPER_CASE_lib$len "LIB$LEN"
#define STARLET_UPPER_CASE_lib$index "LIB$INDEX"
#define STARLET_UPPER_CASE_lib$locc "LIB$LOCC"
#define STARLET_UPPER_CASE_lib$skpc "LIB$SKPC"
#define STARLET_UPPER_CASE_lib$matchc "LIB$MATCHC"
#define STARLET_UPPER_CASE_lib$cvt_dtb "LIB$CVT_DTB"
#define STARLET_UPPER_CASE_lib$cvt_htb "LIB$CVT_HTB"
#define STARLET_UPPER_CASE_lib$cvt_otb "LIB$CVT_OTB"
#define STARLET_UPPER_CASE_lib$find_image_symbol "LIB$FIND_IMAGE_SYMBOL"
#define STARLET_UPPER_CASE_lbr$ini_control "LBR$INI_CONTROL"
#define STARLET_UPPER_CASE_lbr$open "LBR$OPEN"
#define STARLET_UPPER_CASE_lbr$close "LBR$CLOSE"
#define STARLET_UPPER_CASE_lbr$lookup_key "LBR$LOOKUP_KEY"
#define STARLET_UPPER_CASE_lbr$find "LBR$FIND"
#define STARLET_UPPER_CASE_lbr$get_record "LBR$GET_RECORD"
#define STARLET_UPPER_CASE_lbr$get_index "LBR$GET_INDEX"
#define STARLET_UPPER_CASE_lbr$set_module "LBR$SET_MODULE"
#define STARLET_UPPER_CASE_lib$ffs "LIB$FFS"
#define STARLET_UPPER_CASE_lib$ffc "LIB$FFC"
#define STARLET_UPPER_CASE_lib$extv "LIB$EXTV"
#define STARLET_UPPER_CASE_lib$extzv "LIB$EXTZV"
#define STARLET_UPPER_CASE_lib$insv "LIB$INSV"
#define STARLET_UPPER_CASE_lib$bbssi "LIB$BBSSI"
#define STARLET_UPPER_CASE_lib$bbcci "LIB$BBCCI"
#define STARLET_UPPER_CASE_lib$insert_tree "LIB$INSERT_TREE"
#define STARLET_UPPER_CASE_lib$lookup_tree "LIB$LOOKUP_TREE"
#define STARLET_UPPER_CASE_lib$traverse_tree "LIB$TRAVERSE_TREE"
#define STARLET_UPPER_CASE_lib$emul "LIB$EMUL"
#define STARLET_UPPER_CASE_lib$ediv "LIB$EDIV"
#define STARLET_UPPER_CASE_lib$addx "LIB$ADDX"
#define STARLET_UPPER_CASE_lib$subx "LIB$SUBX"
#define STARLET_UPPER_CASE_lib$table_parse "LIB$TABLE_PARSE"
#define STARLET_UPPER_CASE_ots$cvt_tb_l "OTS$CVT_TB_L"
#define STARLET_UPPER_CASE_ots$cvt_to_l "OTS$CVT_TO_L"
#define STARLET_UPPER_CASE_ots$cvt_tu_l "OTS$CVT_TU_L"
#define STARLET_UPPER_CASE_ots$cvt_ti_l "OTS$CVT_TI_L"
#define STARLET_UPPER_CASE_ots$cvt_tz_l "OTS$CVT_TZ_L"
#define STARLET_UPPER_CASE_str$copy_dx "STR$COPY_DX"
#define STARLET_UPPER_CASE_str$copy_r "STR$COPY_R"
#define STARLET_UPPER_CASE_str$copy_r_64 "STR$COPY_R_64"
#define STARLET_UPPER_CASE_str$get1_dx "STR$GET1_DX"
#define STARLET_UPPER_CASE_str$get1_dx_64 "STR$GET1_DX_64"
#define STARLET_UPPER_CASE_str$free1_dx "STR$FREE1_DX"
#define STARLET_UPPER_CASE_str$analyze_sdesc "STR$ANALYZE_SDESC"
#define STARLET_UPPER_CASE_str$analyze_sdesc_64 "STR$ANALYZE_SDESC_64"
#define STARLET_UPPER_CASE_str$append "STR$APPEND"
#define STARLET_UPPER_CASE_str$prefix "STR$PREFIX"
#define STARLET_UPPER_CASE_str$concat "STR$CONCAT"
#define STARLET_UPPER_CASE_str$dupl_char "STR$DUPL_CHAR"
#define STARLET_UPPER_CASE_str$left "STR$LEFT"
#define STARLET_UPPER_CASE_str$right "STR$RIGHT"
#define STARLET_UPPER_CASE_str$len_extr "STR$LEN_EXTR"
#define STARLET_UPPER_CASE_str$pos_extr "STR$POS_EXTR"
#define STARLET_UPPER_CASE_str$element "STR$ELEMENT"
#define STARLET_UPPER_CASE_str$replace "STR$REPLACE"
#define STARLET_UPPER_CASE_str$translate "STR$TRANSLATE"
#define STARLET_UPPER_CASE_str$trim "STR$TRIM"
#define STARLET_UPPER_CASE_str$upcase "STR$UPCASE"
#define STARLET_UPPER_CASE_str$compare "STR$COMPARE"
#define STARLET_UPPER_CASE_str$compare_eql "STR$COMPARE_EQL"
#define STARLET_UPPER_CASE_str$case_blind_compare "STR$CASE_BLIND_COMPARE"
#define STARLET_UPPER_CASE_str$position "STR$POSITION"
#define STARLET_UPPER_CASE_str$find_first_in_set "STR$FIND_FIRST_IN_SET"
#define STARLET_UPPER_CASE_str$find_first_not_in_set "STR$FIND_FIRST_NOT_IN_SET"
#define STARLET_UPPER_CASE_str$find_first_substring "STR$FIND_FIRST_SUBSTRING"
#define STARLET_UPPER_CASE_str$match_wild "STR$MATCH_WILD"
