// The formats are those of the Linux Standard Base's "Exception Frames", and of DWARF's "Call Frame
// Information".
#include "runtime/safe_points/frame_layout.h"

#include <algorithm>
#include <cstring>
#include <span>
#include <string_view>

#include "runtime/safe_points/dwarf_reader.h"

namespace starlet {
namespace {

enum class FrameOperation : std::uint8_t {
  kNop = 0x00,
  kAdvance1 = 0x02,
  kAdvance2 = 0x03,
  kAdvance4 = 0x04,
  kOffsetExtended = 0x05,
  kRestoreExtended = 0x06,
  kUndefined = 0x07,
  kSameValue = 0x08,
  kRegister = 0x09,
  kRememberState = 0x0a,
  kRestoreState = 0x0b,
  kDefineBase = 0x0c,
  kDefineBaseRegister = 0x0d,
  kDefineBaseOffset = 0x0e,
  kDefineBaseExpression = 0x0f,
  kExpression = 0x10,
  kOffsetExtendedSigned = 0x11,
  kArgumentsSize = 0x2e,
  // These have an operand in their low six bits.
  kAdvance = 0x40,
  kOffset = 0x80,
  kRestore = 0xc0,
};

// Follows the instructions that describe a routine's frame, up to one place in the routine.
class LayoutMachine {
 public:
  LayoutMachine(std::uintptr_t routine, std::uintptr_t pc, std::intptr_t offset_unit)
      : layout_{.routine = routine}, location_(routine), pc_(pc), offset_unit_(offset_unit) {}

  std::optional<FrameLayout> Run(DwarfReader common, DwarfReader own) {
    if (!Follow(common)) return std::nullopt;
    initial_ = layout_;
    if (!Follow(own) || layout_.base_register >= kDwarfPc) return std::nullopt;
    return layout_;
  }

 private:
  using Kind = FrameLayout::Place::Kind;

  bool Follow(DwarfReader& code) {
    while (!code.AtEnd() && location_ <= pc_) {
      if (!Step(code)) return false;
    }
    return true;
  }

  // False for an instruction that it does not know.
  bool Step(DwarfReader& code) {
    using enum FrameOperation;
    const auto byte = code.Read<std::uint8_t>();
    const bool has_operand = byte >= static_cast<std::uint8_t>(kAdvance);
    const auto operand = [&] { return has_operand ? byte & 0x3fU : code.ReadUnsigned(); };
    switch (static_cast<FrameOperation>(has_operand ? byte & 0xc0 : byte)) {
      case kNop:
        return true;
      case kAdvance:
        return Advance(operand());
      case kAdvance1:
        return Advance(code.Read<std::uint8_t>());
      case kAdvance2:
        return Advance(code.Read<std::uint16_t>());
      case kAdvance4:
        return Advance(code.Read<std::uint32_t>());
      case kOffset:
      case kOffsetExtended: {
        FrameLayout::Place& place = PlaceIn(layout_, operand());
        place = {Kind::kSaved, static_cast<std::intptr_t>(code.ReadUnsigned()) * offset_unit_};
        return true;
      }
      case kOffsetExtendedSigned: {
        FrameLayout::Place& place = PlaceIn(layout_, operand());
        place = {Kind::kSaved, code.ReadSigned() * offset_unit_};
        return true;
      }
      case kRestore:
      case kRestoreExtended: {
        const std::uintptr_t number = operand();
        PlaceIn(layout_, number) = PlaceIn(initial_, number);
        return true;
      }
      case kSameValue:
        PlaceIn(layout_, operand()) = {Kind::kUnchanged};
        return true;
      case kUndefined:
        PlaceIn(layout_, operand()) = {Kind::kUnknown};
        return true;
      case kRegister:
        PlaceIn(layout_, operand()) = {Kind::kUnknown};
        code.ReadUnsigned();
        return true;
      case kExpression:
        PlaceIn(layout_, operand()) = {Kind::kUnknown};
        code.Skip(code.ReadUnsigned());
        return true;
      case kRememberState:
        if (depth_ == remembered_.size()) return false;
        remembered_[depth_++] = layout_;
        return true;
      case kRestoreState:
        if (depth_ == 0) return false;
        layout_ = remembered_[--depth_];
        return true;
      case kDefineBase:
        layout_.base_register = operand();
        [[fallthrough]];
      case kDefineBaseOffset:
        layout_.base_offset = static_cast<std::intptr_t>(operand());
        return true;
      case kDefineBaseRegister:
        layout_.base_register = operand();
        return true;
      case kDefineBaseExpression:
        layout_.base_register = UINTPTR_MAX;
        code.Skip(operand());
        return true;
      case kArgumentsSize:
        operand();
        return true;
    }
    return false;
  }

