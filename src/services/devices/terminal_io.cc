// The terminal driver's function codes and modifiers.

#include <statedef.h>
#include <trmdef.h>
#include <ttdef.h>
#include <unistd.h>

#include "runtime/image/image_local.h"
#include "runtime/terminal/control_keys.h"
#include "runtime/terminal/line.h"
#include "runtime/terminal/modes.h"
#include "runtime/terminal/reads.h"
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
      request.device.unit, WithCarriageControl(text, static_cast<std::uint32_t>(request.p4)),
      request.has(IO$M_NOFORMAT) && request.p4 == 0);
  request.completion.Finish({static_cast<std::uint16_t>(status.value()),
                             static_cast<std::uint16_t>(status.ok() ? text.size() : 0)});
  return kNormal;
}

Result<CharacterSet> ReadMask(Address mask, std::size_t size) {
  CharacterSet characters;
  const std::string bits = TRY(ReadBytes(mask, std::min(size, characters.size() / 8)));
  for (std::size_t code = 0; code < 8 * bits.size(); ++code) {
    characters[code] = (bits[code / 8] >> code % 8 & 1) != 0;
  }
  return characters;
}

// A longword of zero and then a mask of the control characters, or the size of a mask and then its
// address.
Result<CharacterSet> ReadTerminators(Address block) {
  const std::size_t size = TRY(Caller<std::uint16_t>(block).Read());
  if (size == 0) return ReadMask(block + sizeof(std::uint32_t), sizeof(std::uint32_t));
  return ReadMask(TRY(Caller<Address>(block + sizeof(Address)).Read()), size);
}

// The modifiers of an item list have the same bits as a function's.
void ApplyModifiers(std::uint32_t modifiers, TerminalRead& read) {
  const auto has = [&](std::uint32_t modifier) { return (modifiers & modifier) != 0; };
  read.purge |= has(IO$M_PURGE);
  read.rules.echo &= !has(IO$M_NOECHO);
  read.rules.echoes_terminator &= !has(IO$M_TRMNOECHO);
  read.rules.upper_case |= has(IO$M_CVTLOW);
  read.rules.escapes |= has(IO$M_ESCAPE);
  read.rules.edits &= !has(IO$M_NOFILTR);
  if (has(IO$M_TIMED) && !read.timeout) read.timeout = Ticks::zero();
}

// Its third field is an address or, for most items, the value itself.
struct ReadItem {
  std::uint16_t length;
  std::uint16_t code;
  Address value;
  Address reserved;
};

Status ApplyItem(const ReadItem& item, TerminalRead& read) {
  const auto number = static_cast<std::uint32_t>(item.value);
  switch (item.code) {
    case TRM$_MODIFIERS:
      ApplyModifiers(number, read);
      return kNormal;
    case TRM$_TIMEOUT:
      read.timeout = std::chrono::seconds(number);
      return kNormal;
    case TRM$_TERM:
      read.rules.terminators =
          item.length == 0 ? CharacterSet(number) : TRY(ReadMask(item.value, item.length));
      return kNormal;
    case TRM$_PROMPT:
      read.rules.prompt = TRY(ReadBytes(item.value, item.length));
      return kNormal;
    case TRM$_INISTRNG:
      read.rules.initial_text = TRY(ReadBytes(item.value, item.length));
      return kNormal;
    case TRM$_ESCTRMOVR:
      read.rules.room_for_escapes = std::min<std::size_t>(number, read.rules.size);
      return kNormal;
    case TRM$_EDITMODE:
    case TRM$_INIOFFSET:
      return number == 0 ? kNormal : kUnsupported;
    default:
      return item.code < TRM$_ESCTRMOVR ? kUnsupported : kBadParam;
  }
}

Status ReadItems(Address list, std::size_t size, TerminalRead& read) {
  if (size % sizeof(ReadItem) != 0) return kBadParam;
  for (std::size_t at = 0; at < size; at += sizeof(ReadItem))
    TRY(ApplyItem(TRY(Caller<ReadItem>(list + at).Read()), read));
  return kNormal;
}

