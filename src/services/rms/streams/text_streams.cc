// The standard streams and Linux's pipes, whose records are lines.

#include <devdef.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <string>

#include "runtime/asts/delivery.h"
#include "runtime/devices/standard_files.h"
#include "services/devices/io_request.h"
#include "services/rms/files/xabs.h"
#include "services/rms/streams/device_streams.h"

namespace starlet {
namespace {

// Until the end of a block, ASTs may interrupt a system call that sleeps.
class Sleeping {
  const AtDepth outside_{0};
  const Receptive to_asts_;
};

class TextStream : public Stream {
 public:
  using Stream::Stream;

  Status Put(RAB& rab) final {
    if (rab.rab$b_rac != RAB$C_SEQ) return Status{RMS$_RAC};
    const RabBuffer record = RecordBuffer(rab);
    if (!Reaches(record.data, record.size, Touch::kRead)) return Status{RMS$_RBF};
    const char* const header = file().given.control_size >= 2 ? HeaderBuffer(rab) : nullptr;
    if (header != nullptr && !Reaches(header, 2, Touch::kRead)) return Status{RMS$_RHB};
    return SendRecord({record.data, record.size}, header);
  }

  Status Write(RAB& rab) final {
    const RabBuffer block = RecordBuffer(rab);
    if (!Reaches(block.data, block.size, Touch::kRead)) return Status{RMS$_RBF};
    return Send({block.data, block.size}, kNoControl);
  }

 protected:
  // Carriage control is given as it is to the terminal driver.
  static constexpr std::uint32_t kNoControl = 0;
  static constexpr std::uint32_t kNewLine = ' ';

  virtual Status Send(std::string_view bytes, std::uint32_t control) = 0;

  static Status Sent(bool sent) {
    return sent ? kRmsNormal : Status(errno == ENOSPC ? RMS$_FUL : RMS$_WER);
  }

 private:
  // Records with no carriage control run together on a screen. Anywhere else each is still a line,
  // unless its format is for bytes.
  Status SendRecord(std::string_view record, const char* header) {
    const rms::Attributes& attributes = file().given;
    const auto byte = [](char c) -> std::uint32_t { return static_cast<unsigned char>(c); };
    if ((attributes.record_attributes & FAB$M_FTN) != 0 && !record.empty()) {
      return Send(record.substr(1), byte(record[0]));
    }
    if ((attributes.record_attributes & FAB$M_PRN) != 0 && header != nullptr &&
        std::string_view(header, 2) != rms::kPrintAsLine) {
      return Send(record, byte(header[0]) << 16 | byte(header[1]) << 24);
    }
    const bool runs_on = attributes.is_stream()
                             ? record.ends_with('\n')
                             : !attributes.has_carriage_control() &&
                                   (attributes.format <= rms::RecordFormat::kFixed ||
                                    (file().characteristics & DEV$M_TRM) != 0);
    return Send(record, runs_on ? kNoControl : kNewLine);
  }
};

// It keeps its order among the program's own printf and scanf calls.
class StandardStream final : public TextStream {
 public:
  using TextStream::TextStream;

  Status Get(RAB& rab) override {
    if (rab.rab$b_rac != RAB$C_SEQ) return Status{RMS$_RAC};
    const RabBuffer buffer = UserBuffer(rab);
    ReportRecord(rab, buffer.data, 0);
    if (!Reaches(buffer.data, buffer.size, Touch::kWrite)) return Status{RMS$_UBF};
    const bool is_read_ahead = stdin->_IO_read_ptr < stdin->_IO_read_end;
    if (!is_read_ahead && (rab.rab$v_tmo || rab.rab$v_asy || rab.rab$v_eto || is_terminal_)) {
      return ReadByDriver(rab, buffer);
    }
    const Result<std::string> line = [] {
      const Sleeping sleeping;
      return GetLine("");
    }();
    return MoveRecord(*this, rab, TRY(line));
  }

