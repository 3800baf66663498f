// From a name in a command to its records or a descriptor. The name may be a file, a device, a
// standard stream, or a file that OPEN has opened. Each failure is a client::FileError.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "dcl/session/records.h"
#include "dcl/session/streams.h"
#include "rms/names/changes.h"

namespace starlet::dcl {

class Session;

// For what RMS has no service to do.
files::Places PlacesOf(const client::Naming& naming);
files::FoundFile LocateFile(const std::string& spec);
files::CreatedFile CreateVersion(const client::Naming& naming, const files::CreateOptions& options);

// The Linux path or the device that another program is to open. It throws a Failure.
std::string PlaceFor(const client::Naming& naming, bool writes);

// Reads text of any origin, and minds no writer.
inline constexpr client::Access kReadingText{FAB$M_GET | FAB$M_BRO, client::kReadShared.sharing};

class OpenFiles {
 public:
  explicit OpenFiles(Session& session) : session_(session) {}

  // The standard stream or the open file that `spec` is a logical name for, if any.
  std::optional<std::string> PermanentName(const std::string& spec) const;
  std::shared_ptr<Records> Permanent(const std::string& name, const std::string& prompt = {});

  std::shared_ptr<Records> Open(const client::Naming& naming,
                                const client::Access& access = kReadingText);
  std::shared_ptr<Records> Create(const client::Naming& naming,
                                  const client::Access& access = client::kWriting);

  // Null unless `naming` leads to something other than a file on the disk.
  std::shared_ptr<Records> OpenIfSpecial(const client::Naming& naming, bool writes);

  // All of a file, or of what a stream has to give.
  client::Text ReadText(const client::Naming& naming, std::size_t limit);

  // What a stream is redirected to. Output makes a new version, unless it is to be appended.
  os::Fd InputFrom(const client::Naming& naming);
  os::Fd OutputTo(const client::Naming& naming, bool appends = false);

  // DEFINE of a stream's logical name.
  void Assign(Stream stream, const std::string& spec, bool user_mode);

  // As the process ends. A failure is reported.
  void CloseAll();

  std::map<std::string, std::shared_ptr<Records>, std::less<>> named;  // By OPEN.

 private:
  os::Fd DescriptorIfSpecial(const std::string& place, bool writes) const;

  Session& session_;
};

}  // namespace starlet::dcl
