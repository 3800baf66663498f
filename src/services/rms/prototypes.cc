// The control blocks that C programs copy before they fill in their own. They hold no address, so
// the loader has nothing to do for them.

#include <rms.h>

extern "C" {

FAB cc$rms_fab = {.fab$b_bid = FAB$C_BID,
                  .fab$b_bln = FAB$C_BLN,
                  .fab$b_fac = FAB$M_GET,
                  .fab$b_org = FAB$C_SEQ,
                  .fab$b_rfm = FAB$C_VAR};
RAB cc$rms_rab = {RAB$C_BID, RAB$C_BLN};
RAB64 cc$rms_rab64 = {RAB64$C_BID, RAB64$C_BLN64};
NAM cc$rms_nam = {NAM$C_BID, NAM$C_BLN};
NAML cc$rms_naml = {NAML$C_BID, NAML$C_BLN};
XABALL cc$rms_xaball = {XAB$C_ALL, XAB$C_ALLLEN};
XABDAT cc$rms_xabdat = {XAB$C_DAT, XAB$C_DATLEN};
XABFHC cc$rms_xabfhc = {XAB$C_FHC, XAB$C_FHCLEN};
XABITM cc$rms_xabitm = {XAB$C_ITM, XAB$C_ITMLEN};
XABKEY cc$rms_xabkey = {XAB$C_KEY, XAB$C_KEYLEN};
XABPRO cc$rms_xabpro = {.xab$b_cod = XAB$C_PRO, .xab$b_bln = XAB$C_PROLEN, .xab$w_pro = 0xFFFF};
XABRDT cc$rms_xabrdt = {XAB$C_RDT, XAB$C_RDTLEN};
XABSUM cc$rms_xabsum = {XAB$C_SUM, XAB$C_SUMLEN};
XABTRM cc$rms_xabtrm = {XAB$C_TRM, XAB$C_TRMLEN};

}  // extern "C"
