/* The file information block of a $QIO to the disk. */
#ifndef __FIBDEF_LOADED
#define __FIBDEF_LOADED 1
#pragma GCC system_header

#include "starlet_rms.h"

/* Codes */
#define FIB$K_ACCDATA               10
#define FIB$C_ACCDATA               10
#define FIB$K_DIRDATA               22
#define FIB$C_DIRDATA               22
#define FIB$K_EXTDATA               32
#define FIB$C_EXTDATA               32
#define FIB$C_CYL                   1
#define FIB$C_LBN                   2
#define FIB$C_VBN                   3
#define FIB$C_RFI                   4
#define FIB$K_ALCDATA               44
#define FIB$C_ALCDATA               44
#define FIB$K_MOVEFILE              72
#define FIB$C_MOVEFILE              72
#define FIB$C_DEFAULT               0
#define FIB$C_WRITETHROUGH          1
#define FIB$C_WRITEBEHIND           2
#define FIB$C_NOCACHING             3
#define FIB$C_FLUSH                 1
#define FIB$C_NOFLUSH               2
#define FIB$C_ODS2                  0
#define FIB$C_ISL1                  1
#define FIB$C_ISO_LATIN             1
#define FIB$C_UCS2                  3
#define FIB$C_NAMETYPE_LEN          96
#define FIB$K_F64LEN                96
#define FIB$C_F64LEN                96
#define FIB$C_REWINDVOL             1
#define FIB$C_POSEND                2
#define FIB$C_NEXTVOL               3
#define FIB$C_SPACE                 4
#define FIB$C_ILLEGAL               5
#define FIB$C_REWINDFIL             6
#define FIB$C_LOCK_VOL              7
#define FIB$C_UNLK_VOL              8
#define FIB$C_ENA_QUOTA             9
#define FIB$C_DSA_QUOTA             10
#define FIB$C_ADD_QUOTA             11
#define FIB$C_EXA_QUOTA             12
#define FIB$C_MOD_QUOTA             13
#define FIB$C_REM_QUOTA             14
#define FIB$C_USEREOT               15
#define FIB$C_REMAP                 16
#define FIB$C_CLSEREXCP             17
#define FIB$C_FLUSH_CACHE           18
#define FIB$C_FORCE_MV              19
#define FIB$C_VALIDATE_VOLUME       20
#define FIB$C_VALIDATE_FILE         21
#define FIB$C_UPDATE_VOL_PROFILE    22
#define FIB$C_UPDATE_FIL_PROFILE    23
#define FIB$C_CHECK_PROTECTION      24
#define FIB$C_ADD_THREAD            25
#define FIB$C_REM_THREAD            26
#define FIB$C_EXA_THREAD            27
#define FIB$C_CHECK_PATH            28
#define FIB$C_ENA_DW                29
#define FIB$C_DSA_DW                30
#define FIB$C_WRITEBACK_CACHE       31
#define FIB$C_WRITETHRU_CACHE       32
#define FIB$C_FILE_SYNCH            33
#define FIB$C_CACHING_OPTIONS       34
#define FIB$C_WRITE_BARRIER         35
#define FIB$C_VOL_FLUSH             36
#define FIB$C_VOL_FLUSH_ALL         37
#define FIB$C_CLONE_FIL_PROFILE     38
#define FIB$C_STRUC_LEVEL2          39
#define FIB$C_STRUC_LEVEL5          40
#define FIB$C_EXPAND_VOLUME         41
#define FIB$C_EXPAND_BITMAP         42
#define FIB$K_MTALEN                28
#define FIB$C_MTALEN                28
#define FIB$C_FID_CACHE             1
#define FIB$C_EXTENT_CACHE          2
#define FIB$C_QUOTA_CACHE           3
#define FIB$C_BFRD_CACHE            4
#define FIB$C_VBN_CACHE             5
#define FIB$C_FLUSH_FILE_ATTRIBUTES 1
#define FIB$C_FLUSH_FILE_CONTENTS   2
#define FIB$C_FLUSH_FILE            3
#define FIB$C_FILE_FLUSH            33
#define FIB$C_LENGTH                96
#define FIB$K_LENGTH                96

