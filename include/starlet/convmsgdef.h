/* Condition values of the CONV$ routines. The names are VMS's, and the values are Starlet's own. */
#ifndef __CONVMSGDEF_LOADED
#define __CONVMSGDEF_LOADED 1
#pragma GCC system_header

#define CONV$_FACILITY 3002
#define CONV$_BADBLK   196771852
#define CONV$_FATALEXC 196771860
#define CONV$_NOKEY    196771868
#define CONV$_NOTIDX   196771876
#define CONV$_NOTSEQ   196771884
#define CONV$_ORDER    196771892
#define CONV$_DUP      196771896
#define CONV$_KEY      196771904
#define CONV$_PAD      196771912
#define CONV$_RSK      196771920
#define CONV$_RTL      196771928
#define CONV$_RTS      196771936
#define CONV$_VFC      196771944
#define CONV$_OPENIN   196743324
#define CONV$_OPENOUT  196743332
#define CONV$_READERR  196743348
#define CONV$_WRITEERR 196743380
#define CONV$_CLOSEIN  196743252
#define CONV$_CLOSEOUT 196743260
#define CONV$_CONFQUAL 196743908

#endif
