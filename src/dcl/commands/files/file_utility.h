// What the file commands share: the walk over their files, /CONFIRM, /LOG, /OUTPUT, their messages
// and their final status. A failure on one file is reported, and the command goes on to the next.
#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>

#include "dcl/session/session.h"
#include "rms/client/file_names.h"
#include "text/utility_conditions.h"

namespace starlet::dcl {

struct UtilityTraits {
  client::Facility facility;
  std::uint32_t severity = STS$K_ERROR;     // Of a failure on one file.
  std::uint32_t missing = SHR$_SEARCHFAIL;  // The message for a file that is not there.
  std::string_view listing = {};            // The defaults of /OUTPUT.
};

// The success of a utility that tells DCL to show no message.
inline constexpr Status kQuietSuccess{SS$_NORMAL | STS$M_INHIB_MSG};

struct FileList {
  std::vector<std::string> specs;
  std::string defaults = {};
  bool has_streams = false;   // SYS$INPUT and files that OPEN has opened may be among them.
  bool may_be_empty = false;  // It is no failure if a specification finds nothing.

  // Sees each specification, with its expansion, and may refuse it.
  std::function<bool(const std::string&, const client::FileName&)> accepts = nullptr;
};

struct ListedFile {
  client::FileName name;
  client::FileName pattern;
  std::size_t item = 0;  // Its specification's place in the list.

  bool is_wild() const { return pattern.Is(NAM$M_WILDCARD); }
};

class FileUtility {
 public:
  using Parameters = std::initializer_list<std::string_view>;

  FileUtility(Session& session, const Command& command, const UtilityTraits& traits);

  // Visits the files that the list names and the command's qualifiers choose, or all that it names.
  void ForEach(const FileList& list, const std::function<void(const ListedFile&)>& visit);
  void ForEachNamed(const FileList& list, const std::function<void(const ListedFile&)>& visit);
  std::vector<ListedFile> Gather(const FileList& list);

  // Runs one file's work, and says whether it succeeded.
  bool Try(const std::function<void()>& work);

  // Passes on each record, until `take` returns false, and minds Ctrl/Y.
  void ReadAll(Records& input, const std::function<bool(std::string&)>& take);
  void Poll();

  bool Confirm(const std::string& question);

  // Fails the command if it has one of these qualifiers.
  void Refuse(std::initializer_list<std::string_view> qualifiers);

  // The message of a failure also becomes the final status, unless that is worse.
  void Tell(std::uint32_t shared, std::uint32_t severity, Parameters parameters);
  void Log(std::uint32_t shared, std::uint32_t severity, Parameters parameters);
  void Remark(std::string_view severity_and_ident, const std::string& text);  // "I-NULLFILE"
  void Complain(const client::FileError& error, std::uint32_t severity);
  bool has_failed() const { return !worst_.ok(); }

  // To /OUTPUT, which is made at the first line, so that it cannot hide an input of the same name.
  void List(std::string_view record);
  template <typename... Values>
  void Print(const absl::FormatSpec<Shown<Values>...>& format, const Values&... values) {
    List(absl::StrFormat(format, AsShown(values)...));
  }

  void NameListingAfter(const std::string& name) { listing_name_ = name; }

  // Upper case is for the traditional parse style.
  std::string InStyle(const std::string& file) const;
  std::string NameOf(const client::FileName& name) const;

  // `work` returns the status that stands if nothing has failed.
  Outcome Run(Status (*work)(FileUtility&));

  Session& session;
  const Command& command;

 private:
  bool ListsToFile() const;
  void OnListing(const std::function<void(Records&)>& use);
  void Note(Status status, const std::vector<std::string>& lines);

  UtilityTraits traits_;
  Status worst_;
  bool confirms_;
  bool quit_ = false;
  unsigned polls_ = 0;
  std::shared_ptr<Records> listing_;
  std::string listing_name_;
};

// A command's function, in the frame of an image of its own.
template <const UtilityTraits& kTraits, Status (*kRun)(FileUtility&)>
Outcome FileCommand(Session& session, const Command& command) {
  return FileUtility(session, command, kTraits).Run(kRun);
}

void AddCopyCommands(Session& session);
void AddCreateCommands(Session& session);
void AddDeleteCommands(Session& session);
void AddDeviceCommands(Session& session);
void AddDifferences(Session& session);
void AddDirectory(Session& session);
void AddDump(Session& session);
void AddFileAttributesLexical(Session& session);
void AddRename(Session& session);
void AddSearch(Session& session);
void AddSetFileCommands(Session& session);
void AddType(Session& session);

}  // namespace starlet::dcl
