/* The directions and flags of $CVT_FILENAME. */
#ifndef __CVTFNMDEF_LOADED
#define __CVTFNMDEF_LOADED 1
#pragma GCC system_header

/* Directions */
#define CVTFNM$C_RMS_TO_ACPQIO 1
#define CVTFNM$C_ACPQIO_TO_RMS 2
#define CVTFNM$K_RMS_TO_ACPQIO 1
#define CVTFNM$K_ACPQIO_TO_RMS 2

/* Masks */
#define CVTFNM$M_WORD_CHARS    0x1
#define CVTFNM$M_NO_DELIMITERS 0x2
#define CVTFNM$M_FORCE_UPCASE  0x4

/* Bit positions */
#define CVTFNM$V_WORD_CHARS    0
#define CVTFNM$V_NO_DELIMITERS 1
#define CVTFNM$V_FORCE_UPCASE  2

#endif
