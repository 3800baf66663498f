/* Condition values of the FDL$ routines. The names are VMS's, but for UNSUPPORTED and DAMAGED,
   and the values are Starlet's own. */
#ifndef __FDLMSGDEF_LOADED
#define __FDLMSGDEF_LOADED 1
#pragma GCC system_header

#define FDL$_FACILITY    3001
#define FDL$_ABKW        196706314
#define FDL$_ABPRIKW     196706322
#define FDL$_ILL_ARG     196706330
#define FDL$_INVBLK      196706338
#define FDL$_MULPRI      196706346
#define FDL$_OUTORDER    196706354
#define FDL$_SYNTAX      196706362
#define FDL$_UNPRIKW     196706370
#define FDL$_UNQUAKW     196706378
#define FDL$_UNSECKW     196706386
#define FDL$_VALERR      196706394
#define FDL$_VALPRI      196706402
#define FDL$_UNSUPPORTED 196706410
#define FDL$_DAMAGED     196706418
#define FDL$_OPENIN      196677786
#define FDL$_OPENOUT     196677794
#define FDL$_READERR     196677810
#define FDL$_WRITEERR    196677842
#define FDL$_CLOSEIN     196677714
#define FDL$_CLOSEOUT    196677722
#define FDL$_CREATED     196677747

#endif
