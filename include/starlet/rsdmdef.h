/* Resource domains: the arguments of $SET_RESOURCE_DOMAIN. */
#ifndef __RSDMDEF_LOADED
#define __RSDMDEF_LOADED 1
#pragma GCC system_header

/* Functions */
#define RSDM$_JOIN_DOMAIN 3
#define RSDM$_LEAVE       4

/* The associations that $ENQ takes with no join */
#define RSDM$K_SYSTEM_RSDM_ID  1
#define RSDM$K_PROCESS_RSDM_ID 2

/* Access */
#define RSDM$M_READ  0x1
#define RSDM$M_WRITE 0x2
#define RSDM$M_LOCK  0x4

#endif