/* Masks */
#define FIB$M_NOWRITE         0x1
#define FIB$M_DLOCK           0x2
#define FIB$M_BLK_LOCK        0x4
#define FIB$M_FASTRDSQNOS     0x8
#define FIB$M_SPOOL           0x10
#define FIB$M_WRITECK         0x20
#define FIB$M_SEQONLY         0x40
#define FIB$M_SEQNO           0x80
#define FIB$M_WRITE           0x100
#define FIB$M_READCK          0x200
#define FIB$M_NOREAD          0x400
#define FIB$M_NOTRUNC         0x800
#define FIB$M_CONTROL         0x1000
#define FIB$M_NO_READ_DATA    0x2000
#define FIB$M_EXECUTE         0x10000
#define FIB$M_PRSRV_ATR       0x20000
#define FIB$M_RMSLOCK         0x40000
#define FIB$M_WRITETHRU       0x80000
#define FIB$M_NOLOCK          0x100000
#define FIB$M_NORECORD        0x200000
#define FIB$M_NOVERIFY        0x400000
#define FIB$M_CHANGE_VOL      0x800000
#define FIB$M_REWIND          0x8
#define FIB$M_CURPOS          0x10
#define FIB$M_UPDATE          0x40
#define FIB$M_NAMES_8BIT      0x1
#define FIB$M_NAMES_16BIT     0x2
#define FIB$M_PERCENT_LITERAL 0x4
#define FIB$M_ALLVER          0x8
#define FIB$M_ALLTYP          0x10
#define FIB$M_ALLNAM          0x20
#define FIB$M_CASE_SENSITIVE  0x40
#define FIB$M_SEARCH          0x80
#define FIB$M_WILD            0x100
#define FIB$M_NEWVER          0x200
#define FIB$M_SUPERSEDE       0x400
#define FIB$M_FINDFID         0x800
#define FIB$M_CASE_VARIANT    0x2000
#define FIB$M_LOWVER          0x4000
#define FIB$M_HIGHVER         0x8000
#define FIB$M_ALCON           0x1
#define FIB$M_ALCONB          0x2
#define FIB$M_FILCON          0x4
#define FIB$M_ALDEF           0x8
#define FIB$M_ALLOCATR        0x10
#define FIB$M_EXTEND          0x80
#define FIB$M_TRUNC           0x100
#define FIB$M_NOHDREXT        0x200
#define FIB$M_MARKBAD         0x400
#define FIB$M_NOPLACE         0x4000
#define FIB$M_NOCHARGE        0x8000
#define FIB$M_EXACT           0x1
#define FIB$M_ONCYL           0x2
#define FIB$M_ALT_REQ         0x1
#define FIB$M_ALT_GRANTED     0x2
#define FIB$M_DIRACL          0x4
#define FIB$M_PROPAGATE       0x8
#define FIB$M_NOCOPYACL       0x10
#define FIB$M_NOCOPYOWNER     0x20
#define FIB$M_NOCOPYPROT      0x40
#define FIB$M_EXCLPREVIOUS    0x80
#define FIB$M_ALIAS_ENTRY     0x100
#define FIB$M_WILDFID_FLAG    0x200
#define FIB$M_DID_FILESPEC    0x400
#define FIB$M_FILE_ATTRIBUTES 0xF
#define FIB$M_FILE_CONTENTS   0xF0
#define FIB$M_FLUSH_ON_CLOSE  0xF00
#define FIB$M_ALL_MEM         0x1
#define FIB$M_ALL_GRP         0x2
#define FIB$M_MOD_USE         0x4
#define FIB$M_MOD_PERM        0x8
#define FIB$M_MOD_OVER        0x10