  Status Find(RAB& /*rab*/) override {
    const Sleeping sleeping;
    TRY(GetLine(""));
    return kRmsNormal;
  }

  Status Read(RAB& rab) override {
    const RabBuffer buffer = UserBuffer(rab);
    if (is_terminal_) return Get(rab);
    if (!Reaches(buffer.data, buffer.size, Touch::kWrite)) return Status{RMS$_UBF};
    const Sleeping sleeping;
    const std::size_t size = std::fread(buffer.data, 1, buffer.size, stdin);
    ReportRecord(rab, buffer.data, size);
    return size != 0 ? kRmsNormal : Status(std::ferror(stdin) ? RMS$_RER : RMS$_EOF);
  }

 private:
  Device device() const { return {Device::Kind::kTerminal, file().unit}; }

  // A write to the terminal is over when its request returns.
  Status Send(std::string_view bytes, std::uint32_t control) override {
    do {
      const std::string_view piece = bytes.substr(0, UINT16_MAX);
      bytes.remove_prefix(piece.size());
      StatusBlock outcome;
      TRY(QueueTerminalIo({.channel = file().channel,
                           .device = device(),
                           .function = IO$_WRITEVBLK,
                           .completion = {.iosb = Caller<StatusBlock>(AddressOf(&outcome))},
                           .p1 = AddressOf(piece.data()),
                           .p2 = piece.size(),
                           .p4 = bytes.empty() ? control : kNoControl}));
      TRY(Sent(Status{outcome.status}.ok()));
    } while (!bytes.empty());
    return kRmsNormal;
  }

  Status AddOptions(RAB& rab, IoRequest& request) {
    if (rab.rab$v_eto) {
      const XABTRM* const xab = TRY(XabChain::Read(rab.rab$l_xab, rab.rab$l_stv)).terminal;
      if (xab == nullptr) return Status{RMS$_XNF};
      request.function |= IO$M_EXTEND;
      request.p5 = AddressOf(xab->xab$l_itmlst);
      request.p6 = xab->xab$w_itmlst_len;
      return kNormal;
    }
    constexpr std::pair<std::uint32_t, std::uint32_t> kModifiers[] = {{RAB$M_CVT, IO$M_CVTLOW},
                                                                      {RAB$M_PTA, IO$M_PURGE},
                                                                      {RAB$M_RNE, IO$M_NOECHO},
                                                                      {RAB$M_RNF, IO$M_NOFILTR},
                                                                      {RAB$M_TMO, IO$M_TIMED}};
    if (rab.rab$v_pmt && is_terminal_) {
      if (!Reaches(rab.rab$l_pbf, rab.rab$b_psz, Touch::kRead)) return Status{RMS$_PBF};
      request.function = IO$_READPROMPT;
      request.p5 = AddressOf(rab.rab$l_pbf);
      request.p6 = rab.rab$b_psz;
    }
    for (const auto& [option, modifier] : kModifiers) {
      if (rab.rab$l_rop & option) request.function |= modifier;
    }
    request.p3 = rab.rab$b_tmo;
    return kNormal;
  }

  // RAB$L_STV has the terminator, and above that its length.
  Status ReadByDriver(RAB& rab, RabBuffer buffer) {
    IoRequest request{file().channel,
                      device(),
                      IO$_READVBLK,
                      Expect(rab),
                      Awaited::kNo,
                      AddressOf(buffer.data),
                      std::min<std::size_t>(buffer.size, UINT16_MAX)};
    TRY(AddOptions(rab, request));
    if (const Status queued = QueueTerminalIo(request); !queued.ok()) {
      rab.rab$l_stv = queued.value();
      return Status{RMS$_SYS};
    }
    return Stall(rab, [buffer](RAB& same, StatusBlock outcome, bool /*late*/) {
      ReportRecord(same, buffer.data, outcome.count);
      if (outcome.status == SS$_ENDOFFILE) return Status{RMS$_EOF};
      if (outcome.status == SS$_TIMEOUT) return Status{RMS$_TMO};
      same.rab$l_stv = outcome.status == SS$_NORMAL ? outcome.information : outcome.status;
      if (outcome.status != SS$_NORMAL) return Status{RMS$_RER};
      return outcome.information == 0 && outcome.count == buffer.size ? Status{RMS$_TNS}
                                                                      : kRmsNormal;
    });
  }

