// COPY and APPEND.
#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include "dcl/algorithms/protection.h"
#include "dcl/commands/files/changes/destination.h"
#include "dcl/commands/files/changes/replacement.h"
#include "dcl/commands/files/file_header.h"
#include "os/file_error.h"

namespace starlet::dcl {
namespace {

constexpr UtilityTraits kCopy{{"COPY", COPY$_FACILITY}, STS$K_ERROR, SHR$_OPENIN};
constexpr UtilityTraits kAppend{{"APPEND", COPY$_FACILITY}, STS$K_ERROR, SHR$_OPENIN};

class Copier {
 public:
  explicit Copier(FileUtility& utility)
      : utility_(utility), command_(utility.command), files_(utility.session.files) {
    utility.Refuse({"CONTIGUOUS", "READ_CHECK", "WRITE_CHECK"});
    if (command_.Has("PROTECTION")) protection_ = ParseProtection(command_.List("PROTECTION"));
  }

  // Every input is found first, for the output might match their wildcards.
  std::vector<ListedFile> Inputs() {
    return utility_.Gather({.specs = command_.Parameters(0), .has_streams = true});
  }

  bool Confirm(const ListedFile& input, const std::string& output) {
    return utility_.Confirm(command_.name() + ' ' + utility_.NameOf(input.name) + " to " + output);
  }

  // Makes one file of all the inputs, or none.
  void Copy(std::span<const ListedFile> inputs, const Destination& destination) {
    const ListedFile& first = inputs.front();
    const bool keeps_version =
        destination.keeps_name() && first.pattern.Is(NAM$M_EXP_VER | NAM$M_WILD_VER);
    const std::string spec = destination.For(first, keeps_version);
    if (!Confirm(first, spec)) return;
    const std::optional<FileHeader> header = HeaderOfFile(first);
    if (header && header->file.is_directory) return CopyDirectory(first, spec, inputs.size() == 1);

    const Replacement replacement(spec);
    const std::string made = header ? CopyWhole(first, *header, replacement.spec(), destination)
                                    : CreateEmpty(replacement.spec());
    const std::string shown = replacement.target().empty() ? utility_.NameOf(client::Parse({made}))
                                                           : replacement.target();
    if (header) {
      utility_.Log(SHR$_COPIEDB, STS$K_SUCCESS,
                   {utility_.NameOf(first.name), shown, std::to_string(header->used_blocks())});
    }
    try {
      AddTo(made, inputs.subspan(header ? 1 : 0), shown, header ? SHR$_APPENDEDR : SHR$_COPIEDR);
    } catch (...) {
      utility_.Try([&] { client::Erase(made); });
      throw;
    }
    Protect(made);
    replacement.Commit(/*keeps_mode=*/!protection_ && !(header && IsProgram(*header)));
    ++created_;
  }

  // `message` is for the first input, which has been confirmed if it is COPIEDR.
  void Transfer(std::span<const ListedFile> inputs, Records& output, const std::string& shown,
                std::uint32_t message) {
    for (const ListedFile& input : inputs) {
      if (message != SHR$_COPIEDR && !Confirm(input, shown)) continue;
      const std::optional<FileHeader> header = HeaderOfFile(input);
      const std::string name = utility_.NameOf(input.name);
      if (header && header->file.is_directory) {
        utility_.Tell(SHR$_NOTCOPIED, STS$K_WARNING, {name});
        continue;
      }
      const std::shared_ptr<Records> source = files_.Open({input.name.full()}, client::kReadShared);
      std::uint64_t count = 0;
      utility_.ReadAll(*source, [&](const std::string& record) {
        if (source->file() != nullptr && output.file() != nullptr) {
          output.file()->set_control(source->file()->control());
        }
        output.Write(record);
        return ++count != 0;
      });
      utility_.Log(std::exchange(message, SHR$_APPENDEDR), STS$K_SUCCESS,
                   {name, shown, std::to_string(count)});
    }
  }

