#include "dcl/session/records.h"

#include <iodef.h>
#include <rmsdef.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <utility>

#include "dcl/language/bounds.h"
#include "dcl/language/interpreter.h"
#include "dcl/session/streams.h"
#include "dcl/session/vms.h"
#include "text/line_reader.h"

namespace starlet::dcl {
namespace {

// Lines, out of bytes that come a run at a time.
class Lines {
 public:
  explicit Lines(std::function<std::string_view()> more) : more_(std::move(more)) {}

  std::optional<std::string> Read(const std::string& name) {
    std::optional<std::string> line = reader_.ReadLine();
    if (!line || line->size() <= kLongestRecord) return line;
    throw client::FileError{SHR$_READERR, name, Status{RMS$_RTB},
                            static_cast<std::uint32_t>(line->size())};
  }

  std::string_view ahead;

 private:
  int NextByte() {
    if (ahead.empty()) ahead = more_();
    if (ahead.empty()) return EOF;
    const auto byte = static_cast<unsigned char>(ahead.front());
    ahead.remove_prefix(1);
    return byte;
  }

  std::function<std::string_view()> more_;
  LineReader reader_{[this] { return NextByte(); }};
};

// Others may share the descriptor, so it takes nothing past the end of a line, or puts that back.
class OnStream final : public Records {
 public:
  OnStream(Events& events, os::Fd fd, std::string name)
      : Records(std::move(name)),
        events_(events),
        fd_(std::move(fd)),
        seekable_(lseek(fd_.get(), 0, SEEK_CUR) >= 0),
        buffer_(seekable_ ? kUsualLine : 1, '\0') {}

  std::optional<std::string> Read(Deadline deadline) override {
    deadline_ = deadline;
    ready_ = 0;
    std::optional<std::string> line = lines_.Read(name());
    if (buffer_.size() != kWholePipe && !lines_.ahead.empty()) {
      lseek(fd_.get(), -static_cast<off_t>(std::exchange(lines_.ahead, {}).size()), SEEK_CUR);
    }
    return line;
  }

  void Write(std::string_view record) override {
    Require(WriteAll(fd_.get(), std::string(record) + '\n'), SHR$_WRITEERR);
  }

  void WillReadAll() override {
    if (!seekable_ && !isatty(fd_.get())) buffer_.resize(kWholePipe);
  }

 private:
  static constexpr std::size_t kUsualLine = 256;
  static constexpr std::size_t kWholePipe = 65536;

  std::string_view More() {
    for (;;) {
      while (!seekable_ && ready_ <= 0 && !events_.Wait(fd_.get(), deadline_)) {
        events_.ThrowIfInterrupted();
        if (HasPassed(deadline_)) Require(Status{RMS$_TMO}, SHR$_READERR);
      }
      if (!seekable_ && ready_ <= 0) ioctl(fd_.get(), FIONREAD, &ready_);
      const ssize_t count = read(fd_.get(), buffer_.data(), buffer_.size());
      ready_ = count > 0 ? ready_ - static_cast<int>(count) : 0;
      if (count >= 0) return std::string_view(buffer_).substr(0, static_cast<std::size_t>(count));
      if (errno == EINTR || errno == EAGAIN) continue;
      Require(errno == EBADF ? Status{RMS$_FAC} : Status{RMS$_RER}, SHR$_READERR);
    }
  }

  Events& events_;
  os::Fd fd_;
  bool seekable_;
  std::string buffer_;
  int ready_ = 0;  // The bytes that can be read with no wait.
  Deadline deadline_;
  Lines lines_{[this] { return More(); }};
};

class InMailbox final : public Records {
 public:
  InMailbox(Events& events, const std::string& device) : Records(device), events_(events) {
    Require(StatusOf(sys$assign(Described(device).get(), &channel_)), SHR$_OPENIN);
  }
  ~InMailbox() override { sys$dassgn(channel_); }

  std::optional<std::string> Read(Deadline deadline) override {
    std::string record(kLongestRecord + 1, '\0');
    const IoStatus result = Transfer(IO$_READVBLK, record, deadline);
    if (result.status == SS$_ENDOFFILE) return std::nullopt;
    Require(Status{result.status}, SHR$_READERR);
    return record.substr(0, result.count);
  }

  void Write(std::string_view record) override {
    Require(Status{Transfer(IO$_WRITEVBLK, record, std::nullopt).status}, SHR$_WRITEERR);
  }

 private:
  struct IoStatus {
    std::uint16_t status;
    std::uint16_t count;
    std::uint32_t pid;
  };

