/* The structures have VMS's layouts, in both styles. Also compiled as C++. */
#include <accdef.h>
#include <capdef.h>
#include <descrip.h>
#include <devdef.h>
#include <gen64def.h>
#include <iledef.h>
#include <ints.h>
#include <iosadef.h>
#include <iosbdef.h>
#include <prcdef.h>
#include <prvdef.h>
#include <pscandef.h>
#include <seciddef.h>
#include <stddef.h>
#include <string.h>
#include <stsdef.h>
#include <va_rangedef.h>
#include <vadef.h>

#include "check.h"

#ifndef __NEW_STARLET
typedef struct accdef ACCDEF;
typedef union capdef CAPDEF;
typedef union devdef DEVDEF;
typedef union prcdef PRCDEF;
typedef union prvdef PRVDEF;
typedef union pscandef PSCANDEF;
typedef union stsdef STSDEF;
#endif

/* With just the bits of the mask set, the field is full; with all the others set, it is empty. */
#define CHECK_FIELD(type, field, mask)            \
  do {                                            \
    type record;                                  \
    const uint64 bits = (mask), others = ~bits;   \
    memcpy(&record, &bits, sizeof record);        \
    CHECK(record.field == bits / (bits & -bits)); \
    memcpy(&record, &others, sizeof record);      \
    CHECK(record.field == 0);                     \
  } while (0)

static void DescriptorsDescribeTheirText(void) {
  $DESCRIPTOR(narrow, "four");
  $DESCRIPTOR64(wide, "three");
  CHECK(narrow.dsc$w_length == 4 && strcmp(narrow.dsc$a_pointer, "four") == 0);
  CHECK(narrow.dsc$b_dtype == DSC$K_DTYPE_T && narrow.dsc$b_class == DSC$K_CLASS_S);
  CHECK(sizeof narrow == 2 * sizeof(void*));
  CHECK(wide.dsc64$w_mbo == 1 && wide.dsc64$l_mbmo == -1 && wide.dsc64$q_length == 5);
  CHECK(strcmp(wide.dsc64$pq_pointer, "three") == 0 && sizeof wide == DSC64$K_S_BLN);
  CHECK(offsetof(struct dsc64$descriptor_s, dsc64$pq_pointer) == 16);
  if (sizeof(void*) == 4) {
    CHECK(sizeof(struct dsc$descriptor_sd) == DSC$K_SD_BLN);
    CHECK(offsetof(struct dsc$descriptor_a, dsc$b_dimct) == 11);
    CHECK(offsetof(struct dsc$descriptor_a, dsc$l_arsize) == 12);
  }
}

static void ItemListEntriesHaveTheirStatedLengths(void) {
  CHECK(sizeof(ILE3) == ILE3$K_LENGTH && sizeof(ILE2) == ILE2$K_LENGTH);
  CHECK(offsetof(ILE3, ile3$w_code) == 2 && offsetof(ILE3, ile3$ps_bufaddr) == sizeof(void*));
  CHECK(sizeof(ILEB_64) == ILEB_64$K_LENGTH && sizeof(ILEA_64) == ILEA_64$K_LENGTH);
  CHECK(offsetof(ILEB_64, ileb_64$l_mbmo) == 4 && offsetof(ILEB_64, ileb_64$q_length) == 8);
  CHECK(offsetof(ILEB_64, ileb_64$pq_bufaddr) == 16);
  CHECK(offsetof(ILEB_64, ileb_64$pq_retlen_addr) == 24);
}

static void QuadwordsOverlayTheirParts(void) {
  CHECK(sizeof(IOSB) == 8 && sizeof(GENERIC_64) == 8);
  CHECK_FIELD(IOSB, iosb$w_status, 0xFFFF);
  CHECK_FIELD(IOSB, iosb$w_bcnt, 0xFFFF0000);
  CHECK_FIELD(IOSB, iosb$l_pid, (uint64)0xFFFFFFFF << 32);
  CHECK_FIELD(IOSB, iosb$l_bcnt, (uint64)0xFFFFFFFF << 16);
  CHECK_FIELD(IOSB, iosb$l_getxxi_status, 0xFFFFFFFF);
  CHECK_FIELD(GENERIC_64, gen64$l_longword[1], (uint64)0xFFFFFFFF << 32);
}

static void TheTerminationMessageHas84Bytes(void) {
  CHECK(sizeof(ACCDEF) == ACC$K_TERMLEN);
  CHECK(offsetof(ACCDEF, acc$l_finalsts) == 4);
  CHECK(offsetof(ACCDEF, acc$l_pid) == 8);
  CHECK(offsetof(ACCDEF, acc$q_termtime) == 16);
  CHECK(offsetof(ACCDEF, acc$t_username) == 32);
  CHECK(offsetof(ACCDEF, acc$l_cputim) == 44);
  CHECK(offsetof(ACCDEF, acc$q_login) == 72);
  CHECK(offsetof(ACCDEF, acc$l_owner) == 80);
}

