/* Flags of the services that create and map sections. */
#ifndef __SECDEF_LOADED
#define __SECDEF_LOADED 1
#pragma GCC system_header

#define SEC$M_GBL            0x1
#define SEC$M_CRF            0x2
#define SEC$M_DZRO           0x4
#define SEC$M_WRT            0x8
#define SEC$M_SHMGS          0x10
#define SEC$M_ARGS64         0x20
#define SEC$M_WRTMOD         0xC0
#define SEC$M_AMOD           0x300
#define SEC$M_UNCACHED       0x400
#define SEC$M_READ_ONLY_SHPT 0x800
#define SEC$M_SHARED_PTS     0x1000
#define SEC$M_MRES           0x2000
#define SEC$M_PERM           0x4000
#define SEC$M_SYSGBL         0x8000
#define SEC$M_PFNMAP         0x10000
#define SEC$M_EXPREG         0x20000
#define SEC$M_PROTECT        0x40000
#define SEC$M_PAGFIL         0x80000
#define SEC$M_EXECUTE        0x100000
#define SEC$M_NOPROTCHK      0x200000
#define SEC$M_NO_OVERMAP     0x400000
#define SEC$M_INPROG         0x800000
#define SEC$M_PARANOID       0x1000000
#define SEC$M_GRANHINT       0x2000000
#define SEC$M_MRES_ALLOC     0x4000000
#define SEC$M_RAD_HINT       0x8000000

/* Bit positions */
#define SEC$V_GBL            0
#define SEC$V_CRF            1
#define SEC$V_DZRO           2
#define SEC$V_WRT            3
#define SEC$V_SHMGS          4
#define SEC$V_ARGS64         5
#define SEC$V_WRTMOD         6
#define SEC$V_AMOD           8
#define SEC$V_UNCACHED       10
#define SEC$V_READ_ONLY_SHPT 11
#define SEC$V_SHARED_PTS     12
#define SEC$V_MRES           13
#define SEC$V_PERM           14
#define SEC$V_SYSGBL         15
#define SEC$V_PFNMAP         16
#define SEC$V_EXPREG         17
#define SEC$V_PROTECT        18
#define SEC$V_PAGFIL         19
#define SEC$V_EXECUTE        20
#define SEC$V_NOPROTCHK      21
#define SEC$V_NO_OVERMAP     22
#define SEC$V_INPROG         23
#define SEC$V_PARANOID       24
#define SEC$V_GRANHINT       25
#define SEC$V_MRES_ALLOC     26
#define SEC$V_RAD_HINT       27

/* How a version is matched */
#define SEC$K_MATALL 0
#define SEC$K_MATEQU 1
#define SEC$K_MATLEQ 2

/* The flag of $UPDSEC */
#define UPDFLG$M_WRT_MODIFIED 0x1

#endif
