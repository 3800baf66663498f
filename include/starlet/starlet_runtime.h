/* What a language's run-time library, such as that of starlet-cc, needs beyond the services. These
   are extensions. */
#ifndef __STARLET_RUNTIME_LOADED
#define __STARLET_RUNTIME_LOADED 1

/* For starlet$respell_name */
#define STARLET$M_NAME_TO_UNIX   0x1 /* Otherwise from a path to a specification */
#define STARLET$M_NAME_DIRECTORY 0x2 /* The path is a directory's. */
#define STARLET$M_NAME_DEVICE    0x4 /* An absolute path starts with a device: /DEVICE/... */

#ifdef __cplusplus
extern "C" {
#endif

/* From now on, $EXIT with a failure writes its message to standard error, as a command interpreter
   would, unless the image runs under one or the status has STS$M_INHIB_MSG. Returns SS$_NORMAL. */
int starlet$report_failure_at_exit(void);

/* How many times the library's signal has interrupted the calling thread. If a system call fails
   with EINTR and this has not changed, the signal was the program's own. */
unsigned int starlet$interrupt_count(void);

/* With 1, ASTs, and the effects of $FORCEX and $SIGPRC, no longer interrupt the program's own code:
   each waits until its thread calls a system service or waits in LIB$WAIT or LIB$GET_INPUT. With 0
   they interrupt again. It is for the whole process. Returns SS$_WASSET if they were confined, and
   SS$_WASCLR if not. */
int starlet$confine_asts(unsigned int confine);

/* Spells a UNIX path as a VMS file specification, or the other way, without looking at any file or
   logical name. `name` and `result` are by descriptor. Returns SS$_NORMAL; RMS$_SYN or its like;
   SS$_RESULTOVF; SS$_ACCVIO. */
int starlet$respell_name(const void* __name, unsigned int __flags, void* __result,
                         unsigned short* __result_length);

/* These pass a file's organization, record format, record attributes, and record and control sizes
   in a FAB. Reading takes a descriptor or, with -1, a path; given both, it first adds to the file
   what a writer that was killed had put there. Writing is for a file that is empty;
   with -1 it only checks them. They return SS$_NORMAL, an RMS failure or SS$_ACCVIO. */
int starlet$read_attributes(int __fd, const char* __path, void* __fab);
int starlet$write_attributes(int __fd, const void* __fab);

/* As execve, but it can have DCL run a command procedure, and emulates a 32-bit program if Linux
   cannot run one. It returns only -1, with errno set. */
int starlet$execute(const char* __path, char* const __argv[], char* const __envp[],
                    int __is_procedure);

/* For the code that LINK adds to an image. Activates the shareable image `name`, checks it against
   the GSMATCH that it was linked with, and binds the `symbols`, which end with a null pointer, in
   the image that holds that array. If it cannot, it says why and ends the program. */
void starlet$activate_image(const char* name, const char* match, const char* const* symbols);

#ifdef __cplusplus
}
#endif

#endif
