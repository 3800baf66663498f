// The extensions of starlet_ext.h, with which a command interpreter runs images.

#include <rmsdef.h>
#include <starlet_ext.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/exit_status.h"
#include "os/packets.h"
#include "os/proc.h"
#include "os/spawn.h"
#include "protocol/requests/names.h"
#include "protocol/requests/process.h"
#include "runtime/calls/trace.h"
#include "runtime/image/execution.h"
#include "runtime/image/image_local.h"
#include "services/extension.h"
#include "services/selector.h"
#include "services/text_output.h"

namespace starlet {
namespace {

std::vector<std::string> StringsOf(char* const* list) {
  std::vector<std::string> strings;
  for (; list != nullptr && *list != nullptr; ++list) strings.emplace_back(*list);
  return strings;
}

// The child waits to be adopted, or its first call would make it a process of its own. Its socket
// closes when it executes the image, and carries a status if it cannot.
Result<Pid> StartImage(const std::string& path, const std::vector<std::string>& arguments,
                       const std::vector<std::string>& environment, std::array<int, 3> streams) {
  TRY(Attach());
  const std::string system = SystemPath();
  auto [ours, theirs] = os::MakePacketPair();
  theirs = os::SetAside(std::move(theirs));
  if (!theirs) return kExQuota;
  const int child = fork();
  if (child < 0) return Status{SS$_NOSLOT};
  if (child == 0) {
    ours = {};
    if (os::AwaitByte(theirs.get())) {
      os::Renumber(streams);
      os::ResetSignals();
      const Status failure = ExecuteImage(path, arguments, environment, system);
      os::SendPacket(theirs.get(), protocol::Encode(failure), os::Blocking::kYes);
    }
    _exit(127);
  }

  theirs = {};
  Status status = Call(protocol::Adopt{os::PidOf(child), Role::kImage});
  if (status.ok()) {
    os::SendPacket(ours.get(), "+", os::Blocking::kYes);
    char reply[8];
    const std::string_view failure = os::ReceivePacket(ours.get(), reply, os::Blocking::kYes).bytes;
    status = protocol::Decode<Status>(failure).value_or(kNormal);
  }
  if (status.ok()) return os::PidOf(child);
  ours = {};
  os::ReapUnseen(child);
  Call(protocol::EndImage{os::PidOf(child), status}).status().Ignore();
  return status;
}

}  // namespace

STARLET_EXTENSION starlet$become_cli() {
  // A $FORCEX that was waiting for this image is carried out first, while it is in user mode.
  AsService(Attach);
  return AsService([]() -> Status {
    TRY(Call(protocol::EnterMode{AccessMode::kSupervisor}));
    BecomeInterpreter();
    return kNormal;
  });
}

STARLET_EXTENSION starlet$start_image(const char* path, char* const argv[], char* const envp[],
                                      const int streams[3], int* linux_pid) {
  return AsService([=]() -> Status {
    TRY(ProbeRead(AddressOf(path), 1));
    TRY(ProbeWrite(AddressOf(linux_pid), sizeof *linux_pid));
    const auto descriptors = TRY(Caller<std::array<int, 3>>(AddressOf(streams)).Read());
    *linux_pid = os::Native(TRY(StartImage(path, StringsOf(argv), StringsOf(envp), descriptors)));
    return kNormal;
  });
}

STARLET_EXTENSION starlet$end_image(int linux_pid, int wait_status, unsigned* final_status) {
  return AsService([=]() -> Status {
    const ImageEnded ended =
        TRY(Call(protocol::EndImage{os::PidOf(linux_pid), StatusOfWait(wait_status)}));
    Page().no_resource_wait = ended.no_resource_wait;
    return Caller<Status>(AddressOf(final_status)).WriteIfGiven(ended.status);
  });
}

STARLET_EXTENSION starlet$dump(unsigned* pidadr, void* prcnam, unsigned action) {
  return AsService([=]() -> Status {
    const Caller<Pid> pid(AddressOf(pidadr));
    const Descriptor name(AddressOf(prcnam));
    if (action == STARLET$K_DUMP_NOW) return CallOnTarget<protocol::DumpProcess>(pid, name);
    if (action > STARLET$K_DUMP_NOW) return kBadParam;
    const protocol::ChangeSwitch request{TRY(ReadTarget(pid, name)), Switch::kDump,
                                         action == STARLET$K_DUMP_ON_FAILURE};
    return pid.WriteIfGiven(TRY(Call(request)).process);
  });
}

STARLET_EXTENSION starlet$get_switches(unsigned* pidadr, void* prcnam, unsigned* switches) {
  return AsService([=]() -> Status {
    const Selector target =
        TRY(ReadSelector(Caller<Pid>(AddressOf(pidadr)), Descriptor(AddressOf(prcnam))));
    const Profile profile = TRY(Call(protocol::Describe{target})).profile;
    return Caller<unsigned>(AddressOf(switches))
        .Write((profile.dump ? STARLET$M_DUMP : 0) |
               (profile.auto_unshelve ? STARLET$M_AUTO_UNSHELVE : 0));
  });
}

STARLET_EXTENSION starlet$set_scheduling_class(unsigned* pidadr, void* prcnam,
                                               const void* class_name) {
  return AsService([=]() -> Status {
    const Descriptor name(AddressOf(class_name));
    return CallOnTarget<protocol::ChangeSchedulingClass>(
        Caller<Pid>(AddressOf(pidadr)), Descriptor(AddressOf(prcnam)),
        ClassName(name.given() ? TRY(name.ReadName(ClassName::kLongest)) : ""));
  });
}

STARLET_EXTENSION starlet$next_logical_name(const void* table, const void* previous, void* name,
                                            unsigned short* name_length) {
  return AsService([=]() -> Status {
    NameQuery after{TRY(Descriptor(AddressOf(table)).ReadName(LNM$C_NAMLENGTH))};
    after.name = TRY(Descriptor(AddressOf(previous)).Read());
    if (after.name.size() > LNM$C_NAMLENGTH) return kIvLogNam;
    return WriteCounted(TRY(Call(protocol::NextName{after})).name, Descriptor(AddressOf(name)),
                        Caller<std::uint16_t>(AddressOf(name_length)));
  });
}

STARLET_EXTENSION starlet$trace(const char* path, unsigned flags) {
  return AsService([=]() -> Status {
    if ((flags & ~STARLET$M_TRACE_ARGUMENTS) != 0) return kBadParam;
    if (path == nullptr) {
      StopTrace();
      return kNormal;
    }
    TRY(ProbeRead(AddressOf(path), 1));
    TRY(Attach());
    if (flags != 0 && !CurrentPrivileges().HasAny(kMayTraceArguments)) return kNoPriv;
    return *path == '/' ? StartTrace(path, flags != 0) : Status{RMS$_FNM};
  });
}

}  // namespace starlet
