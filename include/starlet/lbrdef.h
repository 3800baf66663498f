/* The functions, library types and condition values of the LBR$ routines. */
#ifndef __LBRDEF_LOADED
#define __LBRDEF_LOADED 1
#pragma GCC system_header

#define LBR$C_CREATE 0
#define LBR$C_READ   1
#define LBR$C_UPDATE 2

#define LBR$C_TYP_UNK    0
#define LBR$C_TYP_OBJ    1
#define LBR$C_TYP_MLB    2
#define LBR$C_TYP_HLP    3
#define LBR$C_TYP_TXT    4
#define LBR$C_TYP_SHSTB  5
#define LBR$C_TYP_NCS    6
#define LBR$C_TYP_EOBJ   7
#define LBR$C_TYP_ESHSTB 8

#define LBR$C_MAXCTL    64
#define LBR$C_MAXHDRSIZ 128
#define LBR$C_MAXKEYLEN 128
#define LBR$C_MAXRECSIZ 2048
#define LBR$C_PAGESIZE  512

#define LBR$_NORMAL     2523137
#define LBR$_OLDLIBRARY 2523161
#define LBR$_HDRTRUNC   2525184
#define LBR$_NULIDX     2525200
#define LBR$_RECTRUNC   2525216
#define LBR$_TYPMISMCH  2525232
#define LBR$_NOMTCHFOU  2525240
#define LBR$_DUPKEY     2527242
#define LBR$_ILLCTL     2527250
#define LBR$_ILLIDXNUM  2527266
#define LBR$_ILLFMT     2527274
#define LBR$_ILLFUNC    2527282
#define LBR$_ILLOP      2527290
#define LBR$_ILLTYP     2527298
#define LBR$_INVKEY     2527306
#define LBR$_INVRFA     2527322
#define LBR$_KEYNOTFND  2527330
#define LBR$_LIBNOTOPN  2527338
#define LBR$_LKPNOTDON  2527346
#define LBR$_LIBOPN     2527354
#define LBR$_NOFILNAM   2527362
#define LBR$_BADPARAM   2527426

#endif
