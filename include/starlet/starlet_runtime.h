/* What a language's run-time library, such as that of starlet-cc, needs beyond the services. These
   are extensions. */
#ifndef __STARLET_RUNTIME_LOADED
#define __STARLET_RUNTIME_LOADED 1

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

#ifdef __cplusplus
}
#endif

#endif
