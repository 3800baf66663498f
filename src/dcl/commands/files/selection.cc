#include "dcl/commands/files/selection.h"

#include <namdef.h>

#include <algorithm>

#include "dcl/commands/files/file_header.h"
#include "dcl/lexicals/times.h"
#include "dcl/session/vms.h"
#include "text/wildcard.h"

namespace starlet::dcl {
namespace {

bool MatchesPart(const std::string& part, const std::string& pattern) {
  return MatchesWildcard(Upcase(part), Upcase(pattern));
}

// An ellipsis stands for no directories, or for any number.
bool MatchesDirectory(const std::string& directory, std::string pattern) {
  const std::size_t ellipsis = pattern.find("...");
  if (ellipsis == pattern.npos) return MatchesPart(directory, pattern);
  const std::string dot = ellipsis + 4 == pattern.size() ? "" : ".";
  return MatchesDirectory(directory, std::string(pattern).replace(ellipsis, 3, dot)) ||
         MatchesPart(directory, pattern.replace(ellipsis, 3, ".*" + dot));
}

bool Excludes(const client::FileName& pattern, const client::FileName& name) {
  return MatchesPart(name.name, pattern.name) && MatchesPart(name.type, pattern.type) &&
         (pattern.version == ";" || MatchesPart(name.version, pattern.version)) &&
         (!pattern.Is(NAM$M_EXP_DIR) || MatchesDirectory(name.directory, pattern.directory));
}

std::optional<Time> MomentOf(const Command& command, std::string_view qualifier) {
  if (!command.Has(qualifier)) return std::nullopt;
  const std::string text = command.Text(qualifier);
  if (text == "LOGIN") return OwnItem(JPI$_LOGINTIM).As<Time>();
  if (text == "BOOT") return SystemItem(SYI$_BOOTTIME).As<Time>();
  return ParseMoment(text.empty() ? "TODAY" : text);
}

}  // namespace

FileSelection::FileSelection(const Command& command)
    : before_(MomentOf(command, "BEFORE")),
      since_(MomentOf(command, "SINCE")),
      date_(kDateKeywords[0]) {
  command.AllowOneOf({"CREATED", "MODIFIED", "EXPIRED", "BACKUP"});
  for (const std::string_view date : kDateKeywords) {
    if (command.Has(date)) date_ = date;
  }
  if (command.Has("BY_OWNER")) {
    const std::string uic = command.Text("BY_OWNER");
    owner_ = uic.empty() ? OwnItem(JPI$_UIC).As<Uic>() : ParseUic(uic);
  }
  for (const std::string& spec : command.List("EXCLUDE")) {
    const client::FileName& pattern = excluded_.emplace_back(client::ParseSyntax({spec, "*.*;*"}));
    if (pattern.version == ";0" || pattern.version.starts_with(";-")) Fail(CLI$_IVVALU, spec);
  }
}

bool FileSelection::Admits(const client::FileName& name) const {
  if (!name.on_disk) return true;
  if (std::ranges::any_of(excluded_, [&](const auto& each) { return Excludes(each, name); })) {
    return false;
  }
  if (!owner_ && !before_ && !since_) return true;
  const FileHeader header = FileHeader::Of(name);
  const Time date = header.date(date_);
  if ((before_ || since_) && date == Time{}) return false;
  return (!owner_ || header.owner() == *owner_) && (!before_ || date < *before_) &&
         (!since_ || date >= *since_);
}

}  // namespace starlet::dcl
