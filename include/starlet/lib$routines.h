/* The LIB$ routines of the run-time library.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __LIB_ROUTINES_LOADED
#define __LIB_ROUTINES_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* $GETMSG, into a string of any class. */
__STARLET_DECLARE(unsigned int, lib$sys_getmsg, (unsigned int* message_id,
    unsigned short* message_length, void* destination_string, unsigned int* flags,
    unsigned char* unsigned_resultant_array))
#define lib$sys_getmsg(...) __STARLET_CALL(lib$sys_getmsg, (__VA_ARGS__))
#define LIB$SYS_GETMSG lib$sys_getmsg

/* $FAO, into a string of any class. */
__STARLET_DECLARE(unsigned int, lib$sys_fao, (void* character_string,
    unsigned short* resultant_length, void* resultant_string, ...))
#define lib$sys_fao(...) __STARLET_CALL(lib$sys_fao, (__VA_ARGS__))
#define LIB$SYS_FAO lib$sys_fao

/* $FAOL, into a string of any class. */
__STARLET_DECLARE(unsigned int, lib$sys_faol, (void* character_string,
    unsigned short* resultant_length, void* resultant_string, void* directive_argument_address))
#define lib$sys_faol(...) __STARLET_CALL(lib$sys_faol, (__VA_ARGS__))
#define LIB$SYS_FAOL lib$sys_faol

/* Signals a condition. */
__STARLET_DECLARE(unsigned int, lib$signal, (unsigned int condition_value, ...))
#define lib$signal(...) __STARLET_CALL(lib$signal, (__VA_ARGS__))
#define LIB$SIGNAL lib$signal

/* Signals a condition from which the program cannot continue. */
__STARLET_DECLARE(unsigned int, lib$stop, (unsigned int condition_value, ...))
#define lib$stop(...) __STARLET_CALL(lib$stop, (__VA_ARGS__))
#define LIB$STOP lib$stop

/* Sets the calling routine's handler, and returns the old one. */
__STARLET_DECLARE(void*, lib$establish, (__starlet_routine new_handler))
#include "starlet_frame.h"
#define lib$establish(...) __STARLET_CALL(lib$establish, (__STARLET_IN_OWN_FRAME(__VA_ARGS__)))
#define LIB$ESTABLISH lib$establish

/* Removes the calling routine's handler, and returns it. */
__STARLET_DECLARE(void*, lib$revert, (void))
#define lib$revert(...) __STARLET_CALL(lib$revert, (__VA_ARGS__))
#define LIB$REVERT lib$revert

/* Turns a signal into its establisher's return value. */
__STARLET_DECLARE(unsigned int, lib$sig_to_ret, (void* signal_arguments, void* mechanism_arguments))
#define lib$sig_to_ret(...) __STARLET_CALL(lib$sig_to_ret, (__VA_ARGS__))
#define LIB$SIG_TO_RET lib$sig_to_ret

/* Turns a signal into one that cannot be continued. */
__STARLET_DECLARE(unsigned int, lib$sig_to_stop, (void* signal_arguments,
    void* mechanism_arguments))
#define lib$sig_to_stop(...) __STARLET_CALL(lib$sig_to_stop, (__VA_ARGS__))
#define LIB$SIG_TO_STOP lib$sig_to_stop

/* Finds a condition in a list. */
__STARLET_DECLARE(unsigned int, lib$match_cond, (unsigned int* match_condition_value,
    unsigned int* compare_condition_value, ...))
#define lib$match_cond(...) __STARLET_CALL(lib$match_cond, (__VA_ARGS__))
#define LIB$MATCH_COND lib$match_cond

/* Finds the next file that matches. */
__STARLET_DECLARE(unsigned int, lib$find_file, (void* filespec, void* resultant_filespec,
    unsigned int* context, ...))
#define lib$find_file(...) __STARLET_CALL(lib$find_file, (__VA_ARGS__))
#define LIB$FIND_FILE lib$find_file

/* Ends a search by lib$find_file. */
__STARLET_DECLARE(unsigned int, lib$find_file_end, (unsigned int* context))
#define lib$find_file_end(...) __STARLET_CALL(lib$find_file_end, (__VA_ARGS__))
#define LIB$FIND_FILE_END lib$find_file_end

/* Calls a routine for each file that matches. */
__STARLET_DECLARE(unsigned int, lib$file_scan, (void* fab, __starlet_routine user_success_procedure,
    __starlet_routine user_error_procedure, ...))
#define lib$file_scan(...) __STARLET_CALL(lib$file_scan, (__VA_ARGS__))
#define LIB$FILE_SCAN lib$file_scan

