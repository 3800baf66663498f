// The terminal driver's function codes and modifiers, as far as plain reads and writes go.

#include <statedef.h>

#include "runtime/devices/terminal.h"
#include "services/devices/io_request.h"

namespace starlet {
namespace {

constexpr std::uint32_t kLongestTransfer = UINT16_MAX;

// A prefix or postfix byte is a number of new lines or, with its top bit set, a control character.
std::string ControlOf(std::uint32_t byte) {
  return (byte & 0x80) ? std::string(1, static_cast<char>(byte & 0x1F))
                       : std::string(byte & 0x7F, '\n');
}

// P4's low byte is FORTRAN's carriage control; without that, its top two are a prefix and postfix.
// Linux ends a line where VMS would begin the next.
std::string WithCarriageControl(const std::string& text, std::uint32_t p4) {
  switch (p4 & 0xFF) {
    case 0:
      return ControlOf(p4 >> 16 & 0xFF) + text + ControlOf(p4 >> 24);
    case '0':
      return '\n' + text + '\n';
    case '1':
      return '\f' + text + '\n';
    case '+':
      return text + '\r';
    case '$':
      return text;
    default:
      return text + '\n';
  }
}

Status WriteToTerminal(const IoRequest& request) {
  const std::string text = TRY(ReadBytes(request.p1, request.size()));
  const Status status = WriteTerminal(
      request.device.unit, WithCarriageControl(text, static_cast<std::uint32_t>(request.p4)));
  request.completion.Finish({static_cast<std::uint16_t>(status.value()),
                             static_cast<std::uint16_t>(status.ok() ? text.size() : 0)});
  return kNormal;
}

// A longword of zero and then a mask of the control characters, or the size of a mask and then its
// address.
Result<CharacterSet> ReadTerminators(Address block) {
  const std::size_t size = TRY(Caller<std::uint16_t>(block).Read());
  const Address mask = size == 0 ? block + sizeof(std::uint32_t)
                                 : TRY(Caller<Address>(block + sizeof(Address)).Read());
  CharacterSet characters;
  const std::string bits = TRY(
      ReadBytes(mask, size == 0 ? sizeof(std::uint32_t) : std::min(size, characters.size() / 8)));
  for (std::size_t code = 0; code < 8 * bits.size(); ++code) {
    characters[code] = (bits[code / 8] >> code % 8 & 1) != 0;
  }
  return characters;
}

Status ReadFromTerminal(const IoRequest& request) {
  if (request.has(IO$M_EXTEND)) return kIllIoFunc;
  TRY(ProbeWrite(request.p1, request.size()));
  TerminalRead read{.channel = request.channel,
                    .unit = request.device.unit,
                    .size = request.size(),
                    .echo = !request.has(IO$M_NOECHO),
                    .upper_case = request.has(IO$M_CVTLOW),
                    .purge = request.has(IO$M_PURGE),
                    .edits = request.size() > 1 && request.p4 == 0 && !request.has(IO$M_NOFILTR)};
  if (request.code() == IO$_READPROMPT) read.prompt = TRY(ReadBytes(request.p5, request.p6));
  if (request.p4 != 0) read.terminators = TRY(ReadTerminators(Address{request.p4}));
  if (request.has(IO$M_TIMED))
    read.timeout = std::chrono::seconds(static_cast<std::uint32_t>(request.p3));

  PendingRequest pending(request.completion, request.awaited, {request.p1, read.size});
  TRY(pending.Accept(kNormal));
  read.token = pending.ticket().token;
  QueueTerminalRead(std::move(read));
  if (request.awaited == Awaited::kYes) {
    pending.Await(SCH$C_LEF, ~BitOf(request.completion.flag)).Ignore();
  }
  return kNormal;
}

}  // namespace

Status QueueTerminalIo(const IoRequest& request) {
  const bool reads = request.is_read() || request.code() == IO$_READPROMPT;
  if (!reads && !request.is_write()) return kIllIoFunc;
  if (request.size() > kLongestTransfer) return Status{SS$_IVBUFLEN};
  return reads ? ReadFromTerminal(request) : WriteToTerminal(request);
}

}  // namespace starlet
