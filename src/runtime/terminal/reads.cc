#include "runtime/terminal/reads.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/ttydefaults.h>
#include <termios.h>
#include <ttdef.h>
#include <unistd.h>

#include <atomic>
#include <deque>

#include "os/kept_fd.h"
#include "protocol/image_page.h"
#include "runtime/asts/completion.h"
#include "runtime/asts/interrupts.h"
#include "runtime/image/image_local.h"
#include "runtime/terminal/control_keys.h"
#include "runtime/terminal/line.h"
#include "runtime/terminal/modes.h"

namespace starlet {
namespace {

constexpr Ticks kTerminalPolling = std::chrono::milliseconds(20);

// O_ASYNC belongs to an open file, which the shell shares, so it is set on one of our own.
os::KeptFd OpenInputAgain(int input) {
  os::Fd file =
      os::Open("/proc/self/fd/" + std::to_string(input), O_RDONLY | O_NONBLOCK | O_NOCTTY);
  if (fcntl(file.get(), F_SETSIG, protocol::kInterruptSignal) != 0 ||
      fcntl(file.get(), F_SETOWN, getpid()) != 0 ||
      fcntl(file.get(), F_SETFL, O_NONBLOCK | O_ASYNC) != 0) {
    return {};
  }
  return os::KeptFd(std::move(file), /*marked=*/true);
}

// Has the image interrupted when there may be input. A file that cannot be opened again is polled.
class InputAlarm {
 public:
  explicit InputAlarm(int input) : input_(input) {}
  InputAlarm(const InputAlarm&) = delete;
  InputAlarm& operator=(const InputAlarm&) = delete;
  ~InputAlarm() {
    if (timer_) timer_delete(*timer_);
  }

  void RingWithin(std::optional<Ticks> time) {
    if (file_ && file_.Check() < 0) {
      file_ = OpenInputAgain(input_);
      time = kTerminalPolling;  // Input may have come meanwhile.
    }
    if (!file_) time = kTerminalPolling;
    const itimerspec once{.it_value = TimespecOf(time.value_or(Ticks::zero()))};
    if (timer_) timer_settime(*timer_, 0, &once, nullptr);
  }

 private:
  const int input_;
  os::KeptFd file_ = OpenInputAgain(input_);
  const std::optional<timer_t> timer_ = MakeInterruptTimer(kNobody);
};

std::size_t BytesWaiting(int input) {
  int count = 0;
  return ioctl(input, FIONREAD, &count) == 0 ? count : 0;
}

// For each character that awaits a read, whether Linux has shown it already.
constinit ImageLocal<std::deque<bool>> already_echoed;

// Input that is no terminal has lines, and no keys.
ReadRules RulesFor(ReadRules rules, const std::optional<TerminalCharacteristics>& terminal) {
  if (!terminal) {
    rules.echo = rules.edits = rules.escapes = false;
    if (!rules.terminators) rules.terminators = CharacterSet(1U << '\r');
    return rules;
  }
  rules.echo &= (terminal->basic & TT$M_NOECHO) == 0;
  rules.upper_case |= (terminal->basic & TT$M_LOWER) == 0;
  rules.escapes |= (terminal->basic & TT$M_ESCAPE) != 0;
  rules.edits &= !terminal->passes_all();
  if ((terminal->basic & TT$M_PASSALL) != 0 && !rules.terminators) rules.terminators.emplace();
  return rules;
}

// The read at the head of the queue.
class ReadInProgress {
 public:
  explicit ReadInProgress(TerminalRead read)
      : read_(std::move(read)),
        input_(InputOfUnit(read_.unit)),
        terminal_(CharacteristicsOfTerminal(input_)),
        line_(RulesFor(read_.rules, terminal_)),
        alarm_(input_) {
    if (terminal_) {
      keys_.emplace(input_);
      if (read_.purge || (terminal_->basic & TT$M_NOTYPEAHD) != 0) tcflush(input_, TCIFLUSH);
      already_echoed->resize(BytesWaiting(input_), keys_->was_echoing());
    }
    WriteTerminal(read_.unit, line_.Opening()).Ignore();
  }
  ReadInProgress(const ReadInProgress&) = delete;
  ReadInProgress& operator=(const ReadInProgress&) = delete;
  ~ReadInProgress() {
    if (terminal_) already_echoed->resize(BytesWaiting(input_), false);
  }

  const TerminalRead& request() const { return read_; }

  // A byte at a time, so that the next line is left for whoever reads next.
  std::optional<Outcome> Advance() {
    std::string echo;
    std::optional<Outcome> outcome;
    while (!outcome && !line_.is_full() && HasInput())
      outcome = terminal_ ? TakeKey(echo) : TakeByte();
    if (!echo.empty())
      WriteTerminal(input_ == STDIN_FILENO ? STDIN_FILENO : kCommandUnit, echo).Ignore();
    return outcome ? outcome : line_.is_full() ? End(kNormal) : Idle();
  }

