#include "protocol/transport/dcl_context.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "os/proc.h"
#include "protocol/codec.h"

namespace starlet::protocol {
namespace {

Status Overwrite(const std::string& path, std::string_view bytes) {
  const os::Fd file = os::Open(path, O_WRONLY | O_TRUNC);
  if (!file) return kCliError;
  return os::WriteAll(file.get(), bytes) ? kNormal : kNoCliMemory;
}

template <typename T>
Result<T> Load(const std::string& path) {
  std::optional<T> value = Decode<T>(os::ReadFile(path).value_or(""));
  if (!value) return kCliError;
  return *std::move(value);
}

}  // namespace

Result<MemoryFile> MemoryFile::Create() {
  MemoryFile file;
  file.fd_ = os::KeptFd(os::Fd(memfd_create("dcl", MFD_CLOEXEC)));
  if (!file.fd_) return kExQuota;
  file.path_ = os::ProcPath(os::PidOf(getpid()), "fd/" + std::to_string(file.fd_.checked()));
  return file;
}

Status Store(const std::string& path, const DclContext& context) {
  return Overwrite(path, Encode(context));
}

Status Store(const std::string& path, const SpawnOrder& order) {
  return Overwrite(path, Encode(order));
}

Status Store(const std::string& path, const DclDefinitions& definitions) {
  return Overwrite(path, Encode(definitions));
}

Status Store(const std::string& path, const ImageCommand& command) {
  return Overwrite(path, Encode(command));
}

Result<DclContext> LoadContext(const std::string& path) { return Load<DclContext>(path); }

Result<SpawnOrder> LoadSpawnOrder(const std::string& path) { return Load<SpawnOrder>(path); }

Result<DclDefinitions> LoadDefinitions(const std::string& path) {
  return Load<DclDefinitions>(path);
}

Result<ImageCommand> LoadImageCommand(const std::string& path) { return Load<ImageCommand>(path); }

}  // namespace starlet::protocol
