#include "crtl/files/rms_options.h"

#include <optional>
#include <span>
#include <string_view>

#include "base/ascii.h"

namespace starlet::crtl {
namespace {

struct OptionWord {
  char word[8];
  unsigned value;
};

constexpr OptionWord kFormats[] = {
    {"fix", FAB$C_FIX},     {"stm", FAB$C_STM}, {"stmcr", FAB$C_STMCR}, {"udf", FAB$C_UDF},
    {"stmlf", FAB$C_STMLF}, {"var", FAB$C_VAR}, {"vfc", FAB$C_VFC}};
constexpr OptionWord kRecordAttributes[] = {
    {"blk", FAB$M_BLK}, {"cr", FAB$M_CR}, {"ftn", FAB$M_FTN}, {"none", 0}, {"prn", FAB$M_PRN}};
constexpr OptionWord kSharing[] = {
    {"del", FAB$M_SHRDEL}, {"get", FAB$M_SHRGET}, {"mse", FAB$M_MSE}, {"nil", FAB$M_NIL},
    {"put", FAB$M_SHRPUT}, {"upd", FAB$M_SHRUPD}, {"upi", 0},         {"nql", 0}};
constexpr OptionWord kContexts[] = {{"bin", kBinaryContext},
                                    {"nocvt", kNoConversion},
                                    {"rec", kRecordContext},
                                    {"stm", kStreamContext},
                                    {"xplct", kExplicitContext}};
// The others only tune RMS.
constexpr OptionWord kFileOptions[] = {
    {"cif", FAB$M_CIF}, {"dlt", FAB$M_DLT}, {"tmd", FAB$M_TMD}, {"tmp", FAB$M_TMP}};

// Takes the next word, and the blanks around it.
std::string_view TakeWord(std::string_view& text) {
  TakeWhile(text, IsBlank);
  const std::string_view word = TakeWhile(text, IsLetter);
  TakeWhile(text, IsBlank);
  return word;
}

// The values of the words together. Nothing if one is unknown, unless that is `excused`.
std::optional<unsigned> ValueOfList(std::string_view list, std::span<const OptionWord> words,
                                    bool excused = false) {
  unsigned value = 0;
  do {
    const std::string_view word = TakeWord(list);
    const auto found = std::ranges::find_if(
        words, [&](const OptionWord& each) { return EqualsCaseBlind(word, each.word); });
    if (found == words.end() && !excused) return std::nullopt;
    if (found != words.end()) value |= found->value;
  } while (TakePrefix(list, ","));
  return value;
}

template <typename Field, typename Number>
Status SetField(Field& field, std::optional<Number> value) {
  if (!value || static_cast<Field>(*value) != *value) return kBadParam;
  field = static_cast<Field>(*value);
  return kNormal;
}

template <typename Field>
Status AddToField(Field& field, std::optional<unsigned> bits) {
  return SetField(field, bits ? std::optional(field | *bits) : bits);
}

Status ApplyOption(std::string_view keyword, std::string_view value, RmsOptions& options) {
  const auto is = [&](std::string_view name) { return EqualsCaseBlind(keyword, name); };
  FAB& fab = options.fab;
  if (is("dna")) options.default_name = value.data();
  if (is("ctx")) return AddToField(options.context, ValueOfList(value, kContexts));
  if (is("fop")) return AddToField(fab.fab$l_fop, ValueOfList(value, kFileOptions, true));
  if (is("fsz")) return SetField(fab.fab$b_fsz, ParseUnsigned(TrimBlanks(value)));
  if (is("mrs")) return SetField(fab.fab$w_mrs, ParseUnsigned(TrimBlanks(value)));
  if (is("rat")) return AddToField(fab.fab$b_rat, ValueOfList(value, kRecordAttributes));
  if (is("rfm")) return SetField(fab.fab$b_rfm, ValueOfList(value, kFormats));
  if (is("shr")) return AddToField(fab.fab$b_shr, ValueOfList(value, kSharing));
  return kNormal;
}

struct AccessCallback {
  // Its changes to the FAB count as options do.
  Status Call(FAB& fab) const {
    RAB rab = cc$rms_rab;
    rab.rab$l_fab = &fab;
    const int verdict = routine(argument, &fab, &rab);
    if (verdict < 0) return kAbort;
    return verdict > 0 || fab.fab$l_xab != nullptr ? kUnsupported : kNormal;
  }

  int (*routine)(void*, FAB*, RAB*) = nullptr;
  void* argument = nullptr;
};

}  // namespace

Result<RmsOptions> ReadRmsOptions(std::va_list strings) {
  RmsOptions options{cc$rms_fab};
  FAB& fab = options.fab;
  fab.fab$b_rfm = FAB$C_STMLF;
  AccessCallback callback;
  bool has_rat = false;
  while (const char* const string = va_arg(strings, const char*)) {
    std::string_view value = string;
    const std::string_view keyword = TakeWord(value);
    if (EqualsCaseBlind(keyword, "err")) return kUnsupported;
    if (EqualsCaseBlind(keyword, "acc")) {
      callback.routine = va_arg(strings, decltype(callback.routine));
      callback.argument = va_arg(strings, void*);
    } else if (!keyword.empty() || !value.empty()) {
      if (keyword.size() != 3 || !TakePrefix(value, "=")) return kBadParam;
      TakeWhile(value, IsBlank);
      TRY(ApplyOption(keyword, value, options));
      has_rat |= EqualsCaseBlind(keyword, "rat");
    }
  }
  const bool holds_text = fab.fab$b_rfm >= FAB$C_STM ||
                          (fab.fab$b_rfm >= FAB$C_VAR && (options.context & kBinaryContext) == 0);
  if (!has_rat && holds_text) fab.fab$b_rat = FAB$M_CR;
  if (callback.routine != nullptr) TRY(callback.Call(fab));
  options.has_attributes =
      fab.fab$b_rfm != FAB$C_STMLF || fab.fab$b_rat != FAB$M_CR || fab.fab$w_mrs != 0;
  return options;
}

}  // namespace starlet::crtl
