// $FAO, $GETMSG and $PUTMSG.
#include <array>
#include <vector>

#include "base/describe.h"
#include "rms/names/file_resolver.h"
#include "runtime/calls/fao_parameters.h"
#include "runtime/conditions/message_vector.h"
#include "runtime/files/logical_names.h"
#include "services/entry.h"
#include "services/text_output.h"
#include "text/message_sections.h"

namespace starlet {
namespace {

// The text that precedes a bad directive is delivered all the same.
Status Format(Descriptor ctrstr, Caller<std::uint16_t> outlen, Descriptor outbuf,
              FaoParameters&& parameters) {
  const FaoOutput output = FormatFao(TRY(ctrstr.Read()), parameters);
  const Status written = WriteCounted(output.text, outbuf, outlen);
  return output.status == kNormal || !written.ok() ? written : output.status;
}

Status Fao(Descriptor ctrstr, Caller<std::uint16_t> outlen, Descriptor outbuf, Arguments rest) {
  return Format(ctrstr, outlen, outbuf, GivenParameters(rest.words()));
}

template <typename Element>
Status FaoList(Descriptor ctrstr, Caller<std::uint16_t> outlen, Descriptor outbuf, Address prmlst) {
  return Format(ctrstr, outlen, outbuf, ListedParameters<Element>(prmlst));
}

Status GetMessage(Status msgid, Caller<std::uint16_t> msglen, Descriptor bufadr, unsigned flags,
                  Caller<std::array<std::uint8_t, 4>> outadr) {
  const std::optional<Message> found = FindMessage(msgid);
  const Message message = found.value_or(Message{});
  const auto counted = static_cast<std::uint8_t>(CountFaoParameters(message.text));
  TRY(outadr.WriteIfGiven({0, message.fao_count.value_or(counted), message.user_value, 0}));
  const Status written = WriteCounted(MessageFor(msgid, flags), bufadr, msglen);
  return written == kNormal && !found ? Status{SS$_MSGNOTFND} : written;
}

// The elements after the first. In the 64-bit form, SS$_SIGNAL64 completes the first quadword.
Result<std::vector<std::uint64_t>> ReadMessageVector(Address msgvec, std::size_t count) {
  std::vector<std::uint64_t> elements;
  if (count == 0) return elements;
  const bool wide = TRY(Caller<std::uint32_t>(msgvec + 4).Read()) == SS$_SIGNAL64;
  ListedParameters<std::int32_t> longwords(msgvec);
  ListedParameters<std::int64_t> quadwords(msgvec);
  for (std::size_t i = 1; i <= count; ++i) {
    elements.push_back(TRY(wide ? quadwords.At(i) : longwords.At(i)));
  }
  return elements;
}

using ActionRoutine = int (*)(dsc$descriptor_s* line, std::uintptr_t actprm);

Status PutMessage(Caller<CountAndParts> msgvec, ActionRoutine actrtn, Descriptor facnam,
                  std::uintptr_t actprm) {
  const CountAndParts header = TRY(msgvec.Read());
  const std::vector<std::uint64_t> elements =
      TRY(ReadMessageVector(msgvec.address(), header.count));
  const std::string facility = facnam.given() ? TRY(facnam.Read()) : "";
  for (const std::string& line : FormatMessages({elements, {}, header.parts, facility})) {
    dsc$descriptor_s descriptor = Describe(line);
    if (actrtn != nullptr && (actrtn(&descriptor, actprm) & 1) == 0) continue;
    TRY(ShowMessage(line, Status{static_cast<std::uint32_t>(elements[0])}));
  }
  return kNormal;
}

}  // namespace

std::string PathOfMessageFile(std::string_view spec) {
  for (const char* defaults : {"SYS$MESSAGE:.EXE", ".EXE"}) {
    const Result<ResolvedFile> file =
        ResolveFile(spec, defaults, FileIntent::kExisting, TranslateForFiles);
    if (file.ok()) return file->path;
  }
  return "";
}

STARLET_ROUTINE(sys$fao, Fao);
STARLET_ROUTINE(sys$faol, FaoList<std::int32_t>);
STARLET_ROUTINE(sys$faol_64, FaoList<std::int64_t>);
STARLET_ROUTINE(sys$getmsg, GetMessage);
STARLET_ROUTINE(sys$putmsg, PutMessage);

}  // namespace starlet