/* Ends a series of calls to lib$file_scan. */
__STARLET_DECLARE(unsigned int, lib$file_scan_end, (void* fab, unsigned int* context))
#define lib$file_scan_end(...) __STARLET_CALL(lib$file_scan_end, (__VA_ARGS__))
#define LIB$FILE_SCAN_END lib$file_scan_end

/* Makes a directory, and any above it. Partly: it belongs to the caller. */
__STARLET_DECLARE(unsigned int, lib$create_dir, (void* device_directory_spec, ...))
#define lib$create_dir(...) __STARLET_CALL(lib$create_dir, (__VA_ARGS__))
#define LIB$CREATE_DIR lib$create_dir

/* Deletes the files that match. */
__STARLET_DECLARE(unsigned int, lib$delete_file, (void* filespec, ...))
#define lib$delete_file(...) __STARLET_CALL(lib$delete_file, (__VA_ARGS__))
#define LIB$DELETE_FILE lib$delete_file

/* Renames the files that match. */
__STARLET_DECLARE(unsigned int, lib$rename_file, (void* old_filespec, void* new_filespec, ...))
#define lib$rename_file(...) __STARLET_CALL(lib$rename_file, (__VA_ARGS__))
#define LIB$RENAME_FILE lib$rename_file

/* Shortens a file specification to fit a field. */
__STARLET_DECLARE(unsigned int, lib$trim_filespec, (void* old_filespec, void* new_filespec, ...))
#define lib$trim_filespec(...) __STARLET_CALL(lib$trim_filespec, (__VA_ARGS__))
#define LIB$TRIM_FILESPEC lib$trim_filespec

/* Gives the name of a file from its identification. Partly: only of one that this image has found
   or opened. */
__STARLET_DECLARE(unsigned int, lib$fid_to_name, (void* device_name, unsigned short* file_id,
    void* filespec, ...))
#define lib$fid_to_name(...) __STARLET_CALL(lib$fid_to_name, (__VA_ARGS__))
#define LIB$FID_TO_NAME lib$fid_to_name

/* Gets one item about the system. */
__STARLET_DECLARE(unsigned int, lib$getsyi, (int* item_code, void* resultant_value,
    void* resultant_string, unsigned short* resultant_length, unsigned int* cluster_system_id,
    void* node_name))
#define lib$getsyi(...) __STARLET_CALL(lib$getsyi, (__VA_ARGS__))
#define LIB$GETSYI lib$getsyi

/* Gets one item about a process. */
__STARLET_DECLARE(unsigned int, lib$getjpi, (int* item_code, unsigned int* process_id,
    void* process_name, void* resultant_value, void* resultant_string,
    unsigned short* resultant_length))
#define lib$getjpi(...) __STARLET_CALL(lib$getjpi, (__VA_ARGS__))
#define LIB$GETJPI lib$getjpi

/* Gets one item about a device. */
__STARLET_DECLARE(unsigned int, lib$getdvi, (int* item_code, unsigned short* channel,
    void* device_name, void* resultant_value, void* resultant_string,
    unsigned short* resultant_length, ...))
#define lib$getdvi(...) __STARLET_CALL(lib$getdvi, (__VA_ARGS__))
#define LIB$GETDVI lib$getdvi

/* Allocates a local event flag. */
__STARLET_DECLARE(unsigned int, lib$get_ef, (unsigned int* event_flag_number))
#define lib$get_ef(...) __STARLET_CALL(lib$get_ef, (__VA_ARGS__))
#define LIB$GET_EF lib$get_ef

/* Frees a local event flag. */
__STARLET_DECLARE(unsigned int, lib$free_ef, (unsigned int* event_flag_number))
#define lib$free_ef(...) __STARLET_CALL(lib$free_ef, (__VA_ARGS__))
#define LIB$FREE_EF lib$free_ef

/* Allocates a given local event flag. */
__STARLET_DECLARE(unsigned int, lib$reserve_ef, (unsigned int* event_flag_number))
#define lib$reserve_ef(...) __STARLET_CALL(lib$reserve_ef, (__VA_ARGS__))
#define LIB$RESERVE_EF lib$reserve_ef

/* Tells whether an AST is running. */
__STARLET_DECLARE(unsigned int, lib$ast_in_prog, (void))
#define lib$ast_in_prog(...) __STARLET_CALL(lib$ast_in_prog, (__VA_ARGS__))
#define LIB$AST_IN_PROG lib$ast_in_prog