  void AddTo(const std::string& spec, std::span<const ListedFile> inputs, const std::string& shown,
             std::uint32_t message) {
    if (inputs.empty()) return;
    const std::shared_ptr<Records> output = files_.Open({spec}, client::kAppending);
    Transfer(inputs, *output, shown, message);
    output->Close();
  }

  void Protect(const std::string& spec) const {
    if (!protection_) return;
    const FileHeader header = FileHeader::Of(client::Parse({spec}));
    Check(files::SetProtection(header.file.path, protection_->AppliedTo(header.facts.protection)));
  }

  std::size_t created() const { return created_; }

 private:
  static bool IsProgram(const FileHeader& header) { return (header.facts.mode & S_IXUSR) != 0; }

  // Nothing for what can only be read a record at a time.
  static std::optional<FileHeader> HeaderOfFile(const ListedFile& input) {
    if (!input.name.on_disk) return std::nullopt;
    FileHeader header = FileHeader::Of(input.name);
    if (!S_ISREG(header.facts.mode) && !header.file.is_directory) return std::nullopt;
    return header;
  }

  files::CreateOptions Options() const {
    files::CreateOptions options;
    options.supersede = command_.Has("REPLACE");
    return options;
  }

  // The name by which a new file can be opened again.
  static std::string SpecOf(const files::FoundFile& file) {
    if (!file.name.linux_path.empty()) return file.path;
    return files::TextOf(file.name, {.upcase = false}).whole();
  }

  std::string CreateEmpty(const std::string& spec) const {
    return SpecOf(CreateVersion({spec}, Options()).file);
  }

  // The copy is whole, and on the disk, before it has a name. Every organization lies in one file's
  // bytes. Those of a keyed file make sense only while nobody writes.
  std::string CopyWhole(const ListedFile& input, const FileHeader& header, const std::string& spec,
                        const Destination& destination) {
    const bool sequential = header.attributes.organization == rms::Organization::kSequential;
    const auto held = client::RecordFile::Open({input.name.full()},
                                               sequential ? client::kReadShared : client::Access{});
    const Result<files::OpenedFile> source =
        files::OpenFile(PlacesOf({input.name.full()}), O_RDONLY);
    if (!source.ok()) throw client::FileError{SHR$_OPENIN, input.name.shown(), source.status()};

    rms::Attributes attributes = header.attributes;
    attributes.revision = 1;
    attributes.expires = attributes.backed_up = 0;
    attributes.created =
        destination.keeps_name() ? static_cast<std::int64_t>(header.date("CREATED")) : 0;
    attributes.allocation =
        command_.Number("ALLOCATION", command_.Has("TRUNCATE") ? 0 : attributes.allocation);
    attributes.extension = static_cast<std::uint16_t>(
        command_.Number("EXTENSION", attributes.extension, 0, UINT16_MAX));

    files::CreateOptions options = Options();
    options.prepare = [&](int fd) -> Status {
      TRY(CopyBytes(source->fd.get(), fd));
      TRY(rms::StoreAttributes(fd, attributes));
      return fdatasync(fd) == 0 ? kNormal : os::StatusOfErrno();
    };
    try {
      const files::CreatedFile made = CreateVersion({spec}, options);
      if (struct stat file{}; IsProgram(header) && fstat(made.fd.get(), &file) == 0) {
        fchmod(made.fd.get(), file.st_mode | (file.st_mode & (S_IRUSR | S_IRGRP | S_IROTH)) >> 2);
      }
      return SpecOf(made.file);
    } catch (const client::FileError&) {
      utility_.session.PollInterrupt();
      throw;
    }
  }

  Status CopyBytes(int from, int to) const {
    constexpr std::size_t kStep = 16 << 20;
    Events& events = utility_.session.events;
    for (off_t offset = 0;;) {
      const ssize_t count = TEMP_FAILURE_RETRY(sendfile(to, from, &offset, kStep));
      if (count <= 0) return count == 0 ? kNormal : os::StatusOfErrno();
      events.Wait(-1, std::chrono::steady_clock::now());
      if (events.HasKey()) return kAbort;
    }
  }

