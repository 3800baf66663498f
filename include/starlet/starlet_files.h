/* From a VMS file specification to the Linux file that it names. These are extensions. */
#ifndef __STARLET_FILES_LOADED
#define __STARLET_FILES_LOADED 1

/* The file is to be written in place, and only its directory has to exist. */
#define STARLET$M_FILE_CREATE 0x1

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Finds the file that `spec` names: a VMS file specification, a logical name or a Linux path.
 *
 *   spec          by descriptor
 *   default_spec  by descriptor, or 0; supplies the fields that `spec` leaves out, as ".EXE" does
 *   flags         0 or STARLET$M_FILE_CREATE
 *   result        by fixed-length descriptor; not padded and not terminated
 *   result_length receives the length of the result; may be 0
 *
 * The result is an absolute Linux path, which starts with "/", or else the name of a device that
 * holds no files, such as "MBA12:" or "TTA1:". NLA0: is the path "/dev/null". A specification with
 * no file name gives its directory.
 *
 * Returns SS$_NORMAL; RMS$_FNF, RMS$_DNF, RMS$_DEV or RMS$_NOD for what does not exist; RMS$_PRV;
 * RMS$_SYN, RMS$_DIR, RMS$_VER or RMS$_WLD for a bad specification; RMS$_LNE for a loop of logical
 * names; SS$_RESULTOVF, with nothing written, if `result` is too short; SS$_BADPARAM; SS$_ACCVIO.
 */
int starlet$resolve_file(const void* __spec, const void* __default_spec, unsigned int __flags,
                         void* __result, unsigned short* __result_length);

/*
 * Makes a new version of a file, and opens it. What a Linux path or a symbolic link leads to is
 * emptied instead, and a device or a FIFO is just opened.
 *
 *   spec, default_spec  as above
 *   open_flags          as for open(2). O_CREAT and O_TRUNC are implied; with O_EXCL, any version
 *                       that exists is RMS$_FEX
 *   mode                for a first version, less the umask. A later one is like the one before
 *   fd                  receives the descriptor, or -1 for a mailbox or a terminal
 *   result              as above, or 0; a path that does not fit gives the success SS$_BUFFEROVF
 *
 * Fails as above, or with RMS$_FEX, RMS$_FUL, RMS$_WLK, or RMS$_CRE past version 32767.
 */
int starlet$create_file(const void* __spec, const void* __default_spec, int __open_flags,
                        unsigned int __mode, int* __fd, void* __result,
                        unsigned short* __result_length);

#ifdef __cplusplus
}
#endif

#endif