/* Waits for a number of seconds. */
__STARLET_DECLARE(unsigned int, lib$wait, (void* seconds, unsigned int* flags,
    unsigned int* float_type))
#define lib$wait(...) __STARLET_CALL(lib$wait, (__VA_ARGS__))
#define LIB$WAIT lib$wait

/* Starts measuring times and counts. */
__STARLET_DECLARE(unsigned int, lib$init_timer, (void* context))
#define lib$init_timer(...) __STARLET_CALL(lib$init_timer, (__VA_ARGS__))
#define LIB$INIT_TIMER lib$init_timer

/* Gets one measurement. */
__STARLET_DECLARE(unsigned int, lib$stat_timer, (int* code, void* value_argument,
    void* handle_address))
#define lib$stat_timer(...) __STARLET_CALL(lib$stat_timer, (__VA_ARGS__))
#define LIB$STAT_TIMER lib$stat_timer

/* Prints the measurements. */
__STARLET_DECLARE(unsigned int, lib$show_timer, (void* handle_address, int* code,
    __starlet_routine user_action_procedure, unsigned long user_argument_value))
#define lib$show_timer(...) __STARLET_CALL(lib$show_timer, (__VA_ARGS__))
#define LIB$SHOW_TIMER lib$show_timer

/* Frees a timer's storage. */
__STARLET_DECLARE(unsigned int, lib$free_timer, (void* handle_address))
#define lib$free_timer(...) __STARLET_CALL(lib$free_timer, (__VA_ARGS__))
#define LIB$FREE_TIMER lib$free_timer

/* Defines a logical name that outlives the image. */
__STARLET_DECLARE(unsigned int, lib$set_logical, (void* logical_name, void* value_string,
    void* table, unsigned int* attributes, void* item_list))
#define lib$set_logical(...) __STARLET_CALL(lib$set_logical, (__VA_ARGS__))
#define LIB$SET_LOGICAL lib$set_logical

/* Translates a logical name. */
__STARLET_DECLARE(unsigned int, lib$get_logical, (void* logical_name, void* resultant_string,
    unsigned short* resultant_length, void* table_name, int* max_index, unsigned int* index,
    unsigned char* acmode, unsigned int* flags))
#define lib$get_logical(...) __STARLET_CALL(lib$get_logical, (__VA_ARGS__))
#define LIB$GET_LOGICAL lib$get_logical

/* Deletes a logical name. */
__STARLET_DECLARE(unsigned int, lib$delete_logical, (void* logical_name, void* table_name))
#define lib$delete_logical(...) __STARLET_CALL(lib$delete_logical, (__VA_ARGS__))
#define LIB$DELETE_LOGICAL lib$delete_logical

/* Writes a line to SYS$OUTPUT. */
__STARLET_DECLARE(unsigned int, lib$put_output, (void* message_string))
#define lib$put_output(...) __STARLET_CALL(lib$put_output, (__VA_ARGS__))
#define LIB$PUT_OUTPUT lib$put_output

/* Reads a line from SYS$INPUT. */
__STARLET_DECLARE(unsigned int, lib$get_input, (void* resultant_string, void* prompt_string,
    unsigned short* resultant_length))
#define lib$get_input(...) __STARLET_CALL(lib$get_input, (__VA_ARGS__))
#define LIB$GET_INPUT lib$get_input

/* Reads a line from SYS$COMMAND. */
__STARLET_DECLARE(unsigned int, lib$get_command, (void* resultant_string, void* prompt_string,
    unsigned short* resultant_length))
#define lib$get_command(...) __STARLET_CALL(lib$get_command, (__VA_ARGS__))
#define LIB$GET_COMMAND lib$get_command

/* Has DCL take no notice of Ctrl/Y or Ctrl/T. */
__STARLET_DECLARE(unsigned int, lib$disable_ctrl, (unsigned int* disable_mask,
    unsigned int* old_mask))
#define lib$disable_ctrl(...) __STARLET_CALL(lib$disable_ctrl, (__VA_ARGS__))
#define LIB$DISABLE_CTRL lib$disable_ctrl

/* Has DCL answer Ctrl/Y or Ctrl/T again. */
__STARLET_DECLARE(unsigned int, lib$enable_ctrl, (unsigned int* enable_mask,
    unsigned int* old_mask))
#define lib$enable_ctrl(...) __STARLET_CALL(lib$enable_ctrl, (__VA_ARGS__))
#define LIB$ENABLE_CTRL lib$enable_ctrl

/* Leaves a string for the next image. */
__STARLET_DECLARE(unsigned int, lib$put_common, (void* source_string,
    unsigned short* resultant_length))
