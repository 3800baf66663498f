#include "rtl/utilities/sort_arguments.h"

#include <sordef.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "sort/keys/shaper.h"

namespace starlet::sort {
namespace {

struct KeyBlock {
  std::uint16_t type;
  std::uint16_t order;
  std::uint16_t offset;
  std::uint16_t length;
};

// A length is a word, which a routine may as well read as a longword.
std::int32_t CallWithPair(PairRoutine routine, std::string_view a, std::string_view b,
                          std::uint32_t* context) {
  const std::uint32_t lengths[] = {static_cast<std::uint32_t>(a.size()),
                                   static_cast<std::uint32_t>(b.size())};
  return routine(a.data(), b.data(), &lengths[0], &lengths[1], context);
}

// Compares two records by one key, with `routine` if there is one.
Comparison ComparisonOfKey(const Key& key, PairRoutine routine, std::uint32_t* const& context,
                           const Request& request) {
  Plan plan{.format = {{key}}, .pad = request.specification.plan.pad};
  plan.sequence =
      request.sequence ? CollatingSequence(*request.sequence) : request.specification.plan.sequence;
  return [shaper = ValueOrThrow(Shaper::Make(std::move(plan))), first = std::string(), routine,
          descending = key.descending, &context](std::string_view a, std::string_view b) mutable {
    const Format& format = *shaper.Select(a);
    if (routine == nullptr) {
      first = shaper.KeyOf(format, a);
      return CompareKeys(first, shaper.KeyOf(format, b));
    }
    if (descending) std::swap(a, b);
    first = shaper.KeyFieldsOf(format, a);
    return int{CallWithPair(routine, first, shaper.KeyFieldsOf(format, b), context)};
  };
}

}  // namespace

Comparison ComparisonBy(PairRoutine routine, std::uint32_t* const& context) {
  return [routine, &context](std::string_view a, std::string_view b) {
    return CallWithPair(routine, a, b, context);
  };
}

Arbiter ArbiterBy(PairRoutine routine, std::uint32_t* const& context) {
  return [routine, &context](std::string& first, std::string& second) {
    const Status verdict(CallWithPair(routine, first, second, context));
    if (!verdict.ok()) throw Diagnostic{Status{SOR$_RTNERROR}, {}, verdict};
    const bool both = verdict == Status{SOR$_DELBOTH};
    return Survivors{!both && verdict != Status{SOR$_DELETE1},
                     !both && verdict != Status{SOR$_DELETE2}};
  };
}

RecordSupplier SupplierBy(InputRoutine routine, std::size_t longest,
                          std::uint32_t* const& context) {
  return [routine, &context, buffer = std::string(longest, '\0')](
             std::size_t stream) mutable -> std::optional<std::string_view> {
    dsc$descriptor_s descriptor{static_cast<std::uint16_t>(buffer.size()), DSC$K_DTYPE_T,
                                DSC$K_CLASS_S, buffer.data()};
    const auto number = static_cast<std::uint32_t>(stream + 1);
    std::uint32_t length = 0;
    const Status status(routine(&descriptor, &number, &length, context));
    if (status == kEndOfFile) return std::nullopt;
    SucceedOrThrow(status);
    if (length > buffer.size()) throw Diagnostic{Status{SOR$_BAD_LRL}, {std::to_string(length)}};
    return std::string_view(buffer.data(), length);
  };
}

void ReadKeyBuffer(Address buffer, std::span<const PairRoutine> own_types,
                   std::uint32_t* const& context, Request& request) {
  const std::size_t count = ValueOrThrow(Caller<std::uint16_t>(buffer).Read());
  if (count > kMostKeys) throw Diagnostic{Status{SOR$_NUM_KEY}};
  std::vector<PairRoutine> routines(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Address address = buffer + sizeof(std::uint16_t) + i * sizeof(KeyBlock);
    KeyBlock block = ValueOrThrow(Caller<KeyBlock>(address).Read());
    if (const std::size_t own = block.type - kFirstOwnType; own < own_types.size()) {
      routines[i] = own_types[own];
      block.type = DSC$K_DTYPE_Z;
    }
    const Result<Field> field = FieldOfDataType(block.type, block.offset, block.length);
    if (field.status() == Status{SOR$_KEY_LEN}) {
      throw Diagnostic{field.status(), {std::to_string(i + 1), std::to_string(block.length)}};
    }
    if (!field.ok() || block.order > 1) throw Diagnostic{Status{SOR$_BAD_KEY}};
    request.keys.push_back({{*field}, block.order == 1});
  }
  if (std::ranges::all_of(routines, std::logical_not())) return;

  std::vector<Comparison> comparisons;
  for (std::size_t i = 0; i < count; ++i) {
    comparisons.push_back(ComparisonOfKey(request.keys[i], routines[i], context, request));
  }
  request.comparison = [comparisons](std::string_view a, std::string_view b) {
    for (const Comparison& comparison : comparisons) {
      if (const int order = comparison(a, b); order != 0) return order;
    }
    return 0;
  };
}

}  // namespace starlet::sort
