#include "programs/launcher/loader.h"

#include <fcntl.h>
#include <prcdef.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "base/exit_status.h"
#include "model/mailbox.h"
#include "os/file_error.h"
#include "os/signals.h"
#include "os/spawn.h"
#include "programs/launcher/other_user.h"
#include "programs/launcher/relay.h"
#include "protocol/requests/process.h"
#include "protocol/transport/launch.h"
#include "rms/names/changes.h"
#include "rms/names/file_resolver.h"
#include "runtime/asts/hibernation.h"
#include "runtime/calls/service_scope.h"
#include "runtime/calls/trace.h"
#include "runtime/devices/devices.h"
#include "runtime/files/logical_names.h"
#include "runtime/image/execution.h"
#include "runtime/image/image_exit.h"
#include "runtime/link/attachment.h"

namespace starlet::launcher {
namespace {

using Descriptors = std::vector<os::Fd>;

Result<std::string> FindImage(const std::string& name) {
  if (name.empty()) return Status{RMS$_FNF};
  const ResolvedFile file =
      TRY(ResolveFile(name, ".EXE", FileIntent::kExisting, TranslateForFiles));
  if (file.path.empty()) return Status{RMS$_DEV};
  if (eaccess(file.path.c_str(), X_OK) != 0) return os::StatusOfErrno();
  return file.path;
}

const char* DefaultType(const protocol::Order& order, int stream) {
  return !order.logs_in ? "" : stream == STDIN_FILENO ? ".COM" : ".LOG";
}

Result<ResolvedFile> FindStream(const protocol::Order& order, int stream) {
  const std::string& name = order.streams[stream];
  if (name.empty()) return ResolvedFile{"/dev/null"};
  const bool input = stream == STDIN_FILENO;
  return ResolveFile(name, DefaultType(order, stream),
                     input ? FileIntent::kExisting : FileIntent::kCreate, TranslateForFiles);
}

Result<os::Fd> OpenStream(const protocol::Order& order, int stream, const ResolvedFile& file,
                          const Descriptors& creators) {
  const bool input = stream == STDIN_FILENO;
  const std::string& name = order.streams[stream];
  if (file.device.empty() && !input && !name.empty()) {
    const files::Places places =
        TRY(ExpandForgivingly(name, DefaultType(order, stream), TranslateForFiles));
    return TRY(files::CreateFile(places, {.flags = O_WRONLY | O_APPEND})).fd;
  }
  if (file.device.empty()) {
    os::Fd opened = os::Open(file.path, input ? O_RDONLY : O_WRONLY);
    if (!opened) return os::StatusOfErrno();
    return opened;
  }
  const Device device = TRY(DeviceNamed('_' + file.device));
  if (device.kind == Device::Kind::kMailbox) {
    return StartRelay(input ? Role::kInputRelay : Role::kOutputRelay, device.mailbox());
  }
  const int inherited = input ? STDIN_FILENO : std::max<int>(device.unit, STDOUT_FILENO);
  return os::Fd(fcntl(creators[inherited].get(), F_DUPFD_CLOEXEC, 0));
}

// Output and error share a descriptor if they name one thing.
Status OpenStreams(const protocol::Order& order, const Descriptors& creators) {
  const os::Fd input = TRY(OpenStream(order, 0, TRY(FindStream(order, 0)), creators));
  const ResolvedFile output_file = TRY(FindStream(order, 1));
  const ResolvedFile error_file = TRY(FindStream(order, 2));
  const bool shared =
      error_file.path == output_file.path && error_file.device == output_file.device;
  const os::Fd output = TRY(OpenStream(order, 1, output_file, creators));
  const os::Fd error = shared ? os::Fd() : TRY(OpenStream(order, 2, error_file, creators));
  os::Renumber(std::array{input.get(), output.get(), shared ? output.get() : error.get()});
  return kNormal;
}

// As SET PROCESS/SSLOG would, but adding to the file, which other processes may be using.
Status LogServices(std::vector<std::string>& environment) {
  const ResolvedFile log =
      TRY(ResolveFile("SSLOG", "SSLOG.DAT", FileIntent::kCreate, TranslateForFiles));
  if (log.path.empty()) return Status{RMS$_DEV};
  if (!os::Open(log.path, O_WRONLY | O_CREAT, 0600)) return os::StatusOfErrno();
  TRY(Attach());
  SetVariable(environment, kTraceVariable, log.path);
  SetVariable(environment, kTraceArgumentsVariable,
              CurrentPrivileges().HasAny(kMayTraceArguments) ? "1" : "0");
  return kNormal;
}

// A missing image ends the process before it hibernates.
Status Run(const protocol::Order& order, const Descriptors& descriptors,
           const std::string& system) {
  if (order.flags & PRC$M_DETACH) {
    setsid();
    TRY(Attach());  // The executive then gives the new session its priority.
  }
  if (order.flags & PRC$M_IMGDMP) AllowCoreFiles();
  if (order.umask) umask(*order.umask);
  const std::string image = TRY(FindImage(order.image));
  // Ctrl/C is only for a subprocess that shares its creator's input.
  const Result<ResolvedFile> input = FindStream(order, STDIN_FILENO);
  if (!input.ok() || !input->device.starts_with("TT")) setpgid(0, 0);
  if (order.flags & PRC$M_HIBER) {
    TRY(Attach());
    Hibernate();
  }
  std::vector<std::string> environment = order.environment;
  if (order.flags & PRC$M_SSLOG_ENABLE) TRY(LogServices(environment));
  TRY(OpenStreams(order, descriptors));
  return ExecuteImage(image, {image}, std::move(environment), system);
}

}  // namespace

void Load(const protocol::Launch& launch, std::vector<os::Fd> descriptors,
          const std::string& system) {
  const sigset_t none = os::SignalSet({});
  sigprocmask(SIG_SETMASK, &none, nullptr);
  // This comes first, since another user may not be allowed to enter the creator's directory.
  const Status entered =
      fchdir(descriptors[protocol::kWorkingDirectory].get()) == 0 ? kNormal : os::StatusOfErrno();
  const int stream = descriptors[protocol::kOrderStream].get();
  if (launch.user && !(BecomeUser(*launch.user) && os::WriteAll(stream, "+"))) _exit(0);
  auto order = protocol::Decode<protocol::Order>(os::ReadAll(stream).value_or(""));
  if (!order) _exit(0);
  if (launch.user) order->environment = EnvironmentFor(*launch.user, order->environment);

  ActAsLoader();
  const ServiceScope scope;
  const Status failure = entered.ok() ? Run(*order, descriptors, system) : entered;
  Call(protocol::RecordExit{failure}).Ignore();
  _exit(ExitCodeFor(failure));
}

}  // namespace starlet::launcher