#define lib$put_common(...) __STARLET_CALL(lib$put_common, (__VA_ARGS__))
#define LIB$PUT_COMMON lib$put_common

/* Reads the string that an image has left. */
__STARLET_DECLARE(unsigned int, lib$get_common, (void* resultant_string,
    unsigned short* resultant_length))
#define lib$get_common(...) __STARLET_CALL(lib$get_common, (__VA_ARGS__))
#define LIB$GET_COMMON lib$get_common

/* Ends the image, and has DCL carry out a command. */
__STARLET_DECLARE(unsigned int, lib$do_command, (void* command_string))
#define lib$do_command(...) __STARLET_CALL(lib$do_command, (__VA_ARGS__))
#define LIB$DO_COMMAND lib$do_command

/* Ends the image, and has DCL run another. */
__STARLET_DECLARE(unsigned int, lib$run_program, (void* program_name))
#define lib$run_program(...) __STARLET_CALL(lib$run_program, (__VA_ARGS__))
#define LIB$RUN_PROGRAM lib$run_program

/* Gives the terminal to another process of the job, until it comes back. */
__STARLET_DECLARE(unsigned int, lib$attach, (unsigned int* process_id))
#define lib$attach(...) __STARLET_CALL(lib$attach, (__VA_ARGS__))
#define LIB$ATTACH lib$attach

/* Gets the command line's arguments. */
__STARLET_DECLARE(unsigned int, lib$get_foreign, (void* resultant_string, void* prompt_string,
    unsigned short* resultant_length, unsigned int* flags))
#define lib$get_foreign(...) __STARLET_CALL(lib$get_foreign, (__VA_ARGS__))
#define LIB$GET_FOREIGN lib$get_foreign

/* Allocates memory. */
__STARLET_DECLARE(unsigned int, lib$get_vm, (int* number_of_bytes, void* base_address,
    unsigned int* zone_id))
#define lib$get_vm(...) __STARLET_CALL(lib$get_vm, (__VA_ARGS__))
#define LIB$GET_VM lib$get_vm

/* Frees memory. */
__STARLET_DECLARE(unsigned int, lib$free_vm, (int* number_of_bytes, void* base_address,
    unsigned int* zone_id))
#define lib$free_vm(...) __STARLET_CALL(lib$free_vm, (__VA_ARGS__))
#define LIB$FREE_VM lib$free_vm

/* Creates a zone to allocate memory from. */
__STARLET_DECLARE(unsigned int, lib$create_vm_zone, (unsigned int* zone_id, int* algorithm,
    int* algorithm_argument, unsigned int* flags, int* extend_size, int* initial_size,
    int* block_size, int* alignment, int* page_limit, int* smallest_block_size, void* zone_name,
    __starlet_routine get_page, __starlet_routine free_page))
#define lib$create_vm_zone(...) __STARLET_CALL(lib$create_vm_zone, (__VA_ARGS__))
#define LIB$CREATE_VM_ZONE lib$create_vm_zone

/* Frees all the blocks of a zone. */
__STARLET_DECLARE(unsigned int, lib$reset_vm_zone, (unsigned int* zone_id))
#define lib$reset_vm_zone(...) __STARLET_CALL(lib$reset_vm_zone, (__VA_ARGS__))
#define LIB$RESET_VM_ZONE lib$reset_vm_zone

/* Deletes a zone and its blocks. */
__STARLET_DECLARE(unsigned int, lib$delete_vm_zone, (unsigned int* zone_id))
#define lib$delete_vm_zone(...) __STARLET_CALL(lib$delete_vm_zone, (__VA_ARGS__))
#define LIB$DELETE_VM_ZONE lib$delete_vm_zone

/* Runs DCL in a subprocess. */
__STARLET_DECLARE(unsigned int, lib$spawn, (void* command_string, void* input_file,
    void* output_file, unsigned int* flags, void* process_name, unsigned int* process_id,
    unsigned int* completion_status_address, unsigned char* byte_integer_event_flag_num,
    __starlet_routine ast_address, unsigned long varying_ast_argument, void* prompt_string,
    void* cli, void* table))
#define lib$spawn(...) __STARLET_CALL(lib$spawn, (__VA_ARGS__))
#define LIB$SPAWN lib$spawn

/* Gets the value of a DCL symbol. */
__STARLET_DECLARE(unsigned int, lib$get_symbol, (void* symbol, void* resultant_string,
    unsigned short* resultant_length, int* table_type_indicator))
#define lib$get_symbol(...) __STARLET_CALL(lib$get_symbol, (__VA_ARGS__))
#define LIB$GET_SYMBOL lib$get_symbol

