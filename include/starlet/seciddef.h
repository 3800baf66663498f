/* A global section's version, and how it is to be matched. */
#ifndef __SECIDDEF_LOADED
#define __SECIDDEF_LOADED 1
#pragma GCC system_header

typedef struct _secid {
  unsigned int secid$l_match; /* A SEC$K_MAT code */
  union {
    unsigned int secid$l_version;
    struct {
      unsigned secid$v_minor_id : 24;
      unsigned secid$v_major_id : 8;
    };
  };
} SECID;

#define SECID$K_LENGTH 8
#define SECID$C_LENGTH 8

#define SECID$M_MINOR_ID 0xFFFFFF
#define SECID$M_MAJOR_ID 0xFF000000

/* Bit positions and field sizes */
#define SECID$S_SECID    8
#define SECID$V_MINOR_ID 0
#define SECID$S_MINOR_ID 24
#define SECID$V_MAJOR_ID 24
#define SECID$S_MAJOR_ID 8

#endif
