#include "runtime/image/kept_values.h"

#include <lnmdef.h>

#include "protocol/requests/names.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

constexpr const char* kOwnDirectory = "LNM$PROCESS_DIRECTORY";

}  // namespace

std::string KeptValue(std::string_view name) {
  const Result<Translation> found = Call(protocol::Translate{{kOwnDirectory, std::string(name)}});
  std::string value;
  if (!found.ok()) return value;
  for (const Equivalence& piece : found->equivalences) value += piece.text;
  return value;
}

Status KeepValue(std::string_view name, std::string_view value, Heirs heirs) {
  const ServiceScope hold_asts;
  const InMode interpreter(AccessMode::kSupervisor);
  const NameQuery query{kOwnDirectory, std::string(name), AccessMode::kSupervisor,
                        heirs == Heirs::kNone ? LNM$M_CONFINE : 0U};
  std::vector<Equivalence> pieces;
  for (std::size_t at = 0; at < value.size(); at += LNM$C_NAMLENGTH) {
    pieces.push_back({std::string(value.substr(at, LNM$C_NAMLENGTH))});
  }
  const Status status = pieces.empty() ? Call(protocol::DeleteName{query})
                                       : Call(protocol::CreateName{query, pieces}).status();
  return status.ok() || status == kNoLogNam ? kNormal : status;
}

}  // namespace starlet