static void BitFieldsAgreeWithTheirMasks(void) {
  CHECK(sizeof(PRVDEF) == 8 && sizeof(STSDEF) == 4 && sizeof(DEVDEF) == 4);
  CHECK_FIELD(PRVDEF, prv$v_cmkrnl, PRV$M_CMKRNL);
  CHECK_FIELD(PRVDEF, prv$v_world, PRV$M_WORLD);
  CHECK_FIELD(PRVDEF, prv$v_altpri, PRV$M_ALTPRI);
  CHECK_FIELD(PRVDEF, prv$v_detach, PRV$M_DETACH);
  CHECK_FIELD(PRVDEF, prv$v_share, PRV$M_SHARE);
  CHECK_FIELD(PRVDEF, prv$v_security, PRV$M_SECURITY);
  CHECK_FIELD(STSDEF, sts$v_severity, STS$M_SEVERITY);
  CHECK_FIELD(STSDEF, sts$v_cond_id, STS$M_COND_ID);
  CHECK_FIELD(STSDEF, sts$v_control, STS$M_CONTROL);
  CHECK_FIELD(STSDEF, sts$v_success, STS$M_SUCCESS);
  CHECK_FIELD(STSDEF, sts$v_msg_no, STS$M_MSG_NO);
  CHECK_FIELD(STSDEF, sts$v_fac_no, STS$M_FAC_NO);
  CHECK_FIELD(STSDEF, sts$v_inhib_msg, STS$M_INHIB_MSG);
  CHECK_FIELD(STSDEF, sts$v_code, STS$M_CODE);
  CHECK_FIELD(STSDEF, sts$v_fac_sp, STS$M_FAC_SP);
  CHECK_FIELD(STSDEF, sts$v_cust_def, STS$M_CUST_DEF);
  CHECK_FIELD(CAPDEF, cap$v_user16, CAP$M_USER16);
  CHECK_FIELD(CAPDEF, cap$v_cpu31, CAP$M_CPU31);
  CHECK_FIELD(CAPDEF, cap$v_flag_check_cpu_active, CAP$M_FLAG_CHECK_CPU_ACTIVE);
  CHECK_FIELD(DEVDEF, dev$v_mbx, DEV$M_MBX);
  CHECK_FIELD(DEVDEF, dev$v_wck, DEV$M_WCK);
  CHECK_FIELD(DEVDEF, dev$v_clu, DEV$M_CLU);
  CHECK_FIELD(PRCDEF, prc$v_kt_limit, PRC$M_KT_LIMIT);
  CHECK_FIELD(PRCDEF, prc$v_login, PRC$M_LOGIN);
  CHECK_FIELD(PSCANDEF, pscan$v_neq, PSCAN$M_NEQ);
}

static void StatusMacrosExtractFields(void) {
  const unsigned status = STS$M_INHIB_MSG | 21 << 16 | STS$M_FAC_SP | 9 << 3 | STS$K_ERROR;
  CHECK(!$VMS_STATUS_SUCCESS(status) && $VMS_STATUS_SUCCESS(status | 1));
  CHECK($VMS_STATUS_SEVERITY(status) == STS$K_ERROR && $VMS_STATUS_INHIB_MSG(status) == 1);
  CHECK($VMS_STATUS_FAC_NO(status) == 21 && $VMS_STATUS_CODE(status) == 9);
}

static void MemoryRecordsHaveOneSize(void) {
  SECID id;
  id.secid$l_version = 0x01000005;
  CHECK(sizeof id == SECID$K_LENGTH && id.secid$v_major_id == 1 && id.secid$v_minor_id == 5);
  CHECK(sizeof(VA_RANGE) == 8 && offsetof(VA_RANGE, va_range$ps_end_va) == 4);
  CHECK(sizeof(REGSUM) == VA$C_REGSUM_LENGTH && offsetof(REGSUM, va$pq_first_free_va) == 32);
  CHECK(sizeof(IOSA) == 32 && offsetof(IOSA, iosa$ph_upsec_nowrt_va) == 16);
}

int main(void) {
  MemoryRecordsHaveOneSize();
  DescriptorsDescribeTheirText();
  ItemListEntriesHaveTheirStatedLengths();
  QuadwordsOverlayTheirParts();
  TheTerminationMessageHas84Bytes();
  BitFieldsAgreeWithTheirMasks();
  StatusMacrosExtractFields();
  return failures;
}
