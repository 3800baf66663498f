/* DEC C keeps its headers in one library, with no directories. */
#include <sys/uio.h>