/* Bit positions */
#define FIB$V_NOWRITE         0
#define FIB$V_DLOCK           1
#define FIB$V_BLK_LOCK        2
#define FIB$V_FASTRDSQNOS     3
#define FIB$V_SPOOL           4
#define FIB$V_WRITECK         5
#define FIB$V_SEQONLY         6
#define FIB$V_SEQNO           7
#define FIB$V_WRITE           8
#define FIB$V_READCK          9
#define FIB$V_NOREAD          10
#define FIB$V_NOTRUNC         11
#define FIB$V_CONTROL         12
#define FIB$V_NO_READ_DATA    13
#define FIB$V_EXECUTE         16
#define FIB$V_PRSRV_ATR       17
#define FIB$V_RMSLOCK         18
#define FIB$V_WRITETHRU       19
#define FIB$V_NOLOCK          20
#define FIB$V_NORECORD        21
#define FIB$V_NOVERIFY        22
#define FIB$V_CHANGE_VOL      23
#define FIB$V_REWIND          3
#define FIB$V_CURPOS          4
#define FIB$V_UPDATE          6
#define FIB$V_NAMES_8BIT      0
#define FIB$V_NAMES_16BIT     1
#define FIB$V_PERCENT_LITERAL 2
#define FIB$V_ALLVER          3
#define FIB$V_ALLTYP          4
#define FIB$V_ALLNAM          5
#define FIB$V_CASE_SENSITIVE  6
#define FIB$V_SEARCH          7
#define FIB$V_WILD            8
#define FIB$V_NEWVER          9
#define FIB$V_SUPERSEDE       10
#define FIB$V_FINDFID         11
#define FIB$V_CASE_VARIANT    13
#define FIB$V_LOWVER          14
#define FIB$V_HIGHVER         15
#define FIB$V_ALCON           0
#define FIB$V_ALCONB          1
#define FIB$V_FILCON          2
#define FIB$V_ALDEF           3
#define FIB$V_ALLOCATR        4
#define FIB$V_EXTEND          7
#define FIB$V_TRUNC           8
#define FIB$V_NOHDREXT        9
#define FIB$V_MARKBAD         10
#define FIB$V_NOPLACE         14
#define FIB$V_NOCHARGE        15
#define FIB$V_EXACT           0
#define FIB$V_ONCYL           1
#define FIB$V_ALT_REQ         0
#define FIB$V_ALT_GRANTED     1
#define FIB$V_DIRACL          2
#define FIB$V_PROPAGATE       3
#define FIB$V_NOCOPYACL       4
#define FIB$V_NOCOPYOWNER     5
#define FIB$V_NOCOPYPROT      6
#define FIB$V_EXCLPREVIOUS    7
#define FIB$V_ALIAS_ENTRY     8
#define FIB$V_WILDFID_FLAG    9
#define FIB$V_DID_FILESPEC    10
#define FIB$V_FILE_ATTRIBUTES 0
#define FIB$V_FILE_CONTENTS   4
#define FIB$V_FLUSH_ON_CLOSE  8
#define FIB$V_ALL_MEM         0
#define FIB$V_ALL_GRP         1
#define FIB$V_MOD_USE         2
#define FIB$V_MOD_PERM        3
#define FIB$V_MOD_OVER        4

/* Sizes */
#define FIB$S_FID             6
#define FIB$S_DID             6
#define FIB$S_ALLOC           10
#define FIB$S_LOC_FID         6
#define FIB$S_FILE_ATTRIBUTES 4
#define FIB$S_FILE_CONTENTS   4
#define FIB$S_FLUSH_ON_CLOSE  4
#define FIB$S_SD_FID          6