/* Defines a DCL symbol. */
__STARLET_DECLARE(unsigned int, lib$set_symbol, (void* symbol, void* value_string,
    int* table_type_indicator))
#define lib$set_symbol(...) __STARLET_CALL(lib$set_symbol, (__VA_ARGS__))
#define LIB$SET_SYMBOL lib$set_symbol

/* Deletes a DCL symbol. */
__STARLET_DECLARE(unsigned int, lib$delete_symbol, (void* symbol, int* table_type_indicator))
#define lib$delete_symbol(...) __STARLET_CALL(lib$delete_symbol, (__VA_ARGS__))
#define LIB$DELETE_SYMBOL lib$delete_symbol

/* Adds two times. */
__STARLET_DECLARE(unsigned int, lib$add_times, (struct _generic_64* time1,
    struct _generic_64* time2, struct _generic_64* resultant_time))
#define lib$add_times(...) __STARLET_CALL(lib$add_times, (__VA_ARGS__))
#define LIB$ADD_TIMES lib$add_times

/* Subtracts one time from another. */
__STARLET_DECLARE(unsigned int, lib$sub_times, (struct _generic_64* time1,
    struct _generic_64* time2, struct _generic_64* resultant_time))
#define lib$sub_times(...) __STARLET_CALL(lib$sub_times, (__VA_ARGS__))
#define LIB$SUB_TIMES lib$sub_times

/* Multiplies a delta time by an integer. */
__STARLET_DECLARE(unsigned int, lib$mult_delta_time, (int* multiplier,
    struct _generic_64* delta_time))
#define lib$mult_delta_time(...) __STARLET_CALL(lib$mult_delta_time, (__VA_ARGS__))
#define LIB$MULT_DELTA_TIME lib$mult_delta_time

/* Multiplies a delta time by a float. */
__STARLET_DECLARE(unsigned int, lib$multf_delta_time, (void* multiplier,
    struct _generic_64* delta_time))
#define lib$multf_delta_time(...) __STARLET_CALL(lib$multf_delta_time, (__VA_ARGS__))
#define LIB$MULTF_DELTA_TIME lib$multf_delta_time

/* Converts a time to a count of units. */
__STARLET_DECLARE(unsigned int, lib$cvt_from_internal_time, (unsigned int* operation,
    unsigned int* resultant_time, struct _generic_64* input_time))
#define lib$cvt_from_internal_time(...) __STARLET_CALL(lib$cvt_from_internal_time, (__VA_ARGS__))
#define LIB$CVT_FROM_INTERNAL_TIME lib$cvt_from_internal_time

/* Converts a count of units to a delta time. */
__STARLET_DECLARE(unsigned int, lib$cvt_to_internal_time, (unsigned int* operation, int* input_time,
    struct _generic_64* resultant_time))
#define lib$cvt_to_internal_time(...) __STARLET_CALL(lib$cvt_to_internal_time, (__VA_ARGS__))
#define LIB$CVT_TO_INTERNAL_TIME lib$cvt_to_internal_time

/* Converts a delta time to a float. */
__STARLET_DECLARE(unsigned int, lib$cvtf_from_internal_time, (unsigned int* operation,
    void* resultant_time, struct _generic_64* input_time))
#define lib$cvtf_from_internal_time(...) __STARLET_CALL(lib$cvtf_from_internal_time, (__VA_ARGS__))
#define LIB$CVTF_FROM_INTERNAL_TIME lib$cvtf_from_internal_time

/* Converts a float to a delta time. */
__STARLET_DECLARE(unsigned int, lib$cvtf_to_internal_time, (unsigned int* operation,
    void* input_time, struct _generic_64* resultant_time))
#define lib$cvtf_to_internal_time(...) __STARLET_CALL(lib$cvtf_to_internal_time, (__VA_ARGS__))
#define LIB$CVTF_TO_INTERNAL_TIME lib$cvtf_to_internal_time

/* Converts seven numbers to a time. */
__STARLET_DECLARE(unsigned int, lib$cvt_vectim, (unsigned short* input_time,
    struct _generic_64* resultant_time))
#define lib$cvt_vectim(...) __STARLET_CALL(lib$cvt_vectim, (__VA_ARGS__))
#define LIB$CVT_VECTIM lib$cvt_vectim

/* Converts text to an absolute time. */
__STARLET_DECLARE(unsigned int, lib$convert_date_string, (void* date_string,
    struct _generic_64* date_time, void* user_context, unsigned int* flags,
    unsigned short* defaults, unsigned int* defaulted_fields))
