/* Input and output by file descriptor. */
#ifndef __UNIXIO_LOADED
#define __UNIXIO_LOADED 1

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* A third argument asks for the name in VMS's style (1) or Linux's (0). */
char* getname(int, char*, ...);

/* 1 for a pipe, 0 for another file, and -1 if the descriptor is not open. */
int isapipe(int);

/* Another name for remove. */
int delete (const char*);

#endif