Status ReadFromTerminal(const IoRequest& request) {
  TRY(ProbeWrite(request.p1, request.size()));
  TerminalRead read{.channel = request.channel,
                    .unit = request.device.unit,
                    .rules = {.size = request.size(), .edits = request.size() > 1}};
  if (request.has(IO$M_EXTEND)) {
    TRY(ReadItems(request.p5, request.p6, read));
  } else {
    if (request.has(IO$M_TIMED))
      read.timeout = std::chrono::seconds(static_cast<std::uint32_t>(request.p3));
    if (request.p4 != 0) read.rules.terminators = TRY(ReadTerminators(Address{request.p4}));
    if (request.code() == IO$_TTYREADALL || request.code() == IO$_TTYREADPALL)
      ApplyModifiers(IO$M_NOFILTR, read);
    if (request.code() == IO$_READPROMPT || request.code() == IO$_TTYREADPALL)
      read.rules.prompt = TRY(ReadBytes(request.p5, request.p6));
    ApplyModifiers(request.function, read);
  }

  PendingRequest pending(request.completion, request.awaited, {request.p1, request.size()});
  TRY(pending.Accept(kNormal));
  read.token = pending.ticket().token;
  QueueTerminalRead(std::move(read));
  if (request.awaited == Awaited::kYes) {
    pending.Await(SCH$C_LEF, ~BitOf(request.completion.flag)).Ignore();
  }
  return kNormal;
}

// A buffer has 8 bytes unless it says 12.
std::size_t SizeOfCharacteristics(const IoRequest& request) {
  return request.size() >= sizeof(TerminalCharacteristics) ? sizeof(TerminalCharacteristics) : 8;
}

// A pseudo-terminal has no speed, and programs take a slow one as a reason to pad their output.
void FinishWithSpeed(const IoRequest& request, Status status) {
  request.completion.Finish(
      {static_cast<std::uint16_t>(status.value()), TT$C_BAUD_19200 << 8 | TT$C_BAUD_19200});
}

Status SenseTerminal(const IoRequest& request, const TerminalCharacteristics& now) {
  if (request.has(IO$M_RD_MODEM | IO$M_BRDCST)) return kIllIoFunc;
  if (request.has(IO$M_TYPEAHDCNT)) {
    const auto count = static_cast<std::uint16_t>(TypedAhead(request.device.unit));
    TRY(Caller<std::uint32_t>(request.p1).Write(count));
  } else if (request.p1 != Address{}) {
    TRY(CopyOut(request.p1, &now, SizeOfCharacteristics(request)));
  }
  FinishWithSpeed(request, kNormal);
  return kNormal;
}

Status AskForKeys(const IoRequest& request, int terminal) {
  KeyRequest wanted{KeyRequest::Kind::kControlY, request.channel, request.p1, request.p2,
                    Maximize(ModeOf(static_cast<std::uint32_t>(request.p3)), CurrentMode())};
  if (request.has(IO$M_CTRLYAST)) TRY(RequestKeyAst(terminal, wanted));
  wanted.kind = KeyRequest::Kind::kControlC;
  if (request.has(IO$M_CTRLCAST)) TRY(RequestKeyAst(terminal, wanted));
  if (!request.has(IO$M_OUTBAND)) return kNormal;
  wanted.kind = KeyRequest::Kind::kOutOfBand;
  if (request.p2 != 0)
    wanted.keys = static_cast<std::uint32_t>(
        (TRY(ReadTerminators(Address{request.p2})) & CharacterSet(UINT32_MAX)).to_ulong());
  wanted.includes = request.has(IO$M_INCLUDE);
  wanted.aborts = request.has(IO$M_TT_ABORT);
  return RequestKeyAst(terminal, wanted);
}

Status SetTerminal(const IoRequest& request, int terminal, TerminalCharacteristics wanted) {
  if (request.has(IO$M_MAINT | IO$M_HANGUP)) return kIllIoFunc;
  if (request.has(IO$M_CTRLCAST | IO$M_CTRLYAST | IO$M_OUTBAND)) {
    TRY(AskForKeys(request, terminal));
    FinishWithSpeed(request, kNormal);
  } else {
    TRY(CopyIn(&wanted, request.p1, SizeOfCharacteristics(request)));
    FinishWithSpeed(request, SetCharacteristics(terminal, wanted));
  }
  return kNormal;
}

}  // namespace

Status QueueTerminalIo(const IoRequest& request) {
  const bool senses = request.code() == IO$_SENSEMODE || request.code() == IO$_SENSECHAR;
  if (senses || request.code() == IO$_SETMODE || request.code() == IO$_SETCHAR) {
    const int terminal = DescriptorOfUnit(request.device.unit);
    const std::optional<TerminalCharacteristics> now = CharacteristicsOfTerminal(terminal);
    if (!now) return kIllIoFunc;
    return senses ? SenseTerminal(request, *now) : SetTerminal(request, terminal, *now);
  }
  const bool reads = request.is_read() || request.code() == IO$_READPROMPT ||
                     request.code() == IO$_TTYREADALL || request.code() == IO$_TTYREADPALL;
  if (!reads && !request.is_write()) return kIllIoFunc;
  if (request.size() > kLongestTransfer) return Status{SS$_IVBUFLEN};
  return reads ? ReadFromTerminal(request) : WriteToTerminal(request);
}

}  // namespace starlet
