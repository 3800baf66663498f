#include "dcl/session/open_files.h"

#include <fcntl.h>
#include <starlet_files.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "dcl/session/session.h"
#include "os/file_error.h"
#include "rms/records/attributes.h"

namespace starlet::dcl {
namespace {

// A stream, as it is at each call.
class StandardRecords final : public Records {
 public:
  StandardRecords(Session& session, const std::string& name, std::string prompt)
      : Records(name + ':'), session_(session), prompt_(std::move(prompt)) {
    stream_ = StreamNamed(name);
  }

  std::optional<std::string> Read(Deadline deadline) override {
    if (stream_.value_or(kInput) != kInput) return Records::Read(deadline);
    if (Records* redirected = Redirected()) return redirected->Read(deadline);
    if (stream_ && session_.InProcedure()) return session_.dcl.TakeDataLine();
    return session_.ReadCommandInput(prompt_, deadline);
  }

  void Write(std::string_view record) override {
    if (stream_ == kInput) return Records::Write(record);
    const int fd = stream_ ? *stream_ : session_.streams.original(kOutput);
    Require(WriteAll(fd, std::string(record) + '\n'), SHR$_WRITEERR);
    session_.relays.Drain();
  }

  void WillReadAll() override {
    if (Records* redirected = Redirected()) redirected->WillReadAll();
  }

 private:
  Records* Redirected() {
    Streams::Input* input = session_.streams.input(session_.dcl.depth());
    if (stream_ != kInput || input == nullptr) return nullptr;
    if (input->records == nullptr) {
      input->records = StreamRecords(session_.events, Duplicate(input->fd.get()), name());
    }
    return input->records.get();
  }

