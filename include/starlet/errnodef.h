/* Condition values of the C run-time library. */
#ifndef __ERRNODEF_LOADED
#define __ERRNODEF_LOADED 1
#pragma GCC system_header

#define C$_EXIT1 3514377

/* These values are Starlet's own: an error for each errno value, and a severe one for each signal.
 */
#define C$_EPERM   3506186
#define C$_ENOENT  3506194
#define C$_ESRCH   3506202
#define C$_EINTR   3506210
#define C$_EIO     3506218
#define C$_ENXIO   3506226
#define C$_E2BIG   3506234
#define C$_ENOEXEC 3506242
#define C$_EBADF   3506250
#define C$_ECHILD  3506258
#define C$_EAGAIN  3506266
#define C$_ENOMEM  3506274
#define C$_EACCES  3506282
#define C$_EFAULT  3506290
#define C$_ENOTBLK 3506298
#define C$_EBUSY   3506306
#define C$_EEXIST  3506314
#define C$_EXDEV   3506322
#define C$_ENODEV  3506330
#define C$_ENOTDIR 3506338
#define C$_EISDIR  3506346
#define C$_EINVAL  3506354
#define C$_ENFILE  3506362
#define C$_EMFILE  3506370
#define C$_ENOTTY  3506378
#define C$_ETXTBSY 3506386
#define C$_EFBIG   3506394
#define C$_ENOSPC  3506402
#define C$_ESPIPE  3506410
#define C$_EROFS   3506418
#define C$_EMLINK  3506426
#define C$_EPIPE   3506434
#define C$_EDOM    3506442
#define C$_ERANGE  3506450
#define C$_SIGHUP  3508236
#define C$_SIGINT  3508244
#define C$_SIGQUIT 3508252
#define C$_SIGILL  3508260
#define C$_SIGTRAP 3508268
#define C$_SIGIOT  3508276
#define C$_SIGEMT  3508284
#define C$_SIGFPE  3508292
#define C$_SIGKILL 3508300
#define C$_SIGBUS  3508308
#define C$_SIGSEGV 3508316
#define C$_SIGSYS  3508324
#define C$_SIGPIPE 3508332
#define C$_SIGALRM 3508340
#define C$_SIGTERM 3508348

#endif
