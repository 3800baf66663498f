/* The algorithms and flags of LIB$CREATE_VM_ZONE. */
#ifndef __LIBVMDEF_LOADED
#define __LIBVMDEF_LOADED 1
#pragma GCC system_header

#define LIB$K_VM_FIRST_FIT  1
#define LIB$K_VM_QUICK_FIT  2
#define LIB$K_VM_FREQ_SIZES 3
#define LIB$K_VM_FIXED      4

#define LIB$M_VM_BOUNDARY_TAGS 0x1
#define LIB$M_VM_GET_FILL0     0x2
#define LIB$M_VM_GET_FILL1     0x4
#define LIB$M_VM_FREE_FILL0    0x8
#define LIB$M_VM_FREE_FILL1    0x10
#define LIB$M_VM_EXTEND_AREA   0x20
#define LIB$M_VM_NO_EXTEND     0x40
#define LIB$M_VM_TAIL_LARGE    0x80

#endif