  Outcome End(Status status) const { return line_.End(status); }

 private:
  bool HasInput() const {
    pollfd input{input_, POLLIN};
    return TEMP_FAILURE_RETRY(poll(&input, 1, 0)) > 0;
  }

  std::optional<char> NextByte() {
    last_input_ = Uptime();
    char byte = 0;
    return read(input_, &byte, 1) == 1 ? std::optional(byte) : std::nullopt;
  }

  std::optional<Outcome> TakeByte() {
    const std::optional<char> byte = NextByte();
    if (!byte) return End(line_.is_empty() ? kEndOfFile : kNormal);
    return line_.TakeFromFile(*byte);
  }

  std::optional<Outcome> TakeKey(std::string& echo) {
    const std::optional<char> byte = NextByte();
    if (!byte) return End(kEndOfFile);
    const bool was_shown = !already_echoed->empty() && already_echoed->front();
    if (!already_echoed->empty()) already_echoed->pop_front();
    // That is how Linux leaves a Ctrl/D that was typed ahead.
    const char key = *byte == '\n' && keys_->maps_returns() ? '\r'
                     : *byte == '\0' && was_shown           ? CEOF
                                                            : *byte;
    const KeyEffect effect = terminal_->passes_all() ? KeyEffect{} : AnswerKey(key);
    if (effect.ends_read) return End(*effect.ends_read);
    std::string unshown;
    return effect.is_taken ? std::nullopt : line_.Take(key, was_shown ? unshown : echo);
  }

  std::optional<Outcome> Idle() {
    std::optional<Ticks> left;
    if (read_.timeout) left = last_input_ + *read_.timeout - Uptime();
    if (left && *left <= Ticks::zero()) return End(Status{SS$_TIMEOUT});
    alarm_.RingWithin(left);
    return std::nullopt;
  }

  const TerminalRead read_;
  const int input_;
  const std::optional<TerminalCharacteristics> terminal_;
  TypedLine line_;
  InputAlarm alarm_;
  std::optional<KeyByKey> keys_;
  Ticks last_input_ = Uptime();
};

struct Reads {
  std::optional<ReadInProgress> current;
  std::deque<TerminalRead> waiting;
};
constinit ImageLocal<Reads> terminal_reads;
constinit std::atomic<bool> terminal_busy = false;

void FinishCurrentRead(const Outcome& outcome) {
  const Token token = terminal_reads->current->request().token;
  terminal_reads->current.reset();
  CompleteRequest(token, outcome, SetBy::kImage);
}

}  // namespace

void QueueTerminalRead(TerminalRead read) {
  const ImageLock lock;
  terminal_reads->waiting.push_back(std::move(read));
  terminal_busy = true;
  PollTerminal();
}

void PollTerminal() {
  if (!terminal_busy && !HasSignalledKey()) return;
  const ImageLock lock;
  Reads& reads = *terminal_reads;
  while (const char key = TakeSignalledKey()) {
    const std::optional<Status> ending = AnswerKey(key).ends_read;
    if (ending && reads.current) FinishCurrentRead(reads.current->End(*ending));
  }
  while (reads.current || !reads.waiting.empty()) {
    if (!reads.current) {
      reads.current.emplace(std::move(reads.waiting.front()));
      reads.waiting.pop_front();
    }
    const std::optional<Outcome> outcome = reads.current->Advance();
    if (!outcome) return;
    FinishCurrentRead(*outcome);
  }
  terminal_busy = false;
}

void CancelTerminalReads(std::optional<Channel> channel) {
  if (!terminal_busy) return;
  const ImageLock lock;
  Reads& reads = *terminal_reads;
  const auto chosen = [&](const TerminalRead& read) { return !channel || read.channel == channel; };
  if (reads.current && chosen(reads.current->request()))
    FinishCurrentRead(reads.current->End(kAbort));
  std::erase_if(reads.waiting, [&](const TerminalRead& read) {
    if (chosen(read)) CompleteRequest(read.token, {Status{SS$_CANCEL}}, SetBy::kImage);
    return chosen(read);
  });
  PollTerminal();
}

std::size_t TypedAhead(int unit) {
  const ImageLock lock;
  const int input = InputOfUnit(unit);
  std::optional<KeyByKey> unfinished_line_too;
  if (!terminal_reads->current) unfinished_line_too.emplace(input);
  return BytesWaiting(input);
}

void ReleaseTerminal() {
  CancelTerminalReads(std::nullopt);
  CancelKeyAsts(std::nullopt);
  RestoreTerminal();
}

}  // namespace starlet
