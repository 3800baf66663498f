#include "runtime/devices/terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <deque>

#include "base/ascii.h"
#include "os/kept_fd.h"
#include "protocol/image_page.h"
#include "runtime/asts/completion.h"
#include "runtime/asts/interrupts.h"
#include "runtime/image/image_local.h"

namespace starlet {
namespace {

constexpr Ticks kTerminalPolling = std::chrono::milliseconds(20);

// The second longword of a read's status block: the terminator, and above that its length.
constexpr std::uint32_t EndedBy(unsigned char terminator) { return 1U << 16 | terminator; }

// O_ASYNC belongs to an open file, which the shell shares, so it is set on one of our own.
os::KeptFd OpenInputAgain() {
  os::Fd file = os::Open("/proc/self/fd/0", O_RDONLY | O_NONBLOCK);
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
  InputAlarm() = default;
  InputAlarm(const InputAlarm&) = delete;
  InputAlarm& operator=(const InputAlarm&) = delete;
  ~InputAlarm() {
    if (timer_) timer_delete(*timer_);
  }

  void RingWithin(std::optional<Ticks> time) {
    if (file_ && file_.Check() < 0) {
      file_ = OpenInputAgain();
      time = kTerminalPolling;  // Input may have come meanwhile.
    }
    if (!file_) time = kTerminalPolling;
    const itimerspec once{.it_value = TimespecOf(time.value_or(Ticks::zero()))};
    if (timer_) timer_settime(*timer_, 0, &once, nullptr);
  }

 private:
  os::KeptFd file_ = OpenInputAgain();
  const std::optional<timer_t> timer_ = MakeInterruptTimer(kNobody);
};

// The read at the head of the queue.
class ReadInProgress {
 public:
  explicit ReadInProgress(TerminalRead read) : read_(std::move(read)) {
    if (read_.purge) tcflush(STDIN_FILENO, TCIFLUSH);
    if (termios modes{}; tcgetattr(STDIN_FILENO, &modes) == 0) {
      saved_modes_ = modes;
      if (!read_.echo) modes.c_lflag &= ~ECHO;
      if (!read_.edits) {
        modes.c_lflag &= ~ICANON;
        modes.c_cc[VMIN] = 1;
      }
      tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
    WriteTerminal(read_.unit, read_.prompt).Ignore();
  }
  ReadInProgress(const ReadInProgress&) = delete;
  ReadInProgress& operator=(const ReadInProgress&) = delete;
  ~ReadInProgress() {
    if (saved_modes_) tcsetattr(STDIN_FILENO, TCSANOW, &*saved_modes_);
  }

  const TerminalRead& request() const { return read_; }

  // A byte at a time, so that the next line is left for whoever reads next.
  std::optional<Outcome> Advance() {
    while (text_.size() < read_.size) {
      if (pollfd input{STDIN_FILENO, POLLIN}; TEMP_FAILURE_RETRY(poll(&input, 1, 0)) <= 0) {
        return Idle();
      }
      char typed = 0;
      if (read(STDIN_FILENO, &typed, 1) != 1) return End(text_.empty() ? kEndOfFile : kNormal);
      // A file's lines may end in both, and then the new-line is the one that counts.
      const bool may_end = typed != '\r' || saved_modes_.has_value();
      if (typed == '\n') {
        if (!saved_modes_ && text_.ends_with('\r')) text_.pop_back();
        typed = '\r';
      }
      if (may_end && read_.terminators[static_cast<unsigned char>(typed)]) {
        return Outcome{kNormal, Count(), EndedBy(typed), text_ + typed};
      }
      text_ += read_.upper_case ? ToUpper(typed) : typed;
      last_input_ = Uptime();
    }
    return End(kNormal);
  }

  Outcome End(Status status) const { return {status, Count(), 0, text_}; }

 private:
  std::uint16_t Count() const { return static_cast<std::uint16_t>(text_.size()); }

  std::optional<Outcome> Idle() {
    std::optional<Ticks> left;
    if (read_.timeout) left = last_input_ + *read_.timeout - Uptime();
    if (left && *left <= Ticks::zero()) return End(Status{SS$_TIMEOUT});
    alarm_.RingWithin(left);
    return std::nullopt;
  }

  const TerminalRead read_;
  std::optional<termios> saved_modes_;
  InputAlarm alarm_;
  std::string text_;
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

Status WriteTerminal(int unit, std::string_view text) {
  const bool to_input = unit == STDIN_FILENO && isatty(STDIN_FILENO) &&
                        (fcntl(STDIN_FILENO, F_GETFL) & O_ACCMODE) != O_RDONLY;
  std::fflush(stdout);
  const bool written = os::WriteAll(to_input ? unit : std::max(unit, STDOUT_FILENO), text);
  return written ? kNormal : Status{SS$_HANGUP};
}

void QueueTerminalRead(TerminalRead read) {
  const ImageLock lock;
  terminal_reads->waiting.push_back(std::move(read));
  terminal_busy = true;
  PollTerminal();
}

void PollTerminal() {
  if (!terminal_busy) return;
  const ImageLock lock;
  Reads& reads = *terminal_reads;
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

}  // namespace starlet
