/* Options, codes and condition values of the SOR$ routines. */
#ifndef __SORDEF_LOADED
#define __SORDEF_LOADED 1
#pragma GCC system_header

/* Options. The value of SEQ_CHECK is Starlet's own. */
#define SOR$M_STABLE    0x1
#define SOR$M_EBCDIC    0x2
#define SOR$M_MULTI     0x4
#define SOR$M_NOSIGNAL  0x8
#define SOR$M_SEQ_CHECK 0x10
#define SOR$M_NODUPS    0x40

/* Sort processes */
#define SOR$GK_RECORD  1
#define SOR$GK_TAG     2
#define SOR$GK_INDEX   3
#define SOR$GK_ADDRESS 4

/* Statistics */
#define SOR$K_IDENT      0
#define SOR$K_REC_INP    1
#define SOR$K_REC_SOR    2
#define SOR$K_REC_OUT    3
#define SOR$K_LRL_INP    4
#define SOR$K_LRL_INT    5
#define SOR$K_LRL_OUT    6
#define SOR$K_NODES      7
#define SOR$K_INI_RUNS   8
#define SOR$K_MRG_ORDER  9
#define SOR$K_MRG_PASSES 10
#define SOR$K_WRK_ALQ    11
#define SOR$K_MBC_INP    12
#define SOR$K_MBC_OUT    13
#define SOR$K_MBF_INP    14
#define SOR$K_MBF_OUT    15

/* Usages for SOR$DTYPE. Their values are Starlet's own. */
#define SOR$K_ROUTINE   1
#define SOR$K_NCS_TABLE 2

/* Condition values */
#define SOR$_FACILITY   28
#define SOR$_MISS_KEY   1867780
#define SOR$_WORK_DEV   1867786
#define SOR$_NO_WRK     1867794
#define SOR$_VM_FAIL    1867804
#define SOR$_WS_FAIL    1867812
#define SOR$_SORT_ON    1867820
#define SOR$_BAD_KEY    1867828
#define SOR$_NUM_KEY    1867836
#define SOR$_BAD_LEN    1867844
#define SOR$_ONE_IN     1867852
#define SOR$_IND_OVR    1867860
#define SOR$_INCONSIS   1867868
#define SOR$_VAR_FIX    1867872
#define SOR$_BAD_TYPE   1867884
#define SOR$_LRL_MISS   1867892
#define SOR$_BAD_SPEC   1867900
#define SOR$_BAD_LRL    1867906
#define SOR$_BAD_FILE   1867916
#define SOR$_BAD_ADR    1867924
#define SOR$_MAP        1867932
#define SOR$_EXTEND     1867940
#define SOR$_KEY_LEN    1867946
#define SOR$_CLEAN_UP   1867956
#define SOR$_BAD_MERGE  1867962
#define SOR$_BAD_ROUTIN 1867972
#define SOR$_INP_FILES  1867980
#define SOR$_BAD_ORDER  1867984
#define SOR$_DUP_OUTPUT 1867996
#define SOR$_MISS_PARAM 1868004
#define SOR$_END_SORT   1868009
#define SOR$_KEYED      1868018
#define SOR$_BAD_SRL    1868024
#define SOR$_NODUPEXC   1868036
#define SOR$_DELETE1    1868041
#define SOR$_DELETE2    1868049
#define SOR$_DELBOTH    1868057
#define SOR$_NYI        1868066
#define SOR$_RTNERROR   1868074
#define SOR$_KEYAMBINC  1868084
#define SOR$_OBS_0      1868092
#define SOR$_ROPRAND    1868098
#define SOR$_UNDOPTION  1868108
#define SOR$_STABLEEXC  1868116
#define SOR$_SRTIWA     1868124
#define SOR$_SPCOVR     1868128
#define SOR$_SPCMIS     1868136
#define SOR$_SPCSIS     1868144
#define SOR$_SPCIVP     1868156
#define SOR$_SPCIVS     1868164
#define SOR$_SPCIVC     1868172
#define SOR$_SPCIVF     1868180
#define SOR$_SPCIVD     1868188
#define SOR$_SPCIVX     1868196
#define SOR$_SPCIVK     1868204
#define SOR$_SPCIVI     1868212
#define SOR$_INCNOKEY   1868220
#define SOR$_INCNODATA  1868228
#define SOR$_INVFOLD    1868234
#define SOR$_OPERFAIL   1868244
#define SOR$_REQ_ALT    1868251
#define SOR$_USE_ALT    1868259
#define SOR$_COL_ADJ    1868268
#define SOR$_COL_CMPLX  1868276
#define SOR$_COL_CHAR   1868284
#define SOR$_COL_PAD    1868292
#define SOR$_COL_THREE  1868300
#define SOR$_BADDTYPE   1868306
#define SOR$_BADLENOFF  1868314
#define SOR$_BADOCCURS  1868324
#define SOR$_BADOVRLAY  1868330
#define SOR$_BADPROTCL  1868340
#define SOR$_CDDERROR   1868348
#define SOR$_ILLBASE    1868354
#define SOR$_ILLLITERL  1868364
#define SOR$_ILLSCALE   1868370
#define SOR$_INCDIGITS  1868378
#define SOR$_MISLENOFF  1868384
#define SOR$_MULTIDIM   1868394
#define SOR$_NOTRECORD  1868404
#define SOR$_SIGNCOMPQ  1868408
#define SOR$_UNSUPLEVL  1868420
#define SOR$_ENDDIAGS   1868427
#define SOR$_OPREPLY    1868435
#define SOR$_CHKPNT     1868441
#define SOR$_ODD_LEN    1868452

/* Those that every facility shares. Their severities are Starlet's own. */
#define SOR$_OPENIN    1839260
#define SOR$_OPENOUT   1839268
#define SOR$_READERR   1839284
#define SOR$_WRITEERR  1839316
#define SOR$_CLOSEIN   1839188
#define SOR$_CLOSEOUT  1839196
#define SOR$_BADLOGIC  1839396
#define SOR$_INSVIRMEM 1839860
#define SOR$_BADVALUE  1839380
#define SOR$_SYSERROR  1839540

#endif
