// The messages that MESSAGE compiles into a program, and the search for one among them.
//
// They are an ELF note, so they are found in memory with no code run at start-up, and in a file
// that is never loaded. Its name is "Starlet", its type is the version of the format, and it holds
// lines whose fields are separated by tabs:
//
//   F  number  name                                       A facility
//   M  value  FAO-count  user-value  ident  text          A message; the value is in hexadecimal.
//   P  file                                               An image whose messages come first
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/messages.h"

namespace starlet {

inline constexpr std::string_view kMessageNoteName = "Starlet";
inline constexpr std::uint32_t kMessageNoteVersion = 1;

// The environment variables in which DCL tells an image what SET MESSAGE has chosen: the paths of
// files, a line each, and a sum of MessagePart.
inline constexpr const char* kMessageFilesVariable = "STARLET_MESSAGE_FILES";
inline constexpr const char* kMessagePartsVariable = "STARLET_MESSAGE_PARTS";

// The lines of all the notes in an image of either pointer size. Empty if it has none, or is none.
std::string MessagesInImageFile(const std::string& path);

// Those of this program and its shareable images, and then those that SET MESSAGE has named.
class MessageSections {
 public:
  MessageSections();

  std::optional<Message> Find(Status status) const;
  std::optional<std::string> FacilityName(Status status) const;

 private:
  void Add(std::string_view lines, bool follow_pointers);

  // What follows the first `start` that begins a line.
  std::optional<std::string_view> LineAfter(const std::string& start) const;

  std::string lines_ = "\n";
};

// Where the file is that a P line names. Whoever knows logical names defines this.
[[gnu::weak]] std::string PathOfMessageFile(std::string_view spec);

}  // namespace starlet