  Session& session_;
  std::optional<Stream> stream_;  // None for SYS$COMMAND.
  std::string prompt_;
};

// A Linux path, a device, or nothing if there is no such file.
std::string PlaceOf(const client::Naming& naming) {
  return Resolve(naming.spec, naming.defaults).value_or("");
}

// Whether Linux programs can read it and add to it as it lies.
bool IsPlainText(const std::string& path) {
  const Result<rms::Attributes> attributes = rms::LoadAttributes(path);
  return attributes.ok() && (attributes->is_stream() || attributes->layout == rms::Layout::kLines ||
                             attributes->format == rms::RecordFormat::kUndefined);
}

[[noreturn]] void FailFor(const client::Naming& naming, std::uint32_t attempt, Status status) {
  const client::FileName name = client::ParseSyntax(naming);
  throw client::FileError{attempt, name.shown(), status, files::DetailOf(status)};
}

}  // namespace

files::Places PlacesOf(const client::Naming& naming) {
  Result<files::Places> places =
      files::Expand({.spec = naming.spec, .default_spec = naming.defaults}, TranslateFileName);
  if (!places.ok()) throw client::FileError{SHR$_PARSEFAIL, naming.spec, places.status()};
  return *std::move(places);
}

files::FoundFile LocateFile(const std::string& spec) {
  Result<files::FoundFile> found = files::FindFile(PlacesOf({spec}));
  if (!found.ok()) FailFor({spec}, SHR$_OPENIN, found.status());
  return *std::move(found);
}

files::CreatedFile CreateVersion(const client::Naming& naming,
                                 const files::CreateOptions& options) {
  Result<files::CreatedFile> created = files::CreateFile(PlacesOf(naming), options);
  if (!created.ok()) FailFor(naming, SHR$_OPENOUT, created.status());
  return *std::move(created);
}

std::optional<std::string> OpenFiles::PermanentName(const std::string& spec) const {
  std::string name = WithoutColon(Upcase(spec));
  for (int depth = 0; depth < LNM$C_MAXDEPTH; ++depth) {
    if (named.contains(name) || StreamNamed(name) || IsCommandInput(name)) return name;
    const bool is_word = name.find_first_of(".[</") == name.npos;
    const std::optional<std::string> next = is_word ? TranslateName(name) : std::nullopt;
    if (!next) break;
    name = WithoutColon(Upcase(*next));
  }
  return std::nullopt;
}

std::shared_ptr<Records> OpenFiles::Permanent(const std::string& name, const std::string& prompt) {
  if (const auto file = named.find(name); file != named.end()) return file->second;
  return std::make_shared<StandardRecords>(session_, name, prompt);
}

os::Fd OpenFiles::DescriptorIfSpecial(const std::string& place, bool writes) const {
  if (place == "TTA0:") return Duplicate(!writes || isatty(kInput) ? kInput : kOutput);
  if (place == "TTA1:") return Duplicate(kOutput);
  if (place == "TTA2:") return Duplicate(kError);
  struct stat file {};
  if (stat(place.c_str(), &file) != 0 || S_ISREG(file.st_mode) || S_ISDIR(file.st_mode)) return {};
  // Opening a FIFO would wait for a writer, deaf to Ctrl/Y.
  os::Fd fd = os::Open(place, O_NOCTTY | (writes ? O_WRONLY : O_RDONLY | O_NONBLOCK));
  if (!fd) FailFor({place}, writes ? SHR$_OPENOUT : SHR$_OPENIN, os::StatusOfErrno());
  fcntl(fd.get(), F_SETFL, 0);
  return fd;
}

std::shared_ptr<Records> OpenFiles::OpenIfSpecial(const client::Naming& naming, bool writes) {
  if (const std::optional<std::string> name = PermanentName(naming.spec)) return Permanent(*name);
  const std::string place = PlaceOf(naming);
  if (place.starts_with("MB")) return MailboxRecords(session_.events, place);
  os::Fd fd = DescriptorIfSpecial(place, writes);
  if (!fd) return nullptr;
  return StreamRecords(session_.events, std::move(fd), place == "/dev/null" ? "NLA0:" : place);
}

std::shared_ptr<Records> OpenFiles::Open(const client::Naming& naming,
                                         const client::Access& access) {
  const std::shared_ptr<Records> special =
      OpenIfSpecial(naming, /*writes=*/(access.operations & FAB$M_GET) == 0);
  return special ? special : DiskRecords(client::RecordFile::Open(naming, access));
}

std::shared_ptr<Records> OpenFiles::Create(const client::Naming& naming,
                                           const client::Access& access) {
  const std::shared_ptr<Records> special = OpenIfSpecial(naming, /*writes=*/true);
  return special ? special : DiskRecords(client::RecordFile::Create(naming, {}, access));
}

client::Text OpenFiles::ReadText(const client::Naming& naming, std::size_t limit) {
  const std::shared_ptr<Records> special = OpenIfSpecial(naming, /*writes=*/false);
  if (special == nullptr) return client::ReadText(naming, limit);
  client::Text text;
  text.name.device = special->name();
  special->WillReadAll();
  while (const std::optional<std::string> record = special->Read(std::nullopt)) {
    if (text.bytes.append(*record).append("\n").size() > limit) Fail(SS$_INSFMEM);
  }
  return text;
}

std::string PlaceFor(const client::Naming& naming, bool writes) {
  const std::string name = WithoutColon(Upcase(naming.spec));
  if (StreamNamed(name) || IsCommandInput(name)) {
    return "TTA" + std::to_string(StreamNamed(name).value_or(kInput)) + ':';
  }
  const Result<std::string> place =
      Resolve(naming.spec, naming.defaults, writes ? STARLET$M_FILE_CREATE : 0);
  if (!place.ok())
    throw AsFailure(
        {writes ? std::uint32_t{SHR$_OPENOUT} : SHR$_OPENIN, naming.spec, place.status()});
  return *place;
}

os::Fd OpenFiles::InputFrom(const client::Naming& naming) {
  const std::string name = PermanentName(naming.spec).value_or("");
  const Streams::Input* input = session_.streams.input(session_.dcl.depth());
  if (name == "SYS$INPUT" && input != nullptr) return Duplicate(input->fd.get());
  if (name == "SYS$INPUT" || IsCommandInput(name)) return Duplicate(kInput);
  const std::string place = PlaceOf(naming);
  if (os::Fd fd = DescriptorIfSpecial(place, /*writes=*/false)) return fd;
  if (place.starts_with("MB")) FailFor(naming, SHR$_OPENIN, Status{SS$_NOTFILEDEV});
  if (place.starts_with('/') && IsPlainText(place)) {
    if (os::Fd fd = os::Open(place, O_RDONLY)) return fd;
  }
  return FileHolding(client::ReadText(naming).bytes);
}

// A created process's SYS$OUTPUT names its log file, which must not be made again.
os::Fd OpenFiles::OutputTo(const client::Naming& naming, bool appends) {
  if (const std::optional<std::string> name = PermanentName(naming.spec)) {
    if (named.contains(*name)) return session_.relays.To(Permanent(*name));
    if (IsCommandInput(*name)) return Duplicate(session_.streams.original(kOutput));
    return Duplicate(*name == "SYS$ERROR" ? kError : kOutput);
  }
  const std::string place = PlaceOf(naming);
  if (place.starts_with("MB")) return session_.relays.To(MailboxRecords(session_.events, place));
  if (os::Fd fd = DescriptorIfSpecial(place, /*writes=*/true)) return fd;
  if (appends && !place.empty() && !IsPlainText(place)) {
    return session_.relays.To(Open(naming, client::kAppending));
  }
  files::CreateOptions options;
  options.flags = O_WRONLY | O_APPEND;
  options.if_absent = appends;
  return CreateVersion(naming, options).fd;
}

// Errors are added to a file that exists. In user mode that must be the one that output goes to.
void OpenFiles::Assign(Stream stream, const std::string& spec, bool user_mode) {
  Streams& streams = session_.streams;
  if (stream == kInput) return streams.Assign(stream, InputFrom({spec, ".DAT"}), user_mode);
  const client::Naming naming{spec, ".LIS"};
  const bool appends = stream == kError &&
                       (!user_mode || os::IdOf(PlaceOf(naming)) == os::IdOf(streams.next(kOutput)));
  streams.Assign(stream, OutputTo(naming, appends), user_mode);
}

void OpenFiles::CloseAll() {
  for (const Stream stream : {kOutput, kError}) session_.streams.Deassign(stream);
  session_.relays.Drain();
  for (auto& [name, records] : std::exchange(named, {})) {
    try {
      Release(std::move(records));
    } catch (const client::FileError& error) {
      session_.Report(AsFailure(error));
      session_.dcl.SetStatus(Reported(error.sts));
    }
  }
}

}  // namespace starlet::dcl
