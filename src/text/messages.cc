#include "text/messages.h"

#include <climsgdef.h>
#include <convmsgdef.h>
#include <errnodef.h>
#include <fdlmsgdef.h>
#include <lbrdef.h>
#include <libdef.h>
#include <otsdef.h>
#include <rmsdef.h>
#include <shrdef.h>
#include <sordef.h>
#include <strdef.h>

#include <cstdlib>

#include "base/ascii.h"
#include "text/message_sections.h"
#include "text/utility_conditions.h"

namespace starlet {
namespace {

constexpr std::uint32_t FacilityOf(std::uint32_t value) { return value & STS$M_FAC_NO; }

// A severity and nothing else, as from EXIT 2, is not SS$_NORMAL.
constexpr bool IsBareFailure(Status status) {
  return !status.ok() && (status.value() & STS$M_COND_ID) == 0;
}

std::string_view FacilityName(Status status) {
  if (IsBareFailure(status)) return "NONAME";
  switch (FacilityOf(status.value())) {
    case FacilityOf(SS$_NORMAL):
      return "SYSTEM";
    case FacilityOf(RMS$_NORMAL):
      return "RMS";
    case FacilityOf(CLI$_NORMAL):
      return "CLI";
    case FacilityOf(LIB$_NORMAL):
      return "LIB";
    case FacilityOf(LBR$_NORMAL):
      return "LBR";
    case FacilityOf(STR$_TRU):
      return "STR";
    case FacilityOf(OTS$_INPCONERR):
      return "OTS";
    case FacilityOf(SOR$_BAD_KEY):
      return "SORT";
    case FacilityOf(FDL$_SYNTAX):
      return "FDL";
    case FacilityOf(CONV$_ORDER):
      return "CONV";
    case FacilityOf(C$_EXIT1):
      return "C";
    case COPY$_FACILITY << STS$V_FAC_NO:
      return "COPY";
    case DIFF$_FACILITY << STS$V_FAC_NO:
      return "DIFF";
    case CREATE$_FACILITY << STS$V_FAC_NO:
      return "CREATE";
    case DELETE$_FACILITY << STS$V_FAC_NO:
      return "DELETE";
    case TYPE$_FACILITY << STS$V_FAC_NO:
      return "TYPE";
    case SEARCH$_FACILITY << STS$V_FAC_NO:
      return "SEARCH";
    default:
      return "NONAME";
  }
}

std::optional<Message> FindMessageIn(const MessageSections& sections, Status status) {
  if (std::optional<Message> own = sections.Find(status)) return own;
  const std::optional<SystemMessage> found = FindSystemMessage(status);
  if (!found) return std::nullopt;
  return Message{std::string(found->ident), std::string(found->text)};
}

}  // namespace

// A switch, unlike an array of pointers, gives the loader nothing to relocate.
std::optional<SystemMessage> FindSystemMessage(Status status) {
  if (IsBareFailure(status)) return std::nullopt;
  // Any facility may use the system's messages, by leaving the facility-specific bit clear.
  const bool specific = (status.value() & STS$M_FAC_SP) != 0;
  switch (status.value() & (specific ? STS$M_COND_ID : STS$M_MSG_NO)) {
#define MESSAGE(prefix, ident, text)        \
  case (prefix##$_##ident & STS$M_COND_ID): \
    return SystemMessage{#ident, text};
#include "text/messages.def"
#undef MESSAGE
    default:
      return std::nullopt;
  }
}

std::optional<Message> FindMessage(Status status) {
  return FindMessageIn(MessageSections(), status);
}

unsigned DefaultMessageParts() {
  const char* const chosen = secure_getenv(kMessagePartsVariable);
  return ParseUnsigned(chosen != nullptr ? chosen : "").value_or(kWholeMessage) & kWholeMessage;
}

std::string MessageFor(Status status, unsigned parts, std::string_view facility) {
  if ((parts & kWholeMessage) == 0) parts = DefaultMessageParts();
  const MessageSections sections;
  const std::optional<Message> message = FindMessageIn(sections, status);
  const std::string own_facility =
      sections.FacilityName(status).value_or(std::string(FacilityName(status)));
  std::string line;
  const auto add = [&](MessagePart part, std::string_view text) {
    if ((parts & part) == 0) return;
    line += line.empty() ? '%' : '-';
    line += text;
  };
  add(kMessageFacility, facility.empty() ? own_facility : facility);
  add(kMessageSeverity, std::string_view("WSEIF???").substr(status.severity(), 1));
  add(kMessageIdent, message ? message->ident : "NOMSG");
  if ((parts & kMessageText) == 0) return line;
  if (!line.empty()) line += ", ";
  if (!message) return line + "Message number " + FormatUnsigned(status.value(), 16, 8);
  return line += message->text;
}

}  // namespace starlet
