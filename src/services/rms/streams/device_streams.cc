#include "services/rms/streams/device_streams.h"

#include "model/mailbox.h"
#include "protocol/requests/mailboxes.h"
#include "runtime/link/attachment.h"
#include "services/devices/io_request.h"

namespace starlet {
namespace {

class NullStream final : public Stream {
 public:
  using Stream::Stream;

  Status Get(RAB& rab) override {
    ReportRecord(rab, UserBuffer(rab).data, 0);
    return Status{RMS$_EOF};
  }
  Status Find(RAB& /*rab*/) override { return Status{RMS$_EOF}; }
  Status Put(RAB& /*rab*/) override { return kRmsNormal; }
};

IoRequest MailboxRequest(const OpenFile& file, std::uint32_t function, const Completion& completion,
                         RabBuffer buffer) {
  return {file.channel, {Device::Kind::kMailbox, file.unit},
          function,     completion,
          Awaited::kNo, AddressOf(buffer.data),
          buffer.size};
}

// A message is a record. RAB$L_STV is the process at the other end.
class MailboxStream final : public Stream {
 public:
  using Stream::Stream;

  Status Get(RAB& rab) override {
    const RabBuffer buffer = UserBuffer(rab);
    ReportRecord(rab, buffer.data, 0);
    return Transfer(rab, IO$_READVBLK, buffer);
  }

  Status Put(RAB& rab) override {
    file().has_written = true;
    return Transfer(rab, IO$_WRITEVBLK, RecordBuffer(rab));
  }

 private:
  static Status StatusOf(Status status, bool reading, RAB& rab) {
    switch (status.value()) {
      case SS$_NORMAL:
        return kRmsNormal;
      case SS$_ENDOFFILE:
        return Status{RMS$_EOF};
      case SS$_BUFFEROVF:
        return Status{RMS$_RTB};
      case SS$_MBTOOSML:
        return Status{RMS$_RSZ};
      case SS$_ACCVIO:
        return Status(reading ? RMS$_UBF : RMS$_RBF);
      case SS$_NOPRIV:
        return Status{RMS$_PRV};
      default:
        rab.rab$l_stv = status.value();
        return Status{RMS$_SYS};
    }
  }

  Status Transfer(RAB& rab, std::uint32_t function, RabBuffer buffer) {
    if (rab.rab$b_rac != RAB$C_SEQ) return Status{RMS$_RAC};
    const bool reading = function == IO$_READVBLK;
    if (rab.rab$v_tmo && rab.rab$b_tmo == 0) function |= IO$M_NOW;
    const Status queued = QueueMailboxIo(MailboxRequest(file(), function, Expect(rab), buffer));
    if (!queued.ok()) return StatusOf(queued, reading, rab);

    const auto then = [reading, buffer](RAB& same, StatusBlock outcome, bool late) {
      if (late && (outcome.status == SS$_ABORT || outcome.status == SS$_CANCEL)) {
        return Status{RMS$_TMO};
      }
      same.rab$l_stv = outcome.information;
      if (reading) ReportRecord(same, buffer.data, outcome.count);
      return StatusOf(Status{outcome.status}, reading, same);
    };
    if (!rab.rab$v_tmo || rab.rab$b_tmo == 0) return Stall(rab, then);
    return Stall(rab, then, std::chrono::seconds(rab.rab$b_tmo),
                 [this] { Call(protocol::CancelIo{file().channel}).Ignore(); });
  }
};

}  // namespace

std::unique_ptr<Stream> ConnectDevice(const std::shared_ptr<OpenFile>& file) {
  if (file->kind == OpenFile::Kind::kNull) return std::make_unique<NullStream>(file);
  if (file->kind == OpenFile::Kind::kMailbox) return std::make_unique<MailboxStream>(file);
  return ConnectText(file);
}

// One that also reads might take the message for the other side's.
void EndMailboxFile(const OpenFile& file) {
  if (!file.has_written && (file.sharing.access & FAB$M_GET) != 0) return;
  QueueMailboxIo(MailboxRequest(file, IO$_WRITEOF | IO$M_NOW, {}, {})).Ignore();
}

}  // namespace starlet