#define lib$convert_date_string(...) __STARLET_CALL(lib$convert_date_string, (__VA_ARGS__))
#define LIB$CONVERT_DATE_STRING lib$convert_date_string

/* Formats a date and time. */
__STARLET_DECLARE(unsigned int, lib$format_date_time, (void* date_string, struct _generic_64* date,
    void* user_context, int* date_length, unsigned int* flags))
#define lib$format_date_time(...) __STARLET_CALL(lib$format_date_time, (__VA_ARGS__))
#define LIB$FORMAT_DATE_TIME lib$format_date_time

/* Sets a format for dates and times. Partly: it refuses LIB$K_FORMAT_MNEMONICS. */
__STARLET_DECLARE(unsigned int, lib$init_date_time_context, (void* user_context, int* component,
    void* init_string))
#define lib$init_date_time_context(...) __STARLET_CALL(lib$init_date_time_context, (__VA_ARGS__))
#define LIB$INIT_DATE_TIME_CONTEXT lib$init_date_time_context

/* Frees a date and time context. */
__STARLET_DECLARE(unsigned int, lib$free_date_time_context, (void* user_context))
#define lib$free_date_time_context(...) __STARLET_CALL(lib$free_date_time_context, (__VA_ARGS__))
#define LIB$FREE_DATE_TIME_CONTEXT lib$free_date_time_context

/* Gets the date and time as text. */
__STARLET_DECLARE(unsigned int, lib$date_time, (void* date_time_string))
#define lib$date_time(...) __STARLET_CALL(lib$date_time, (__VA_ARGS__))
#define LIB$DATE_TIME lib$date_time

/* $ASCTIM, into a string of any class. */
__STARLET_DECLARE(unsigned int, lib$sys_asctim, (unsigned short* resultant_length,
    void* time_string, struct _generic_64* user_time, unsigned int* flags))
#define lib$sys_asctim(...) __STARLET_CALL(lib$sys_asctim, (__VA_ARGS__))
#define LIB$SYS_ASCTIM lib$sys_asctim

/* Counts the days since 17 November 1858. */
__STARLET_DECLARE(unsigned int, lib$day, (int* number_of_days, struct _generic_64* user_time,
    int* day_time))
#define lib$day(...) __STARLET_CALL(lib$day, (__VA_ARGS__))
#define LIB$DAY lib$day

/* Gets the day of the week; Monday is 1. */
__STARLET_DECLARE(unsigned int, lib$day_of_week, (void* user_time, unsigned int* day_number))
#define lib$day_of_week(...) __STARLET_CALL(lib$day_of_week, (__VA_ARGS__))
#define LIB$DAY_OF_WEEK lib$day_of_week

/* Copies a string. */
__STARLET_DECLARE(unsigned int, lib$scopy_dxdx, (void* source_string, void* destination_string))
#define lib$scopy_dxdx(...) __STARLET_CALL(lib$scopy_dxdx, (__VA_ARGS__))
#define LIB$SCOPY_DXDX lib$scopy_dxdx

/* Copies bytes to a string. */
__STARLET_DECLARE(unsigned int, lib$scopy_r_dx, (unsigned short* word_integer_source_length,
    void* source_string_address, void* destination_string))
#define lib$scopy_r_dx(...) __STARLET_CALL(lib$scopy_r_dx, (__VA_ARGS__))
#define LIB$SCOPY_R_DX lib$scopy_r_dx

/* Copies bytes to a string, with a quadword length. */
__STARLET_DECLARE(unsigned int, lib$scopy_r_dx_64, (unsigned long long* quad_integer_source_length,
    void* source_string_address, void* destination_string))
#define lib$scopy_r_dx_64(...) __STARLET_CALL(lib$scopy_r_dx_64, (__VA_ARGS__))
#define LIB$SCOPY_R_DX_64 lib$scopy_r_dx_64

/* Allocates a dynamic string. */
__STARLET_DECLARE(unsigned int, lib$sget1_dd, (unsigned short* word_integer_length,
    void* descriptor_part))
#define lib$sget1_dd(...) __STARLET_CALL(lib$sget1_dd, (__VA_ARGS__))
#define LIB$SGET1_DD lib$sget1_dd

/* Frees a dynamic string. */
__STARLET_DECLARE(unsigned int, lib$sfree1_dd, (void* descriptor_address))
#define lib$sfree1_dd(...) __STARLET_CALL(lib$sfree1_dd, (__VA_ARGS__))
#define LIB$SFREE1_DD lib$sfree1_dd