  const bool is_terminal_ = isatty(STDIN_FILENO) != 0;
};

class PipeStream final : public TextStream {
 public:
  using TextStream::TextStream;

  Status Get(RAB& rab) override {
    ReportRecord(rab, UserBuffer(rab).data, 0);
    const std::string_view line = TRY(NextLine(rab));
    const Status status = MoveRecord(*this, rab, line);
    if (status != Status{RMS$_UBF}) Consume(line.size() + 1);
    return status;
  }

  Status Find(RAB& rab) override {
    Consume(TRY(NextLine(rab)).size() + 1);
    return kRmsNormal;
  }

  Status Read(RAB& rab) override {
    const RabBuffer buffer = UserBuffer(rab);
    ReportRecord(rab, buffer.data, 0);
    if (unread().empty()) TRY(Fill(rab));
    const std::string_view piece = unread().substr(0, buffer.size);
    TRY(MoveRecord(*this, rab, piece));
    Consume(piece.size());
    return kRmsNormal;
  }

 private:
  Status Send(std::string_view bytes, std::uint32_t control) override {
    const std::string text = std::string(bytes) + (control != kNoControl ? "\n" : "");
    return Sent(os::WriteAll(file().descriptor.Check(), text));
  }

  std::string_view unread() const { return std::string_view(read_).substr(consumed_); }
  void Consume(std::size_t size) { consumed_ = std::min(consumed_ + size, read_.size()); }

  Result<std::string_view> NextLine(const RAB& rab) {
    if (rab.rab$b_rac != RAB$C_SEQ) return Status{RMS$_RAC};
    for (std::size_t searched = 0;;) {
      const std::size_t end = unread().find('\n', searched);
      if (end != std::string_view::npos) return unread().substr(0, end);
      searched = unread().size();
      const Status filled = Fill(rab);
      if (filled == Status{RMS$_EOF} && searched != 0) return unread();
      TRY(filled);
    }
  }

  Status Fill(const RAB& rab) {
    constexpr std::size_t kPiece = 16 << 10;
    constexpr std::size_t kLongestLine = 256 << 20;
    read_.erase(0, std::exchange(consumed_, 0));
    if (read_.size() > kLongestLine) return Status{RMS$_IRC};
    const Ticks deadline = Uptime() + std::chrono::seconds(rab.rab$b_tmo);
    for (int ready = -1; ready < 0;) {
      const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Uptime());
      pollfd input{file().descriptor.Check(), POLLIN};
      if (input.fd < 0) return Status{RMS$_RER};
      const Sleeping sleeping;
      ready = poll(&input, 1, rab.rab$v_tmo ? std::max(static_cast<int>(left.count()), 0) : -1);
      if (ready == 0) return Status{RMS$_TMO};
      if (ready < 0 && errno != EINTR) return Status{RMS$_RER};
    }
    const std::size_t before = read_.size();
    read_.resize(before + kPiece);
    const ssize_t count =
        TEMP_FAILURE_RETRY(read(file().descriptor.Check(), &read_[before], kPiece));
    read_.resize(before + std::max<ssize_t>(count, 0));
    return count > 0 ? kNormal : Status(count == 0 ? RMS$_EOF : RMS$_RER);
  }

  std::string read_;
  std::size_t consumed_ = 0;
};

}  // namespace

std::unique_ptr<Stream> ConnectText(const std::shared_ptr<OpenFile>& file) {
  if (file->kind == OpenFile::Kind::kPipe) return std::make_unique<PipeStream>(file);
  return std::make_unique<StandardStream>(file);
}

}  // namespace starlet
