// All that reading a description file needs from outside. As it stands, there is nothing there.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace starlet::mms {

struct SourceFile {
  std::string name;
  std::string bytes;
};

class Surroundings {
 public:
  virtual ~Surroundings() = default;

  // The default type is .MMS.
  virtual std::optional<SourceFile> Read(const std::string& /*spec*/) { return std::nullopt; }

  virtual std::optional<std::string> Symbol(const std::string& /*name*/) { return std::nullopt; }

  // The names and types of the files that match.
  virtual std::vector<std::string> Matches(const std::string& /*spec*/) { return {}; }

  // What a DCL command writes, as lines.
  virtual std::vector<std::string> OutputOf(const std::string& /*command*/) { return {}; }

  // Shows "%MMS-severity-ident, text".
  virtual void Say(char /*severity*/, const std::string& /*ident*/, const std::string& /*text*/) {}
};

}  // namespace starlet::mms
