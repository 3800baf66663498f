#include "runtime/terminal/modes.h"

#include <dcdef.h>
#include <fcntl.h>
#include <sys/ttydefaults.h>
#include <termios.h>
#include <tt2def.h>
#include <ttdef.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "os/installation.h"
#include "os/kept_fd.h"
#include "os/packets.h"
#include "os/spawn.h"
#include "os/terminal_settings.h"
#include "protocol/transport/dcl_context.h"
#include "runtime/image/image_local.h"
#include "runtime/image/kept_values.h"
#include "runtime/link/attachment.h"

namespace starlet {
namespace {

using os::TerminalSettings;

// The characteristics that are one of Linux's input flags, or the lack of it.
struct InputFlag {
  std::uint32_t characteristic;
  std::uint32_t flag;
  bool inverted;
};
constexpr InputFlag kInputFlags[] = {
    {TT$M_TTSYNC, IXON, false}, {TT$M_HOSTSYNC, IXOFF, false}, {TT$M_EIGHTBIT, ISTRIP, true}};

struct TerminalState {
  std::optional<TerminalCharacteristics> characteristics;  // As this image last set them
  std::optional<TerminalSettings> found;                   // Before its first lasting change
  std::optional<TerminalSettings> between_reads;           // During a read
  os::TerminalChange last_change;
  os::KeptFd terminal;
  os::KeptFd keeper;
};
constinit ImageLocal<TerminalState> terminal_state;

constexpr void SetBits(std::uint32_t& word, std::uint32_t bits, bool on) {
  word = on ? word | bits : word & ~bits;
}

void StartKeeper(int terminal) {
  std::array<os::Fd, 2> ends = os::MakePacketPair();
  const int descriptors[] = {terminal, ends[1].get(), -1};
  os::Spawn({os::InstalledPath("libexec/starlet/terminal_keeper")}, descriptors, os::Parent::kNone);
  terminal_state->keeper = os::KeptFd(std::move(ends[0]));
  terminal_state->terminal = os::KeptFd(os::Fd(fcntl(terminal, F_DUPFD_CLOEXEC, 0)));
}

void TellKeeper(const os::TerminalChange& change) {
  os::SendPacket(terminal_state->keeper.Check(),
                 {reinterpret_cast<const char*>(&change), sizeof change}, os::Blocking::kYes);
}

TerminalSettings ForKeys(TerminalSettings settings) {
  settings.local &= ~(ICANON | ECHO | ECHONL);
  settings.keys[VMIN] = 1;
  settings.keys[VTIME] = 0;
  if (settings.keys[VSUSP] == CTRL('Z')) settings.keys[VSUSP] = _POSIX_VDISABLE;
  return settings;
}

std::optional<TerminalSettings> RestingSettings(int terminal) {
  std::optional<TerminalSettings> now = TerminalSettings::Of(terminal);
  if (!now || !terminal_state->between_reads) return now;
  TerminalSettings resting = *terminal_state->between_reads;
  resting.rows = now->rows;
  resting.columns = now->columns;
  return resting;
}

// `resting` is for the times between reads. The keeper hears first.
void PutSettings(int terminal, const TerminalSettings& resting, bool reading) {
  TerminalState& state = *terminal_state;
  const TerminalSettings wanted = reading ? ForKeys(resting) : resting;
  state.between_reads = reading ? std::optional(resting) : std::nullopt;
  state.last_change = {state.found.value_or(resting),
                       TerminalSettings::Of(terminal).value_or(wanted), wanted};
  if (state.keeper.Check() < 0) StartKeeper(terminal);
  TellKeeper(state.last_change);
  wanted.ApplyTo(terminal);
  // The next program may choose the same modes, and the keeper is not to take them for these.
  if (wanted == state.last_change.found) TellKeeper({wanted, wanted, wanted});
}

template <typename Edit>
void ChangeSettings(int terminal, Edit edit) {
  const ImageLock lock;
  const std::optional<TerminalSettings> before = RestingSettings(terminal);
  if (!before) return;
  TerminalSettings after = *before;
  edit(after);
  if (after == *before) return;
  if (!terminal_state->found) terminal_state->found = before;
  PutSettings(terminal, after, terminal_state->between_reads.has_value());
}

// Those that Linux has no place for.
TerminalCharacteristics RecordedCharacteristics() {
  if (terminal_state->characteristics) return *terminal_state->characteristics;
  const char* const type = std::getenv("TERM");
  TerminalCharacteristics recorded{DC$_TERM, TT$_UNKNOWN, 0, TT$M_LOWER | TT$M_WRAP | TT$M_MECHTAB,
                                   TT2$M_EDITING};
  if (type == nullptr || std::string_view(type) != "dumb") {
    recorded.type = TT$_VT100;
    recorded.basic |= TT$M_SCOPE;
    recorded.extended |= TT2$M_ANSICRT | TT2$M_DECCRT | TT2$M_AVO | TT2$M_EDIT;
  }
  const std::string kept = KeptValue(protocol::kTerminalCharacteristics);
  if (kept.size() == sizeof recorded)
    std::memcpy(static_cast<void*>(&recorded), kept.data(), sizeof recorded);
  if (CurrentMode() == AccessMode::kUser) terminal_state->characteristics = recorded;
  return recorded;
}

void ChangePassing(TerminalSettings& settings, const TerminalCharacteristics& now,
                   const TerminalCharacteristics& wanted) {
  if (wanted.passes_all() == now.passes_all()) return;
  SetBits(settings.local, ICANON | ISIG | IEXTEN, !wanted.passes_all());
  SetBits(settings.input, ICRNL, !wanted.passes_all());
  settings.keys[VMIN] = 1;
  settings.keys[VTIME] = 0;
}

}  // namespace

std::optional<TerminalCharacteristics> CharacteristicsOfTerminal(int terminal) {
  const ImageLock lock;
  const std::optional<TerminalSettings> settings = RestingSettings(terminal);
  if (!settings) return std::nullopt;
  TerminalCharacteristics now = RecordedCharacteristics();
  const bool has_size = settings->columns != 0;
  now.width = has_size ? std::min(settings->columns, kWidestTerminal) : 80;
  now.basic = (now.basic & ~TT$M_PAGE) |
              std::min<std::uint32_t>(has_size ? settings->rows : 24, UINT8_MAX) << TT$V_PAGE;
  SetBits(now.basic, TT$M_NOECHO, (settings->local & ECHO) == 0);
  for (const InputFlag& one : kInputFlags)
    SetBits(now.basic, one.characteristic, ((settings->input & one.flag) != 0) != one.inverted);
  const bool passes_all = (settings->local & (ICANON | ISIG)) == 0;
  if (passes_all != now.passes_all()) {
    now.basic &= ~TT$M_PASSALL;
    SetBits(now.extended, TT2$M_PASTHRU, passes_all);
  }
  return now;
}

Status SetCharacteristics(int terminal, const TerminalCharacteristics& wanted) {
  const ImageLock lock;
  const std::optional<TerminalCharacteristics> now = CharacteristicsOfTerminal(terminal);
  if (!now) return Status{SS$_ILLIOFUNC};
  if (wanted.width == 0 || wanted.width > kWidestTerminal) return kBadParam;
  if (CurrentMode() == AccessMode::kUser) {
    terminal_state->characteristics = wanted;
  } else {
    TRY(KeepValue(protocol::kTerminalCharacteristics,
                  {reinterpret_cast<const char*>(&wanted), sizeof wanted}, Heirs::kSubprocesses));
  }
  ChangeSettings(terminal, [&](TerminalSettings& settings) {
    const std::uint32_t changed = wanted.basic ^ now->basic;
    if (wanted.width != now->width || (changed & TT$M_PAGE) != 0) {
      settings.columns = wanted.width;
      settings.rows = static_cast<std::uint16_t>(wanted.basic >> TT$V_PAGE);
    }
    SetBits(settings.local, ECHO, (wanted.basic & TT$M_NOECHO) == 0);
    for (const InputFlag& one : kInputFlags)
      SetBits(settings.input, one.flag, ((wanted.basic & one.characteristic) != 0) != one.inverted);
    ChangePassing(settings, *now, wanted);
  });
  return kNormal;
}

void SignalControlY(int terminal) {
  ChangeSettings(terminal, [](TerminalSettings& settings) { settings.keys[VSUSP] = CTRL('Y'); });
}

KeyByKey::KeyByKey(int terminal) : terminal_(terminal) {
  const std::optional<TerminalSettings> resting = TerminalSettings::Of(terminal);
  if (!resting) return;
  was_echoing_ = (resting->local & ECHO) != 0;
  maps_returns_ = (resting->input & ICRNL) != 0;
  PutSettings(terminal, *resting, /*reading=*/true);
}

KeyByKey::~KeyByKey() {
  const std::optional<TerminalSettings> resting = RestingSettings(terminal_);
  if (resting) PutSettings(terminal_, *resting, /*reading=*/false);
  terminal_state->between_reads.reset();
}

UnformattedOutput::UnformattedOutput(int terminal) : terminal_(terminal) {
  ChangeSettings(terminal, [&](TerminalSettings& settings) {
    was_formatted_ = (settings.output & OPOST) != 0;
    settings.output &= ~OPOST;
  });
}

UnformattedOutput::~UnformattedOutput() {
  if (was_formatted_)
    ChangeSettings(terminal_, [](TerminalSettings& settings) { settings.output |= OPOST; });
}

void RestoreTerminal() {
  const ImageLock lock;
  TerminalState& state = *terminal_state;
  if (!state.found || state.terminal.Check() < 0) return;
  state.last_change.Undo(state.terminal.checked());
  TellKeeper({*state.found, *state.found, *state.found});
}

}  // namespace starlet
