#include "runtime/devices/devices.h"

#include <algorithm>
#include <cctype>
#include <optional>
#include <set>

#include "base/ascii.h"
#include "model/mailbox.h"
#include "model/node.h"
#include "runtime/files/logical_names.h"
#include "runtime/image/image_local.h"
#include "runtime/link/attachment.h"
#include "runtime/terminal/line.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

constexpr std::size_t kLongestDeviceName = 15;

struct AssignedChannel {
  AccessMode mode;
  Device device;
  std::shared_ptr<AccessedFile> file;
};

// Channel 16 is first.
constinit ImageLocal<std::vector<std::optional<AssignedChannel>>> channels;
constinit ImageLocal<std::set<std::size_t>> free_channels;  // Their places among those.

std::uint32_t ChannelCount() { return SystemParameters().CHANNELCNT; }

std::size_t IndexOf(Channel channel) { return Number(channel) / kChannelStep - 1; }

Result<Device> PhysicalDevice(std::string_view written) {
  std::string name = Upcase(written);
  // A full device name starts with its node's.
  if (const std::size_t dollar = name.rfind('$'); dollar != name.npos) {
    TRY(Attach());
    if (NamesNode(name.substr(0, dollar), ThisNode())) name.erase(0, dollar + 1);
  }
  if (name == "NL" || name == "NLA" || name == "NLA0") return Device{Device::Kind::kNull};
  if (name == kDisk || name == "SYS$DISK") return Device{Device::Kind::kDisk};
  if (const auto unit = UnitOf(name)) return Device{Device::Kind::kMailbox, Number(*unit)};
  if (name == "TTA0" || name == "TTA1" || name == "TTA2" || name == "TTA3") {
    return Device{Device::Kind::kTerminal, static_cast<std::uint16_t>(name.back() - '0')};
  }
  const bool well_formed = !name.empty() && name.size() <= kLongestDeviceName &&
                           std::all_of(name.begin(), name.end(), [](char c) {
                             return IsLetter(c) || IsDigit(c) || c == '$';
                           });
  return well_formed ? Status{SS$_NOSUCHDEV} : Status{SS$_IVDEVNAM};
}

Result<Device> Follow(std::string_view name, int depth, bool terminal = false) {
  if (depth > LNM$C_MAXDEPTH) return Status{SS$_TOOMANYLNAM};
  if (depth > 0 && IsLinuxPath(name)) {
    return Device{name == "/dev/null" ? Device::Kind::kNull : Device::Kind::kDisk};
  }
  name = name.substr(0, name.find(':'));
  if (name.starts_with('_')) return PhysicalDevice(name.substr(1));
  if (terminal) return PhysicalDevice(name);
  std::vector<Equivalence> values = TranslateInFileTables(name);
  if (values.empty() && Upcase(name) != name) values = TranslateInFileTables(Upcase(name));
  const Result<Device> device =
      values.empty() ? PhysicalDevice(name)
                     : Follow(values[0].text, depth + 1, values[0].attributes & LNM$M_TERMINAL);

  // A standard stream that is a file is reached through its descriptor.
  const int stream = StreamNamed(name);
  if (stream == 0 && device.ok() && device->name() == "_TTA0:" && Upcase(name) != "SYS$INPUT") {
    return Device{Device::Kind::kTerminal, UnitOfCommandInput()};
  }
  if (stream < 0 || (device.ok() && device->kind != Device::Kind::kDisk)) return device;
  return Device{Device::Kind::kTerminal, static_cast<std::uint16_t>(stream)};
}

}  // namespace

std::string Device::name() const {
  constexpr const char* kControllers[] = {"_NLA", "_MBA", "_TTA", "_DKA"};
  return kControllers[Number(kind)] + std::to_string(unit) + ':';
}

Result<Device> DeviceNamed(std::string_view name) { return Follow(name, 0); }

int StreamNamed(std::string_view name) {
  const std::string word = Upcase(name.ends_with(':') ? name.substr(0, name.size() - 1) : name);
  if (word == "SYS$INPUT" || word == "SYS$COMMAND" || word == "TT") return 0;
  return word == "SYS$OUTPUT" ? 1 : word == "SYS$ERROR" ? 2 : -1;
}

std::vector<std::string> EquivalencesOf(std::string_view name) {
  std::vector<std::string> values;
  for (Equivalence& one : TranslateInFileTables(name)) values.push_back(std::move(one.text));
  return values;
}

Result<Channel> TakeChannel(AccessMode mode) {
  const ImageLock lock;
  const std::size_t index = free_channels->empty() ? channels->size() : *free_channels->begin();
  if (index >= ChannelCount()) return Status{SS$_NOIOCHAN};
  free_channels->erase(index);
  channels->resize(std::max(channels->size(), index + 1));
  (*channels)[index] = {Maximize(mode, CurrentMode())};
  return Channel{static_cast<std::uint16_t>((index + 1) * kChannelStep)};
}

void SetChannel(Channel channel, Device device) {
  const ImageLock lock;
  (*channels)[IndexOf(channel)]->device = device;
}

void FreeChannel(Channel channel) {
  SetFileOn(channel, nullptr);
  const ImageLock lock;
  (*channels)[IndexOf(channel)].reset();
  free_channels->insert(IndexOf(channel));
}

Result<Device> DeviceOn(Channel channel) {
  TRY(Attach());
  if (Number(channel) > ChannelCount() * kChannelStep) return Status{SS$_IVIDENT};
  const ImageLock lock;
  const auto count = static_cast<std::uint32_t>(channels->size());
  if (!IsChannelNumber(channel, count) || !(*channels)[IndexOf(channel)]) return kIvChan;
  const AssignedChannel& assigned = *(*channels)[IndexOf(channel)];
  if (CurrentMode() > assigned.mode) return kNoPriv;
  return assigned.device;
}

Result<Channel> AssignFileChannel(AccessedFile file, AccessMode mode) {
  TRY(Attach());
  const Channel channel = TRY(TakeChannel(mode));
  SetChannel(channel, {Device::Kind::kDisk});
  SetFileOn(channel, std::make_shared<AccessedFile>(std::move(file)));
  return channel;
}

void SetFileOn(Channel channel, std::shared_ptr<AccessedFile> file) {
  const ImageLock lock;
  if (auto& assigned = (*channels)[IndexOf(channel)]) assigned->file.swap(file);
}

std::shared_ptr<AccessedFile> FileOn(Channel channel) {
  const ImageLock lock;
  const auto& assigned = (*channels)[IndexOf(channel)];
  return assigned ? assigned->file : nullptr;
}

}  // namespace starlet