/* A program may pass only its first part. */
struct fibdef {
  union {
    unsigned int fib$l_acctl;
    struct {
      unsigned int fib$v_nowrite : 1;
      unsigned int fib$v_dlock : 1;
      unsigned int fib$v_blk_lock : 1;
      unsigned int fib$v_fastrdsqnos : 1;
      unsigned int fib$v_spool : 1;
      unsigned int fib$v_writeck : 1;
      unsigned int fib$v_seqonly : 1;
      unsigned int fib$v_seqno : 1;
      unsigned int fib$v_write : 1;
      unsigned int fib$v_readck : 1;
      unsigned int fib$v_noread : 1;
      unsigned int fib$v_notrunc : 1;
      unsigned int fib$v_control : 1;
      unsigned int fib$v_no_read_data : 1;
      unsigned int : 2;
      unsigned int fib$v_execute : 1;
      unsigned int fib$v_prsrv_atr : 1;
      unsigned int fib$v_rmslock : 1;
      unsigned int fib$v_writethru : 1;
      unsigned int fib$v_nolock : 1;
      unsigned int fib$v_norecord : 1;
      unsigned int fib$v_noverify : 1;
      unsigned int fib$v_change_vol : 1;
      unsigned int fib$b_wsize : 8;
    };
  };
  union {
    unsigned short fib$w_fid[3];
    struct {
      unsigned short fib$w_fid_num;
      unsigned short fib$w_fid_seq;
      union {
        unsigned short fib$w_fid_rvn;
        struct {
          unsigned char fib$b_fid_rvn;
          unsigned char fib$b_fid_nmx;
        };
      };
    };
  };
  union {
    unsigned short fib$w_did[3];
    struct {
      unsigned short fib$w_did_num;
      unsigned short fib$w_did_seq;
      union {
        unsigned short fib$w_did_rvn;
        struct {
          unsigned char fib$b_did_rvn;
          unsigned char fib$b_did_nmx;
        };
      };
    };
  };
  unsigned int fib$l_wcc;
  union {
    unsigned short fib$w_nmctl;
    struct {
      unsigned short fib$v_names_8bit : 1;
      unsigned short fib$v_names_16bit : 1;
      unsigned short fib$v_percent_literal : 1;
      unsigned short fib$v_allver : 1;
      unsigned short fib$v_alltyp : 1;
      unsigned short fib$v_allnam : 1;
      unsigned short fib$v_case_sensitive : 1;
      unsigned short fib$v_search : 1;
      unsigned short fib$v_wild : 1;
      unsigned short fib$v_newver : 1;
      unsigned short fib$v_supersede : 1;
      unsigned short fib$v_findfid : 1;
      unsigned short : 1;
      unsigned short fib$v_case_variant : 1;
      unsigned short fib$v_lowver : 1;
      unsigned short fib$v_highver : 1;
    };
  };
  union {
    unsigned short fib$w_exctl;
    unsigned short fib$w_cntrlfunc;
    struct {
      unsigned short fib$v_alcon : 1;
      unsigned short fib$v_alconb : 1;
      unsigned short fib$v_filcon : 1;
      unsigned short fib$v_aldef : 1;
      unsigned short fib$v_allocatr : 1;
      unsigned short : 2;
      unsigned short fib$v_extend : 1;
      unsigned short fib$v_trunc : 1;
      unsigned short fib$v_nohdrext : 1;
      unsigned short fib$v_markbad : 1;
      unsigned short : 3;
      unsigned short fib$v_noplace : 1;
      unsigned short fib$v_nocharge : 1;
    };
  };
  union {
    unsigned int fib$l_exsz;
    unsigned int fib$l_cntrlval;
  };
  unsigned int fib$l_exvbn;
  unsigned char fib$b_alopts;
  unsigned char fib$b_alalign;
  unsigned short fib$w_alloc[5];
  unsigned short fib$w_verlimit;
  unsigned char fib$b_agent_mode;
  unsigned char fib$b_ru_facility;
  unsigned int fib$l_aclctx;
  unsigned int fib$l_acl_status;
  unsigned int fib$l_status;
  unsigned int fib$l_alt_access;
  unsigned int fib$l_mov_svbn;
  unsigned int fib$l_mov_vbncnt;
  unsigned short fib$w_file_hdrseq_incr;
  unsigned short fib$w_dir_hdrseq_incr;
  unsigned short fib$w_file_dataseq_incr;
  unsigned short fib$w_dir_dataseq_incr;
  unsigned int fib$l_caching_options;
  unsigned short fib$w_sd_fid[3];
  unsigned short __fib_spare1;
  unsigned char fib$b_name_format_in;
  unsigned char fib$b_name_format_out;
  unsigned char fib$b_ascname_format;
  unsigned char __fib_spare2;
};
__STARLET_BLOCK(fibdef, FIBDEF)

/* Programs test for these to learn whether they may leave out the names of the unions. */
#define fib$l_acctl fib$l_acctl
#define fib$w_fid   fib$w_fid
#define fib$w_did   fib$w_did
#define fib$w_nmctl fib$w_nmctl
#define fib$w_exctl fib$w_exctl

#endif