/* Frees an array of dynamic strings. */
__STARLET_DECLARE(unsigned int, lib$sfreen_dd, (unsigned int* number_of_descriptors,
    void* first_descriptor_array))
#define lib$sfreen_dd(...) __STARLET_CALL(lib$sfreen_dd, (__VA_ARGS__))
#define LIB$SFREEN_DD lib$sfreen_dd

/* Gets a string's length and address. */
__STARLET_DECLARE(unsigned int, lib$analyze_sdesc, (void* input_descriptor,
    unsigned short* data_length, void* data_address))
#define lib$analyze_sdesc(...) __STARLET_CALL(lib$analyze_sdesc, (__VA_ARGS__))
#define LIB$ANALYZE_SDESC lib$analyze_sdesc

/* Gets a string's quadword length and address. */
__STARLET_DECLARE(unsigned int, lib$analyze_sdesc_64, (void* input_descriptor,
    unsigned long long* data_length, void* data_address, unsigned int* descriptor_type))
#define lib$analyze_sdesc_64(...) __STARLET_CALL(lib$analyze_sdesc_64, (__VA_ARGS__))
#define LIB$ANALYZE_SDESC_64 lib$analyze_sdesc_64

/* Gets a string's length. */
__STARLET_DECLARE(unsigned short, lib$len, (void* source_string))
#define lib$len(...) __STARLET_CALL(lib$len, (__VA_ARGS__))
#define LIB$LEN lib$len

/* Finds a substring. */
__STARLET_DECLARE(unsigned int, lib$index, (void* source_string, void* sub_string))
#define lib$index(...) __STARLET_CALL(lib$index, (__VA_ARGS__))
#define LIB$INDEX lib$index

/* Finds a character. */
__STARLET_DECLARE(unsigned int, lib$locc, (void* character_string, void* source_string))
#define lib$locc(...) __STARLET_CALL(lib$locc, (__VA_ARGS__))
#define LIB$LOCC lib$locc

/* Finds the first character that differs from a given one. */
__STARLET_DECLARE(unsigned int, lib$skpc, (void* character_string, void* source_string))
#define lib$skpc(...) __STARLET_CALL(lib$skpc, (__VA_ARGS__))
#define LIB$SKPC lib$skpc

/* Finds a substring, which is given first. */
__STARLET_DECLARE(unsigned int, lib$matchc, (void* sub_string, void* source_string))
#define lib$matchc(...) __STARLET_CALL(lib$matchc, (__VA_ARGS__))
#define LIB$MATCHC lib$matchc

/* Converts decimal text to a longword. */
__STARLET_DECLARE(unsigned int, lib$cvt_dtb, (int byte_count, void* numeric_string, int* result))
#define lib$cvt_dtb(...) __STARLET_CALL(lib$cvt_dtb, (__VA_ARGS__))
#define LIB$CVT_DTB lib$cvt_dtb

/* Converts hexadecimal text to a longword. */
__STARLET_DECLARE(unsigned int, lib$cvt_htb, (int byte_count, void* numeric_string, int* result))
#define lib$cvt_htb(...) __STARLET_CALL(lib$cvt_htb, (__VA_ARGS__))
#define LIB$CVT_HTB lib$cvt_htb

/* Converts octal text to a longword. */
__STARLET_DECLARE(unsigned int, lib$cvt_otb, (int byte_count, void* numeric_string, int* result))
#define lib$cvt_otb(...) __STARLET_CALL(lib$cvt_otb, (__VA_ARGS__))
#define LIB$CVT_OTB lib$cvt_otb

/* Activates a shareable image, and gets the address of a universal symbol. */
__STARLET_DECLARE(unsigned int, lib$find_image_symbol, (void* filename, void* symbol,
    void* symbol_value, ...))
#define lib$find_image_symbol(...) __STARLET_CALL(lib$find_image_symbol, (__VA_ARGS__))
#define LIB$FIND_IMAGE_SYMBOL lib$find_image_symbol

/* Finds the first set bit of a field. */
__STARLET_DECLARE(unsigned int, lib$ffs, (int* position, unsigned char* size, void* base,
    int* find_position))
#define lib$ffs(...) __STARLET_CALL(lib$ffs, (__VA_ARGS__))
#define LIB$FFS lib$ffs

/* Finds the first clear bit of a field. */
__STARLET_DECLARE(unsigned int, lib$ffc, (int* position, unsigned char* size, void* base,
    int* find_position))
#define lib$ffc(...) __STARLET_CALL(lib$ffc, (__VA_ARGS__))
#define LIB$FFC lib$ffc

