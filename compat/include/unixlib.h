/* Processes, users and the environment, in UNIX's terms. */
#ifndef __UNIXLIB_LOADED
#define __UNIXLIB_LOADED 1

#include <stdlib.h>
#include <unistd.h>

/* The decc$ functions need no header. These are what decc$to_vms says of each name. */
#define DECC$K_FOREIGN 0
#define DECC$K_FILE 1
#define DECC$K_DIRECTORY 2

/* Which of a feature's values is meant */
#define __FEATURE_MODE_DEFVAL 0
#define __FEATURE_MODE_CURVAL 1
#define __FEATURE_MODE_MINVAL 2
#define __FEATURE_MODE_MAXVAL 3
#define __FEATURE_MODE_INIT_STATE 4

#endif