  // As on VMS, the copy of a directory is empty.
  void CopyDirectory(const ListedFile& input, const std::string& spec, bool alone) {
    const client::FileName output = client::Parse({spec});
    if (!alone || Upcase(output.type) != ".DIR") {
      return utility_.Tell(SHR$_NOTCOPIED, STS$K_WARNING, {utility_.NameOf(input.name)});
    }
    std::string directory = output.place();
    directory.insert(directory.size() - 1, '.' + output.name);
    const Result<bool> made = files::MakeDirectory(PlacesOf({directory}).front());
    if (!made.ok()) throw client::FileError{SHR$_OPENOUT, output.shown(), made.status()};
    if (*made) utility_.Log(SHR$_CREATED, STS$K_SUCCESS, {directory});
  }

  FileUtility& utility_;
  const Command& command_;
  OpenFiles& files_;
  std::optional<ProtectionChange> protection_;
  std::size_t created_ = 0;
};

// True if the output is a stream, a device or an open file, and so has had the inputs.
bool SendToSpecial(FileUtility& utility, Copier& copier, std::span<const ListedFile> inputs,
                   std::uint32_t message) {
  const std::shared_ptr<Records> output =
      utility.session.files.OpenIfSpecial({utility.command.Parameter(1)}, /*writes=*/true);
  if (output == nullptr) return false;
  if (message == SHR$_COPIEDR && !copier.Confirm(inputs.front(), output->name())) return true;
  copier.Transfer(inputs, *output, output->name(), message);
  return true;
}

Status CopyCommand(FileUtility& utility) {
  Copier copier(utility);
  const std::vector<ListedFile> inputs = copier.Inputs();
  if (inputs.empty() || SendToSpecial(utility, copier, inputs, SHR$_COPIEDR)) return kNormal;
  const Destination destination(utility.command.Parameter(1));
  if (!destination.is_per_file() && !utility.command.Negates("CONCATENATE")) {
    copier.Copy(inputs, destination);
    return kNormal;
  }
  for (const ListedFile& input : inputs) {
    utility.Try([&] { copier.Copy({&input, 1}, destination); });
    utility.Poll();
  }
  if (copier.created() > 1) {
    utility.Log(SHR$_NEWFILES, STS$K_SUCCESS, {std::to_string(copier.created())});
  }
  return kNormal;
}

Status AppendCommand(FileUtility& utility) {
  Copier copier(utility);
  const std::vector<ListedFile> inputs = copier.Inputs();
  if (inputs.empty() || SendToSpecial(utility, copier, inputs, SHR$_APPENDEDR)) return kNormal;
  const Destination destination(utility.command.Parameter(1));
  const std::string spec = destination.For(inputs.front(), /*keeps_version=*/false);
  const std::optional<client::FileName> output = client::Find({spec});
  if (!output && utility.command.Has("NEW_VERSION")) {
    copier.Copy(inputs, destination);
    return kNormal;
  }
  // A file that was added to itself would never end.
  const auto id_of = [](const client::FileName& name) {
    return name.on_disk ? os::IdOf(LocateFile(name.full()).path) : std::nullopt;
  };
  const std::optional<os::FileId> own = output ? id_of(*output) : std::nullopt;
  for (const ListedFile& input : inputs) {
    if (own && id_of(input.name) == own) {
      throw client::FileError{SHR$_OPENIN, input.name.shown(), Status{RMS$_FLK}};
    }
  }
  copier.AddTo(spec, inputs, output ? utility.NameOf(*output) : spec, SHR$_APPENDEDR);
  copier.Protect(spec);
  return kNormal;
}

}  // namespace

void AddCopyCommands(Session& session) {
  session.dcl.Add(session, Commands{{"APPEND", FileCommand<kAppend, AppendCommand>},
                                    {"COPY", FileCommand<kCopy, CopyCommand>}});
}

}  // namespace starlet::dcl