/* Extracts a field and extends its sign. */
__STARLET_DECLARE(int, lib$extv, (int* position, unsigned char* size, void* base_address))
#define lib$extv(...) __STARLET_CALL(lib$extv, (__VA_ARGS__))
#define LIB$EXTV lib$extv

/* Extracts a field. */
__STARLET_DECLARE(int, lib$extzv, (int* position, unsigned char* size, void* base_address))
#define lib$extzv(...) __STARLET_CALL(lib$extzv, (__VA_ARGS__))
#define LIB$EXTZV lib$extzv

/* Inserts a field. */
__STARLET_DECLARE(unsigned int, lib$insv, (int* longword_integer_source, int* position,
    unsigned char* size, void* base_address))
#define lib$insv(...) __STARLET_CALL(lib$insv, (__VA_ARGS__))
#define LIB$INSV lib$insv

/* Tests and sets a bit, atomically. */
__STARLET_DECLARE(unsigned int, lib$bbssi, (int* position, void* bit_zero_address))
#define lib$bbssi(...) __STARLET_CALL(lib$bbssi, (__VA_ARGS__))
#define LIB$BBSSI lib$bbssi

/* Tests and clears a bit, atomically. */
__STARLET_DECLARE(unsigned int, lib$bbcci, (int* position, void* bit_zero_address))
#define lib$bbcci(...) __STARLET_CALL(lib$bbcci, (__VA_ARGS__))
#define LIB$BBCCI lib$bbcci

/* Inserts a node in a balanced binary tree. */
__STARLET_DECLARE(unsigned int, lib$insert_tree, (void* treehead, unsigned long symbol,
    unsigned int* flags, __starlet_routine user_compare_routine,
    __starlet_routine user_allocation_procedure, void* new_node, unsigned long user_data))
#define lib$insert_tree(...) __STARLET_CALL(lib$insert_tree, (__VA_ARGS__))
#define LIB$INSERT_TREE lib$insert_tree

/* Finds a node in a balanced binary tree. */
__STARLET_DECLARE(unsigned int, lib$lookup_tree, (void* treehead, unsigned long symbol,
    __starlet_routine user_compare_routine, void* new_node))
#define lib$lookup_tree(...) __STARLET_CALL(lib$lookup_tree, (__VA_ARGS__))
#define LIB$LOOKUP_TREE lib$lookup_tree

/* Calls a routine for each node of a tree, in order. */
__STARLET_DECLARE(unsigned int, lib$traverse_tree, (void* treehead,
    __starlet_routine user_action_procedure, unsigned long user_data_address))
#define lib$traverse_tree(...) __STARLET_CALL(lib$traverse_tree, (__VA_ARGS__))
#define LIB$TRAVERSE_TREE lib$traverse_tree

/* Multiplies two longwords and adds a third, giving a quadword. */
__STARLET_DECLARE(unsigned int, lib$emul, (int* longword_integer_multiplier,
    int* longword_integer_multiplicand, int* addend, struct _generic_64* product))
#define lib$emul(...) __STARLET_CALL(lib$emul, (__VA_ARGS__))
#define LIB$EMUL lib$emul

/* Divides a quadword by a longword. */
__STARLET_DECLARE(unsigned int, lib$ediv, (int* longword_integer_divisor,
    struct _generic_64* quadword_integer_dividend, int* longword_integer_quotient, int* remainder))
#define lib$ediv(...) __STARLET_CALL(lib$ediv, (__VA_ARGS__))
#define LIB$EDIV lib$ediv

/* Adds integers of any number of longwords. */
__STARLET_DECLARE(unsigned int, lib$addx, (void* addend_array, void* augend_array,
    void* resultant_array, int* array_length))
#define lib$addx(...) __STARLET_CALL(lib$addx, (__VA_ARGS__))
#define LIB$ADDX lib$addx

/* Subtracts integers of any number of longwords. */
__STARLET_DECLARE(unsigned int, lib$subx, (void* minuend_array, void* subtrahend_array,
    void* difference_array, int* array_length))
#define lib$subx(...) __STARLET_CALL(lib$subx, (__VA_ARGS__))
#define LIB$SUBX lib$subx

/* Parses a string by a state table. Partly: the table must be written in C, with the macros of
   <tpadef.h>. */
__STARLET_DECLARE(unsigned int, lib$table_parse, (void* argument_block, void* state_table,
    void* key_table))
#define lib$table_parse(...) __STARLET_CALL(lib$table_parse, (__VA_ARGS__))
#define LIB$TABLE_PARSE lib$table_parse

#endif