  IoStatus Transfer(std::uint32_t function, std::string_view buffer, Deadline deadline) {
    IoStatus result{};
    Require(StatusOf(sys$qio(EFN$C_ENF, channel_, function, &result, Events::Notify, &events_,
                             buffer.data(), buffer.size())),
            function == IO$_READVBLK ? SHR$_READERR : SHR$_WRITEERR);
    while (result.status == 0) {
      events_.Wait(-1, deadline);
      const bool interrupted = events_.TakeKey() != Events::Key::kNone;
      if (!interrupted && !HasPassed(deadline)) continue;
      sys$cancel(channel_);
      sys$synch(EFN$C_ENF, &result);
      if (interrupted) throw Interrupt{};
      if (!Status{result.status}.ok()) Require(Status{RMS$_TMO}, SHR$_READERR);
    }
    return result;
  }

  Events& events_;
  std::uint16_t channel_ = 0;
};

bool HasByteOrderMark(std::string_view start) {
  return start.starts_with("\xEF\xBB\xBF") || start.starts_with("\xFF\xFE") ||
         start.starts_with("\xFE\xFF");
}

class OnDisk final : public Records {
 public:
  explicit OnDisk(client::RecordFile file) : Records(file.name().shown()), file_(std::move(file)) {
    const FAB& fab = file_.fab();
    if ((fab.fab$b_fac & FAB$M_BRO) == 0) return;
    is_text_ = fab.fab$b_rfm >= FAB$C_STM;
    if (!is_text_ && fab.fab$b_rfm != FAB$C_UDF) return;
    const std::string_view start = file_.ReadBlocks();
    const bool has_only_returns = start.find('\r') != start.npos && start.find('\n') == start.npos;
    if (is_text_ && !HasByteOrderMark(start) && !has_only_returns) {
      file_.Rewind();
      return;
    }
    foreign_.emplace([this] { return file_.ReadBlocks(); }).ahead = start;
  }

  std::optional<std::string> Read(Deadline) override {
    if (foreign_) return foreign_->Read(name());
    std::optional<std::string_view> record = file_.Get();
    if (!record || (is_text_ && *record == "\x1A")) return std::nullopt;
    last_read_ = file_.rfa();
    const auto [low, high, offset] = *last_read_;
    const std::uint64_t block = std::uint64_t{high} << 16 | low;
    if (end_ != 0 && (block - 1) * client::kBlockSize + offset >= end_) return std::nullopt;
    if (is_text_ && record->ends_with('\r')) record->remove_suffix(1);
    return std::string(*record);
  }

  void Write(std::string_view record) override {
    try {
      file_.Put(record);
    } catch (const client::FileError& error) {
      if (error.sts != Status{RMS$_NEF}) throw;
      WriteAtEnd(record);
    }
  }

  // The reader's own output may be going to the file, which would then never end.
  void WillReadAll() override {
    if (file_.fab().fab$b_org == FAB$C_SEQ) end_ = file_.Facts().size;
  }

  void Close() override { file_.Close(); }
  client::RecordFile* file() override { return &file_; }

 private:
  // One who is reading adds to the file, and keeps the place.
  void WriteAtEnd(std::string_view record) {
    file_.SkipToEnd();
    file_.Put(record);
    if (last_read_) {
      file_.GetAt(*last_read_);
    } else {
      file_.Rewind();
    }
  }

  client::RecordFile file_;
  std::optional<client::Rfa> last_read_;
  std::uint64_t end_ = 0;  // Where reading stops, if not zero.
  bool is_text_ = false;
  std::optional<Lines> foreign_;
};

}  // namespace

bool HasPassed(Deadline deadline) {
  return deadline && std::chrono::steady_clock::now() >= *deadline;
}

std::optional<std::string> Records::Read(Deadline) {
  throw client::FileError{SHR$_READERR, name_, Status{RMS$_FAC}};
}

void Records::Write(std::string_view) { Require(Status{RMS$_FAC}, SHR$_WRITEERR); }

void Records::Require(Status status, std::uint32_t attempt) const {
  if (!status.ok()) throw client::FileError{attempt, name_, status};
}

std::shared_ptr<Records> StreamRecords(Events& events, os::Fd fd, std::string name) {
  return std::make_shared<OnStream>(events, std::move(fd), std::move(name));
}

std::shared_ptr<Records> MailboxRecords(Events& events, const std::string& device) {
  return std::make_shared<InMailbox>(events, device);
}

std::shared_ptr<Records> DiskRecords(client::RecordFile file) {
  return std::make_shared<OnDisk>(std::move(file));
}

void Release(std::shared_ptr<Records> records) {  // NOLINT(performance-unnecessary-value-param)
  if (records.use_count() == 1) records->Close();
}

Failure AsFailure(const client::FileError& error) {
  if (error.attempt == SHR$_READERR || error.attempt == SHR$_WRITEERR) {
    return {.status = error.sts, .subject = std::to_string(error.stv)};
  }
  return {.status = Reported(error.sts),
          .heading = client::Facility{"DCL"}.Message(error.attempt, STS$K_ERROR, {error.file})};
}

}  // namespace starlet::dcl