  bool Advance(std::uintptr_t bytes) {
    location_ += bytes;
    return true;
  }

  FrameLayout::Place& PlaceIn(FrameLayout& layout, std::uintptr_t number) {
    return number < layout.places.size() ? layout.places[number] : of_no_interest_;
  }

  FrameLayout layout_;
  FrameLayout initial_;
  std::array<FrameLayout, 2> remembered_;
  std::size_t depth_ = 0;
  FrameLayout::Place of_no_interest_;
  std::uintptr_t location_;
  const std::uintptr_t pc_;
  const std::intptr_t offset_unit_;
};

// Each is a distance from the start of the index.
struct IndexEntry {
  std::int32_t routine;
  std::int32_t description;
};

// The last routine that starts at or before `pc`.
const IndexEntry* FindInIndex(const std::uint8_t* index, std::uintptr_t pc) {
  // Version 1, and the three encodings that every linker chooses.
  constexpr std::uint8_t kUsualHeader[] = {1, 0x1b, 0x03, 0x3b};
  if (index == nullptr || !std::ranges::equal(kUsualHeader, std::span(index, 4))) return nullptr;
  const auto* longwords = reinterpret_cast<const std::uint32_t*>(index);
  const std::span entries(reinterpret_cast<const IndexEntry*>(longwords + 3), longwords[2]);
  const auto distance = static_cast<std::intptr_t>(pc - reinterpret_cast<std::uintptr_t>(index));
  const auto after = std::ranges::upper_bound(entries, distance, {}, &IndexEntry::routine);
  return after == entries.begin() ? nullptr : &after[-1];
}

// A record starts with its length.
DwarfReader RecordAt(const std::uint8_t* record) {
  DwarfReader length(record, sizeof(std::uint32_t));
  return {record + sizeof(std::uint32_t), length.Read<std::uint32_t>()};
}

}  // namespace

std::optional<FrameLayout> LayoutAt(const std::uint8_t* unwind_index, std::uintptr_t pc) {
  const IndexEntry* const entry = FindInIndex(unwind_index, pc);
  if (entry == nullptr) return std::nullopt;
  const auto routine = reinterpret_cast<std::uintptr_t>(unwind_index + entry->routine);

  DwarfReader own = RecordAt(unwind_index + entry->description);
  const std::uint8_t* field = own.next();
  DwarfReader common = RecordAt(field - own.Read<std::uint32_t>());
  field = own.next();
  const bool usual = field + own.Read<std::int32_t>() == unwind_index + entry->routine;
  if (!usual || pc - routine >= own.Read<std::uint32_t>()) return std::nullopt;

  common.Skip(sizeof(std::uint32_t) + 1);  // Its tag and version.
  const std::string_view augmentation = reinterpret_cast<const char*>(common.next());
  if (!augmentation.starts_with('z') || augmentation.ends_with('S')) return std::nullopt;
  common.Skip(augmentation.size() + 1);
  const std::uintptr_t instruction_unit = common.ReadUnsigned();
  const std::intptr_t offset_unit = common.ReadSigned();
  if (instruction_unit != 1 || common.ReadUnsigned() != kDwarfPc) return std::nullopt;
  common.Skip(common.ReadUnsigned());
  own.Skip(own.ReadUnsigned());
  return LayoutMachine(routine, pc, offset_unit).Run(common, own);
}

}  // namespace starlet
