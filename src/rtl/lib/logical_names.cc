// Logical names, through LIB$.
#include <lnmdef.h>
#include <starlet.h>

#include <array>

#include "base/describe.h"
#include "rtl/string_argument.h"
#include "runtime/image/image_local.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr std::string_view kSearchedTables = "LNM$FILE_DEV";
constexpr std::string_view kProcessTable = "LNM$PROCESS";

Status GetLogical(StringArgument name, StringArgument result, Caller<std::uint16_t> length,
                  StringArgument table, Caller<std::int32_t> max_index, Caller<std::uint32_t> index,
                  const void* acmode, Caller<std::uint32_t> flags) {
  // The manual gives the flag both as bit 0 and as LNM$M_CASE_BLIND.
  const bool case_blind = (TRY(flags.ReadOr(0)) & (1 | LNM$M_CASE_BLIND)) != 0;
  const std::uint32_t attributes = case_blind ? LNM$M_CASE_BLIND : 0;
  const std::uint32_t wanted = TRY(index.ReadOr(0));
  std::array<char, LNM$C_NAMLENGTH> text;
  std::uint16_t size = 0;
  std::int32_t last_index = -1;
  const ItemEntry items[] = {{sizeof wanted, LNM$_INDEX, &wanted},
                             {sizeof text, LNM$_STRING, text.data(), &size},
                             {sizeof last_index, LNM$_MAX_INDEX, &last_index},
                             {}};
  const dsc$descriptor_s tabnam = Describe(TRY(table.ViewOr(kSearchedTables)));
  const dsc$descriptor_s lognam = Describe(TRY(name.View()));
  TRY(Status(sys$trnlnm(&attributes, &tabnam, &lognam, acmode, items)));
  TRY(max_index.WriteIfGiven(last_index));
  return result.given() ? result.Store({text.data(), size}, length) : length.WriteIfGiven(size);
}

// On VMS the command interpreter changes names for the program, in supervisor mode, so that they
// outlive the image.
class AsInterpreter {
  const ServiceScope hold_asts_;
  const InMode mode_{AccessMode::kSupervisor};
};

Status SetLogical(StringArgument name, StringArgument value, StringArgument table,
                  Caller<std::uint32_t> attributes, const void* item_list) {
  if (!value.given() && item_list == nullptr) return kInvalidArgument;
  const dsc$descriptor_s lognam = Describe(TRY(name.View()));
  const dsc$descriptor_s tabnam = Describe(TRY(table.ViewOr(kProcessTable)));
  const dsc$descriptor_s text = Describe(item_list == nullptr ? TRY(value.View()) : "");
  const std::uint32_t all_attributes = TRY(attributes.ReadOr(0));
  const std::uint32_t of_value = all_attributes & (LNM$M_CONCEALED | LNM$M_TERMINAL);
  const std::uint32_t of_name = item_list == nullptr ? all_attributes & ~of_value : all_attributes;
  const ItemEntry items[] = {{sizeof of_value, LNM$_ATTRIBUTES, &of_value},
                             {text.dsc$w_length, LNM$_STRING, text.dsc$a_pointer},
                             {}};
  const AsInterpreter interpreter;
  return Status(
      sys$crelnm(&of_name, &tabnam, &lognam, 0, item_list == nullptr ? items : item_list));
}

Status DeleteLogical(StringArgument name, StringArgument table) {
  const dsc$descriptor_s lognam = Describe(TRY(name.View()));
  const dsc$descriptor_s tabnam = Describe(TRY(table.ViewOr(kProcessTable)));
  const AsInterpreter interpreter;
  return Status(sys$dellnm(&tabnam, &lognam));
}

}  // namespace

STARLET_ROUTINE(lib$get_logical, GetLogical);
STARLET_ROUTINE(lib$set_logical, SetLogical);
STARLET_ROUTINE(lib$delete_logical, DeleteLogical);

}  // namespace starlet
