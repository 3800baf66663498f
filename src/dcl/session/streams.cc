#include "dcl/session/streams.h"

#include <fcntl.h>
#include <rmsdef.h>
#include <sys/mman.h>
#include <unistd.h>

#include <utility>

#include "dcl/language/failure.h"
#include "os/file_error.h"

namespace starlet::dcl {

Status WriteAll(int fd, std::string_view bytes) {
  if (os::WriteAll(fd, bytes)) return kNormal;
  return errno == EBADF ? Status{RMS$_FAC} : os::StatusOfErrno();
}

os::Fd Duplicate(int fd) {
  os::Fd copy(fcntl(fd, F_DUPFD_CLOEXEC, kError + 1));
  if (!copy) Check(os::StatusOfErrno());
  return copy;
}

os::Fd FileHolding(std::string_view contents) {
  os::Fd fd(memfd_create("SYS$INPUT", MFD_CLOEXEC));
  Check(fd ? WriteAll(fd.get(), contents) : os::StatusOfErrno());
  lseek(fd.get(), 0, SEEK_SET);
  return fd;
}

std::optional<Stream> StreamNamed(std::string_view logical_name) {
  if (logical_name == "SYS$INPUT") return kInput;
  if (logical_name == "SYS$OUTPUT") return kOutput;
  if (logical_name == "SYS$ERROR") return kError;
  return std::nullopt;
}

bool IsCommandInput(std::string_view logical_name) {
  return logical_name == "SYS$COMMAND" || logical_name == "TT";
}

std::string WithoutColon(std::string name) {
  if (name.ends_with(':')) name.pop_back();
  return name;
}

Streams::Hold Streams::Redirect(Stream stream, os::Fd fd) {
  if (stream == kInput) return RedirectInput({std::move(fd)});
  std::list<os::Fd>& layers = layers_[stream];
  if (layers.empty()) layers.push_back(Duplicate(stream));
  const auto layer = layers.insert(layers.end(), std::move(fd));
  dup2(layer->get(), stream);
  return {&*layer, [&layers, layer, stream](void*) {
            layers.erase(layer);
            dup2(layers.back().get(), stream);
          }};
}

Streams::Hold Streams::RedirectInput(Input input) {
  const auto layer = inputs_.insert(inputs_.end(), std::move(input));
  return {&*layer, [this, layer](void*) { inputs_.erase(layer); }};
}

void Streams::Assign(Stream stream, os::Fd fd, bool user_mode) {
  if (user_mode) {
    user_mode_[stream] = std::move(fd);
  } else {
    assigned_[stream] = Redirect(stream, std::move(fd));
  }
}

void Streams::Deassign(Stream stream) {
  user_mode_[stream] = {};
  assigned_[stream] = nullptr;
}

std::array<Streams::Hold, 3> Streams::TakeUserAssignments() {
  std::array<Hold, 3> holds;
  for (const Stream stream : {kInput, kOutput, kError}) {
    if (user_mode_[stream]) holds[stream] = Redirect(stream, std::move(user_mode_[stream]));
  }
  return holds;
}

Streams::Input* Streams::input(std::size_t level) {
  Input* latest = nullptr;
  for (Input& layer : inputs_) {
    if (layer.level.value_or(level) == level) latest = &layer;
  }
  return latest;
}

int Streams::original(Stream stream) const {
  return layers_[stream].empty() ? stream : layers_[stream].front().get();
}

}  // namespace starlet::dcl
