/* A terminal's types, speeds and characteristics. */
#ifndef __TTDEF_LOADED
#define __TTDEF_LOADED 1
#pragma GCC system_header

/* Types */
#define TT$_UNKNOWN      0
#define TT$_VT05         1
#define TT$_VT173        3
#define TT$_LA36         32
#define TT$_LA120        33
#define TT$_VT5X         64
#define TT$_VT52         64
#define TT$_VT55         65
#define TT$_VT100        96
#define TT$_VT101        97
#define TT$_VT102        98
#define TT$_VT105        99
#define TT$_VT125        100
#define TT$_VT131        101
#define TT$_VT132        102
#define TT$_VT200_SERIES 110
#define TT$_PRO_SERIES   111
#define TT$_VT300_SERIES 112
#define TT$_VT400_SERIES 113
#define TT$_VT500_SERIES 114

/* Speeds */
#define TT$C_BAUD_50    1
#define TT$C_BAUD_75    2
#define TT$C_BAUD_110   3
#define TT$C_BAUD_134   4
#define TT$C_BAUD_150   5
#define TT$C_BAUD_300   6
#define TT$C_BAUD_600   7
#define TT$C_BAUD_1200  8
#define TT$C_BAUD_1800  9
#define TT$C_BAUD_2000  10
#define TT$C_BAUD_2400  11
#define TT$C_BAUD_3600  12
#define TT$C_BAUD_4800  13
#define TT$C_BAUD_7200  14
#define TT$C_BAUD_9600  15
#define TT$C_BAUD_19200 16
#define TT$C_BAUD_38400 17

/* Masks */
#define TT$M_PASSALL    0x1
#define TT$M_NOECHO     0x2
#define TT$M_NOTYPEAHD  0x4
#define TT$M_ESCAPE     0x8
#define TT$M_HOSTSYNC   0x10
#define TT$M_TTSYNC     0x20
#define TT$M_SCRIPT     0x40
#define TT$M_LOWER      0x80
#define TT$M_MECHTAB    0x100
#define TT$M_WRAP       0x200
#define TT$M_CRFILL     0x400
#define TT$M_LFFILL     0x800
#define TT$M_SCOPE      0x1000
#define TT$M_REMOTE     0x2000
#define TT$M_HOLDSCREEN 0x4000
#define TT$M_EIGHTBIT   0x8000
#define TT$M_MBXDSABL   0x10000
#define TT$M_NOBRDCST   0x20000
#define TT$M_READSYNC   0x40000
#define TT$M_MECHFORM   0x80000
#define TT$M_HALFDUP    0x100000
#define TT$M_MODEM      0x200000
#define TT$M_OPER       0x400000

/* Bit positions */
#define TT$V_PASSALL    0
#define TT$V_NOECHO     1
#define TT$V_NOTYPEAHD  2
#define TT$V_ESCAPE     3
#define TT$V_HOSTSYNC   4
#define TT$V_TTSYNC     5
#define TT$V_SCRIPT     6
#define TT$V_LOWER      7
#define TT$V_MECHTAB    8
#define TT$V_WRAP       9
#define TT$V_CRFILL     10
#define TT$V_LFFILL     11
#define TT$V_SCOPE      12
#define TT$V_REMOTE     13
#define TT$V_HOLDSCREEN 14
#define TT$V_EIGHTBIT   15
#define TT$V_MBXDSABL   16
#define TT$V_NOBRDCST   17
#define TT$V_READSYNC   18
#define TT$V_MECHFORM   19
#define TT$V_HALFDUP    20
#define TT$V_MODEM      21
#define TT$V_OPER       22

/* The length of a page is the top byte. */
#define TT$M_PAGE 0xFF000000
#define TT$V_PAGE 24
#define TT$S_PAGE 8

union ttdef {
  struct {
    unsigned int tt$v_passall : 1;
    unsigned int tt$v_noecho : 1;
    unsigned int tt$v_notypeahd : 1;
    unsigned int tt$v_escape : 1;
    unsigned int tt$v_hostsync : 1;
    unsigned int tt$v_ttsync : 1;
    unsigned int tt$v_script : 1;
    unsigned int tt$v_lower : 1;
    unsigned int tt$v_mechtab : 1;
    unsigned int tt$v_wrap : 1;
    unsigned int tt$v_crfill : 1;
    unsigned int tt$v_lffill : 1;
    unsigned int tt$v_scope : 1;
    unsigned int tt$v_remote : 1;
    unsigned int tt$v_holdscreen : 1;
    unsigned int tt$v_eightbit : 1;
    unsigned int tt$v_mbxdsabl : 1;
    unsigned int tt$v_nobrdcst : 1;
    unsigned int tt$v_readsync : 1;
    unsigned int tt$v_mechform : 1;
    unsigned int tt$v_halfdup : 1;
    unsigned int tt$v_modem : 1;
    unsigned int tt$v_oper : 1;
    unsigned int : 1;
    unsigned int tt$v_page : 8;
  };
};
#ifdef __NEW_STARLET
typedef union ttdef TTDEF;
#endif

#endif
