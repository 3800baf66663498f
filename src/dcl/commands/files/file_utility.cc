#include "dcl/commands/files/file_utility.h"

#include <algorithm>
#include <utility>

#include "dcl/commands/files/selection.h"

namespace starlet::dcl {
namespace {

// Looking for Ctrl/Y takes a system call.
constexpr unsigned kStepsPerPoll = 64;

// Thrown past the handlers of one file's failures.
struct ListingError {
  client::FileError error;
};

bool Abbreviates(std::string_view answer, std::string_view word) {
  return !answer.empty() && word.starts_with(answer);
}

}  // namespace

FileUtility::FileUtility(Session& owner, const Command& given, const UtilityTraits& traits)
    : session(owner), command(given), traits_(traits), confirms_(given.Has("CONFIRM")) {}

Outcome FileUtility::Run(Status (*work)(FileUtility&)) {
  const auto assigned = session.streams.TakeUserAssignments();
  try {
    const Status success = work(*this);
    if (ListsToFile()) OnListing([this](auto&) { Release(std::move(listing_)); });
    if (worst_.ok()) return success;
  } catch (const client::FileError& error) {
    Complain(error, std::max<std::uint32_t>(traits_.severity, STS$K_ERROR));
  } catch (const ListingError& listing) {
    Complain(listing.error, STS$K_SEVERE);
  } catch (Failure& failure) {
    session.Report(failure);
    failure.shown = true;
    throw;
  }
  return Reported(worst_);
}

void FileUtility::ForEach(const FileList& list,
                          const std::function<void(const ListedFile&)>& visit) {
  const FileSelection selection(command);
  ForEachNamed(list, [&](const ListedFile& file) {
    if (selection.Admits(file.name)) visit(file);
  });
}

void FileUtility::ForEachNamed(const FileList& list,
                               const std::function<void(const ListedFile&)>& visit) {
  client::FileName previous;
  for (std::size_t item = 0; item < list.specs.size() && !quit_; ++item) {
    const std::string& spec = list.specs[item];
    if (const auto stream = list.has_streams ? session.files.PermanentName(spec) : std::nullopt) {
      ListedFile file{.name = {}, .pattern = {}, .item = item};
      file.name.device = *stream + ':';
      Try([&] { visit(file); });
      continue;
    }
    client::FileSearch search({spec}, list.defaults, previous);
    for (bool first = true; !quit_; first = false) {
      std::optional<client::FileName> name;
      std::optional<client::FileError> failure;
      try {
        name = search.Next();
      } catch (const client::FileError& error) {
        failure = error;
      }
      const bool parsed = !search.pattern().device.empty();
      if (first && parsed && list.accepts && !list.accepts(spec, search.pattern())) break;
      if (!name && !failure) break;
      if (name) {
        Try([&] { visit({*std::move(name), search.pattern(), item}); });
      } else if (!list.may_be_empty || failure->sts != Status{RMS$_FNF}) {
        failure->attempt = traits_.missing;
        Complain(*failure, traits_.severity);
      }
      Poll();
    }
    previous = search.pattern();
  }
}

std::vector<ListedFile> FileUtility::Gather(const FileList& list) {
  std::vector<ListedFile> all;
  ForEach(list, [&](const ListedFile& file) { all.push_back(file); });
  return all;
}

bool FileUtility::Try(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const client::FileError& error) {
    Complain(error, traits_.severity);
    return false;
  }
}

void FileUtility::ReadAll(Records& input, const std::function<bool(std::string&)>& take) {
  input.WillReadAll();
  while (std::optional<std::string> record = input.Read(std::nullopt)) {
    if (!take(*record)) return;
    Poll();
  }
}

void FileUtility::Poll() {
  if (++polls_ % kStepsPerPoll == 0) session.PollInterrupt();
}

bool FileUtility::Confirm(const std::string& question) {
  while (confirms_ && !quit_) {
    const std::optional<std::string> line =
        session.ReadCommandInput(Printable(question) + " ? [N]: ", std::nullopt);
    const std::string answer = Upcase(TrimBlanks(line.value_or("QUIT")));
    if (Abbreviates(answer, "YES") || Abbreviates(answer, "TRUE") || answer == "1") return true;
    if (answer.empty() || Abbreviates(answer, "NO") || Abbreviates(answer, "FALSE") ||
        answer == "0") {
      return false;
    }
    quit_ = Abbreviates(answer, "QUIT");
    confirms_ = !Abbreviates(answer, "ALL");
  }
  return !quit_;
}

void FileUtility::Refuse(std::initializer_list<std::string_view> qualifiers) {
  for (const std::string_view qualifier : qualifiers) {
    if (!command.Has(qualifier)) continue;
    Tell(SHR$_NOMEANING, STS$K_ERROR, {qualifier});
    throw Failure{.status = Reported(worst_), .shown = true};
  }
}

void FileUtility::Note(Status status, const std::vector<std::string>& lines) {
  session.Show(status, lines);
  if (!status.ok() && (worst_.ok() || status.severity() >= worst_.severity())) worst_ = status;
}

void FileUtility::Tell(std::uint32_t shared, std::uint32_t severity, Parameters parameters) {
  const client::Facility& facility = traits_.facility;
  Note(facility.Condition(shared, severity),
       {facility.Message(shared, severity, parameters, session.preferences.message_parts)});
}

void FileUtility::Log(std::uint32_t shared, std::uint32_t severity, Parameters parameters) {
  if (command.Has("LOG")) Tell(shared, severity, parameters);
}

void FileUtility::Remark(std::string_view severity_and_ident, const std::string& text) {
  const unsigned parts = session.preferences.message_parts;
  const std::pair<MessagePart, std::string_view> fields[] = {
      {kMessageFacility, traits_.facility.name},
      {kMessageSeverity, severity_and_ident.substr(0, 1)},
      {kMessageIdent, severity_and_ident.substr(2)}};
  std::string line;
  for (const auto& [part, field] : fields) {
    if ((parts & part) != 0) line.append(line.empty() ? "%" : "-").append(field);
  }
  if ((parts & kMessageText) != 0) line.append(line.empty() ? "" : ", ").append(text);
  session.Show(severity_and_ident.starts_with('W') ? Status{STS$K_WARNING} : kNormal, {line});
}

void FileUtility::Complain(const client::FileError& error, std::uint32_t severity) {
  Note(traits_.facility.Condition(error.attempt, severity),
       traits_.facility.Messages(error, severity, session.preferences.message_parts));
}

bool FileUtility::ListsToFile() const {
  return command.Has("OUTPUT") && !(command.Text("OUTPUT").empty() && listing_name_.empty());
}

void FileUtility::OnListing(const std::function<void(Records&)>& use) {
  try {
    if (listing_ == nullptr) {
      listing_ = session.files.Create({ListsToFile() ? command.Text("OUTPUT") : "SYS$OUTPUT",
                                       listing_name_ + std::string(traits_.listing)});
    }
    use(*listing_);
  } catch (const client::FileError& error) {
    throw ListingError{error};
  }
}

void FileUtility::List(std::string_view record) {
  if (!command.Negates("OUTPUT")) OnListing([&](Records& listing) { listing.Write(record); });
}

std::string FileUtility::InStyle(const std::string& file) const {
  return session.dcl.style.extended_parsing ? file : Upcase(file);
}

std::string FileUtility::NameOf(const client::FileName& name) const {
  return name.on_disk ? name.place() + InStyle(name.file()) : name.device;
}

}  // namespace starlet::dcl
