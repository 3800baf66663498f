#include "fdl/language/attribute.h"

#include <rms.h>

#include <cstring>

namespace starlet::fdl {
namespace {

using enum Primary;
using enum Kind;
using enum Shown;

constexpr std::uint8_t kCarriageBits = FAB$M_CR | FAB$M_FTN | FAB$M_PRN;

// clang-format off
#define IN(block, member) offsetof(block, member), sizeof(block::member)
#define SEGMENT(n) \
    {kKey, "SEG" #n "_LENGTH", kNumber, kUnlessZero, IN(XABKEY, xab$b_siz##n)}, \
    {kKey, "SEG" #n "_POSITION", kNumber, kAlways, IN(XABKEY, xab$w_pos##n), INT16_MAX}

constexpr Attribute kAttributes[] = {
    // SYSTEM
    {kSystem, "DEVICE", kIgnored},
    {kSystem, "SOURCE", kIgnored},
    {kSystem, "TARGET", kIgnored},

    // FILE
    {kFile, "ALLOCATION", kNumber, kUnlessZero, IN(FAB, fab$l_alq)},
    {kFile, "ASYNCHRONOUS", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_ASY},
    {kFile, "BEST_TRY_CONTIGUOUS", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_CBT},
    {kFile, "BUCKET_SIZE", kNumber, kUnlessZero, IN(FAB, fab$b_bks), 63},
    {kFile, "CLUSTER_SIZE", kIgnored},
    {kFile, "CONTEXT", kNumber, kAtRunTime, IN(FAB, fab$l_ctx)},
    {kFile, "CONTIGUOUS", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_CTG},
    {kFile, "CREATE_IF", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_CIF},
    {kFile, "DEFAULT_NAME", kDefaultName, kAtRunTime},
    {kFile, "DEFERRED_WRITE", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_DFW},
    {kFile, "DELETE_ON_CLOSE", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_DLT},
    {kFile, "DIRECTORY_ENTRY", kInverseSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_TMP},
    {kFile, "ERASE_ON_DELETE", kRefused},
    {kFile, "EXTENSION", kNumber, kUnlessZero, IN(FAB, fab$w_deq)},
    {kFile, "FILE_MONITORING", kIgnored},
    {kFile, "GLBUFF_CNT_V83", kIgnored},
    {kFile, "GLBUFF_FLAGS_V83", kIgnored},
    {kFile, "GLOBAL_BUFFER_COUNT", kNumber, kUnlessZero, IN(FAB, fab$w_gbc)},
    {kFile, "MAX_RECORD_NUMBER", kNumber, kUnlessZero, IN(FAB, fab$l_mrn), INT32_MAX},
    {kFile, "MAXIMIZE_VERSION", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_MXV},
    {kFile, "MT_BLOCK_SIZE", kNumber, kAtRunTime, IN(FAB, fab$w_bls)},
    {kFile, "MT_CLOSE_REWIND", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_RWC},
    {kFile, "MT_CURRENT_POSITION", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_POS},
    {kFile, "MT_NOT_EOF", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_NEF},
    {kFile, "MT_OPEN_REWIND", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_RWO},
    {kFile, "MT_PROTECTION", kIgnored},
    {kFile, "NAME", kName, kUnlessZero},
    {kFile, "NON_FILE_STRUCTURED", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_NFS},
    {kFile, "ORGANIZATION", kOrganization, kAlways, IN(FAB, fab$b_org)},
    {kFile, "OUTPUT_FILE_PARSE", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_OFP},
    {kFile, "OWNER", kIgnored},
    {kFile, "PRINT_ON_CLOSE", kRefused},
    {kFile, "PROTECTION", kProtection, kAlways},
    {kFile, "READ_CHECK", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_RCK},
    {kFile, "REVISION", kIgnored},
    {kFile, "SEQUENTIAL_ONLY", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_SQO},
    {kFile, "STORED_SEMANTICS", kRefused},
    {kFile, "SUBMIT_ON_CLOSE", kRefused},
    {kFile, "SUPERSEDE", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_SUP},
    {kFile, "TEMPORARY", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_TMD},
    {kFile, "TRUNCATE_ON_CLOSE", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_TEF},
    {kFile, "USER_FILE_OPEN", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_UFO},
    {kFile, "WINDOW_SIZE", kIgnored},
    {kFile, "WRITE_CHECK", kSwitch, kAtRunTime, IN(FAB, fab$l_fop), FAB$M_WCK},

    // DATE
    {kDate, "BACKUP", kTime, kUnlessZero, IN(XABDAT, xab$q_bdt)},
    {kDate, "CREATION", kTime, kUnlessZero, IN(XABDAT, xab$q_cdt)},
    {kDate, "EXPIRATION", kTime, kUnlessZero, IN(XABDAT, xab$q_edt)},
    {kDate, "REVISION", kTime, kUnlessZero, IN(XABDAT, xab$q_rdt)},

    // RECORD
    {kRecord, "BLOCK_SPAN", kInverseSwitch, kAlways, IN(FAB, fab$b_rat), FAB$M_BLK},
    {kRecord, "CARRIAGE_CONTROL", kCarriageControl, kAlways, IN(FAB, fab$b_rat), kCarriageBits},
    {kRecord, "CONTROL_FIELD_SIZE", kNumber, kUnlessZero, IN(FAB, fab$b_fsz)},
    {kRecord, "FORMAT", kFormat, kAlways, IN(FAB, fab$b_rfm)},
    {kRecord, "MSB_RECORD_LENGTH", kSwitch, kUnlessZero, IN(FAB, fab$b_rat), FAB$M_MSB},
    {kRecord, "SIZE", kNumber, kAlways, IN(FAB, fab$w_mrs), INT16_MAX},

    // ACCESS
    {kAccess, "BLOCK_IO", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_BIO},
    {kAccess, "DELETE", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_DEL},
    {kAccess, "GET", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_GET},
    {kAccess, "PUT", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_PUT},
    {kAccess, "RECORD_IO", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_BRO},
    {kAccess, "TRUNCATE", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_TRN},
    {kAccess, "UPDATE", kSwitch, kAtRunTime, IN(FAB, fab$b_fac), FAB$M_UPD},

    // SHARING
    {kSharing, "DELETE", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_SHRDEL},
    {kSharing, "GET", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_SHRGET},
    {kSharing, "MULTISTREAM", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_MSE},
    {kSharing, "PROHIBIT", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_NIL},
    {kSharing, "PUT", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_SHRPUT},
    {kSharing, "UPDATE", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_SHRUPD},
    {kSharing, "USER_INTERLOCK", kSwitch, kAtRunTime, IN(FAB, fab$b_shr), FAB$M_UPI},

    // CONNECT
    {kConnect, "ASYNCHRONOUS", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_ASY},
    {kConnect, "BLOCK_IO", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_BIO},
    {kConnect, "BUCKET_CODE", kNumber, kAtRunTime, IN(RAB, rab$l_bkt)},
    {kConnect, "CONTEXT", kNumber, kAtRunTime, IN(RAB, rab$l_ctx)},
    {kConnect, "END_OF_FILE", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_EOF},
    {kConnect, "FAST_DELETE", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_FDL},
    {kConnect, "FILL_BUCKETS", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_LOA},
    {kConnect, "KEY_GREATER_EQUAL", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_KGE},
    {kConnect, "KEY_GREATER_THAN", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_KGT},
    {kConnect, "KEY_LIMIT", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_LIM},
    {kConnect, "KEY_OF_REFERENCE", kNumber, kAtRunTime, IN(RAB, rab$b_krf)},
    {kConnect, "LOCATE_MODE", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_LOC},
    {kConnect, "LOCK_ON_READ", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_REA},
    {kConnect, "LOCK_ON_WRITE", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_RLK},
    {kConnect, "MANUAL_UNLOCKING", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_ULK},
    {kConnect, "MULTIBLOCK_COUNT", kNumber, kAtRunTime, IN(RAB, rab$b_mbc)},
    {kConnect, "MULTIBUFFER_COUNT", kNumber, kAtRunTime, IN(RAB, rab$b_mbf)},
    {kConnect, "NOLOCK", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_NLK},
    {kConnect, "NONEXISTENT_RECORD", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_NXR},
    {kConnect, "READ_AHEAD", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_RAH},
    {kConnect, "READ_REGARDLESS", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_RRL},
    {kConnect, "TIMEOUT_ENABLE", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_TMO},
    {kConnect, "TIMEOUT_PERIOD", kNumber, kAtRunTime, IN(RAB, rab$b_tmo)},
    {kConnect, "TRUNCATE_ON_PUT", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_TPT},
    {kConnect, "TT_CANCEL_CONTROL_O", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_CCO},
    {kConnect, "TT_PROMPT", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_PMT},
    {kConnect, "TT_PURGE_TYPE_AHEAD", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_PTA},
    {kConnect, "TT_READ_NOECHO", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_RNE},
    {kConnect, "TT_READ_NOFILTER", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_RNF},
    {kConnect, "TT_UPCASE_INPUT", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_CVT},
    {kConnect, "UPDATE_IF", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_UIF},
    {kConnect, "WAIT_FOR_RECORD", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_WAT},
    {kConnect, "WRITE_BEHIND", kSwitch, kAtRunTime, IN(RAB, rab$l_rop), RAB$M_WBH},

    // NETWORK
    {kNetwork, "BLOCK_COUNT", kIgnored},
    {kNetwork, "LINK_CACHE_ENABLE", kIgnored},
    {kNetwork, "LINK_TIMEOUT", kIgnored},
    {kNetwork, "NETWORK_DATA_CHECKING", kIgnored},

    // JOURNALING
    {kJournaling, "AFTER_IMAGE", kRefused},
    {kJournaling, "AFTER_NAME", kRefused},
    {kJournaling, "AUDIT_NAME", kRefused},
    {kJournaling, "AUDIT_TRAIL", kRefused},
    {kJournaling, "BEFORE_IMAGE", kRefused},
    {kJournaling, "BEFORE_NAME", kRefused},
    {kJournaling, "RECOVERY_UNIT", kRefused},

    // AREA
    {kArea, "ALLOCATION", kNumber, kAlways, IN(XABALL, xab$l_alq)},
    {kArea, "BEST_TRY_CONTIGUOUS", kSwitch, kUnlessZero, IN(XABALL, xab$b_aop), XAB$M_CBT},
    {kArea, "BUCKET_SIZE", kNumber, kAlways, IN(XABALL, xab$b_bkz), 63},
    {kArea, "CONTIGUOUS", kSwitch, kUnlessZero, IN(XABALL, xab$b_aop), XAB$M_CTG},
    {kArea, "EXACT_POSITIONING", kIgnored},
    {kArea, "EXTENSION", kNumber, kAlways, IN(XABALL, xab$w_deq)},
    {kArea, "POSITION", kIgnored},
    {kArea, "VOLUME", kIgnored},

    // KEY
    {kKey, "CHANGES", kSwitch, kAlways, IN(XABKEY, xab$b_flg), XAB$M_CHG},
    {kKey, "COLLATING_SEQUENCE", kRefused},
    {kKey, "DATA_AREA", kNumber, kUnlessZero, IN(XABKEY, xab$b_dan), 254},
    {kKey, "DATA_FILL", kIgnored},
    {kKey, "DATA_KEY_COMPRESSION", kIgnored},
    {kKey, "DATA_RECORD_COMPRESSION", kIgnored},
    {kKey, "DUPLICATES", kSwitch, kAlways, IN(XABKEY, xab$b_flg), XAB$M_DUP},
    {kKey, "INDEX_AREA", kNumber, kUnlessZero, IN(XABKEY, xab$b_ian), 254},
    {kKey, "INDEX_COMPRESSION", kIgnored},
    {kKey, "INDEX_FILL", kIgnored},
    {kKey, "LENGTH", kNumber, kNever, IN(XABKEY, xab$b_siz0)},
    {kKey, "LEVEL1_INDEX_AREA", kNumber, kUnlessZero, IN(XABKEY, xab$b_lan), 254},
    {kKey, "NAME", kName, kUnlessZero},
    {kKey, "NULL_KEY", kSwitch, kAlways, IN(XABKEY, xab$b_flg), XAB$M_NUL},
    {kKey, "NULL_VALUE", kCharacter, kUnlessZero, IN(XABKEY, xab$b_nul)},
    {kKey, "POSITION", kNumber, kNever, IN(XABKEY, xab$w_pos0), INT16_MAX},
    {kKey, "PROLOGUE", kIgnored},
    SEGMENT(0), SEGMENT(1), SEGMENT(2), SEGMENT(3), SEGMENT(4), SEGMENT(5), SEGMENT(6), SEGMENT(7),
    {kKey, "TYPE", kKeyType, kAlways, IN(XABKEY, xab$b_dtp)},
};

#undef SEGMENT
#undef IN
// clang-format on

constexpr std::uint8_t kOrganizations[] = {FAB$C_SEQ, FAB$C_REL, FAB$C_IDX};
constexpr std::uint8_t kCarriageControls[] = {0, FAB$M_CR, FAB$M_FTN, FAB$M_PRN};
constexpr std::uint8_t kFormats[] = {FAB$C_UDF, FAB$C_FIX,   FAB$C_VAR,  FAB$C_VFC,
                                     FAB$C_STM, FAB$C_STMLF, FAB$C_STMCR};
constexpr std::uint8_t kKeyTypes[] = {XAB$C_STG,  XAB$C_IN2,  XAB$C_BN2,  XAB$C_IN4,  XAB$C_BN4,
                                      XAB$C_IN8,  XAB$C_BN8,  XAB$C_PAC,  XAB$C_COL,  XAB$C_DSTG,
                                      XAB$C_DIN2, XAB$C_DBN2, XAB$C_DIN4, XAB$C_DBN4, XAB$C_DIN8,
                                      XAB$C_DBN8, XAB$C_DPAC, XAB$C_DCOL};

// The bits of its field that an attribute has.
constexpr std::uint64_t BitsOf(const Attribute& attribute) {
  const bool shares = attribute.kind == kSwitch || attribute.kind == kInverseSwitch ||
                      attribute.kind == kCarriageControl;
  return shares ? attribute.mask : UINT64_MAX;
}

}  // namespace

std::span<const Attribute> Attributes() { return kAttributes; }

std::uint64_t Attribute::In(const void* block) const {
  std::uint64_t field = 0;
  std::memcpy(&field, static_cast<const char*>(block) + offset, size);
  return field & BitsOf(*this);
}

void Attribute::Set(void* block, std::uint64_t value) const {
  char* const place = static_cast<char*>(block) + offset;
  std::uint64_t field = 0;
  std::memcpy(&field, place, size);
  field = (field & ~BitsOf(*this)) | value;
  std::memcpy(place, &field, size);
}

Choices ChoicesOf(Kind kind) {
  switch (kind) {
    case kOrganization:
      return {"SEQUENTIAL RELATIVE INDEXED", kOrganizations};
    case kCarriageControl:
      return {"NONE CARRIAGE_RETURN FORTRAN PRINT", kCarriageControls};
    case kFormat:
      return {"UNDEFINED FIXED VARIABLE VFC STREAM STREAM_LF STREAM_CR", kFormats};
    case kKeyType:
      return {
          "STRING INT2 BIN2 INT4 BIN4 INT8 BIN8 DECIMAL COLLATED "
          "DSTRING DINT2 DBIN2 DINT4 DBIN4 DINT8 DBIN8 DDECIMAL DCOLLATED",
          kKeyTypes};
    default:
      return {};
  }
}

}  // namespace starlet::fdl
