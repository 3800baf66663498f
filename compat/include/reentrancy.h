/* The levels of decc$set_reentrancy. Linux's C library always works at the highest. */
#ifndef __REENTRANCY_LOADED
#define __REENTRANCY_LOADED 1

#define C$C_NONE 0
#define C$C_TOLERANT 1
#define C$C_AST 2
#define C$C_MULTITHREAD 3

#endif
