/* Virtual addresses and regions. */
#ifndef __VADEF_LOADED
#define __VADEF_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

/* The default regions */
#define VA$C_P0 0
#define VA$C_P1 1
#define VA$C_P2 2

/* A region's flags, and the fields of its protection */
#define VA$M_DESCEND          0x1
#define VA$M_P0_SPACE         0x2
#define VA$M_P1_SPACE         0x4
#define VA$M_PERMANENT        0x8
#define VA$M_EXPAND_ON_ACCVIO 0x10
#define VA$M_SHARED_PTS       0x40
#define VA$M_OWNER_MODE       0xF
#define VA$M_CREATE_MODE      0xF0

/* The outermost modes that may create pages in a region, and delete it */
#define VA$C_REGION_UCREATE_UOWN 51
#define VA$C_REGION_UCREATE_SOWN 50
#define VA$C_REGION_UCREATE_EOWN 49
#define VA$C_REGION_UCREATE_KOWN 48
#define VA$C_REGION_SCREATE_SOWN 34
#define VA$C_REGION_SCREATE_EOWN 33
#define VA$C_REGION_SCREATE_KOWN 32
#define VA$C_REGION_ECREATE_EOWN 17
#define VA$C_REGION_ECREATE_KOWN 16
#define VA$C_REGION_KCREATE_KOWN 0

/* Flags of $CRETVA_64 and $SETSTK_64 */
#define VA$M_NO_OVERMAP      0x1
#define VA$M_SETSTK_REGISTER 0x1

/* Functions of $GET_REGION_INFO, and what it returns */
#define VA$_REGSUM_BY_ID      0
#define VA$_REGSUM_BY_VA      1
#define VA$_NEXT_REGSUM_BY_VA 2

typedef struct _regsum {
  __starlet_uquad va$q_region_id;
  unsigned int va$l_flags;
  unsigned int va$l_region_protection;
  union {
    void* va$pq_start_va;
    __starlet_uquad __start_va;
  };
  union {
    __starlet_uquad va$q_region_size;
    unsigned int va$l_region_size;
  };
  union {
    void* va$pq_first_free_va;
    __starlet_uquad __first_free_va;
  };
} REGSUM;

#define VA$C_REGSUM_LENGTH 40

/* The parts of an address */
#define VA$M_P1                 0x40000000
#define VA$M_SYSTEM             0x80000000
#define VA$M_BYTES_PER_PAGELET  0x1FF
#define VA$M_BYTE_IN_PAGELET    0x1FF
#define VA$M_VRN                0xE000000000000000ULL
#define VA$M_VRNX               0xF000000000000000ULL
#define VA$C_VRN_SYSTEM         7
#define VA$C_REGION_COUNT       8
#define VA$C_VRNX_SYSTEM        15
#define VA$C_VRNX_COUNT         16
#define VA$C_PAGELET_SIZE       512
#define VA$C_PAGELET_SHIFT_SIZE 9

/* Bit positions and field sizes */
#define VA$S_VA                8
#define VA$S_QUAD              8
#define VA$V_P1                30
#define VA$V_SYSTEM            31
#define VA$V_BYTES_PER_PAGELET 0
#define VA$S_BYTES_PER_PAGELET 9
#define VA$V_BYTE_IN_PAGELET   0
#define VA$S_BYTE_IN_PAGELET   9
#define VA$V_VRN               61
#define VA$S_VRN               3
#define VA$V_VRNX              60
#define VA$S_VRNX              4
#define VA$S_REGSUM            40
#define VA$S_REGION_ID         8
#define VA$V_DESCEND           0
#define VA$V_P0_SPACE          1
#define VA$V_P1_SPACE          2
#define VA$V_PERMANENT         3
#define VA$V_EXPAND_ON_ACCVIO  4
#define VA$V_SHARED_PTS        6
#define VA$V_OWNER_MODE        0
#define VA$S_OWNER_MODE        4
#define VA$V_CREATE_MODE       4
#define VA$S_CREATE_MODE       4
#define VA$S_START_VA          8
#define VA$S_REGION_SIZE       8
#define VA$S_FIRST_FREE_VA     8
#define VA$S_VA_FLAGS          1
#define VA$V_NO_OVERMAP        0
#define VA$V_SETSTK_REGISTER   0

#endif
