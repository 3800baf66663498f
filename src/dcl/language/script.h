// A source of commands, cut into statements, with the structure that GOTO, IF and CALL follow.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace starlet::dcl {

struct Statement {
  enum class Kind {
    kData,
    kDeck,
    kEmpty,
    kCommand,
    kThen,
    kElse,
    kEndif,
    kSubroutine,
    kEndSubroutine
  };

  Kind kind = Kind::kData;
  std::string lines = {};    // As written.
  std::string command = {};  // Joined, without the $, the label and comments.
  int blocks = 0;            // The THEN blocks around it; THEN, ELSE and ENDIF are inside theirs.
  std::size_t body = 0;      // Where the subroutine around it starts, or 0.
  bool may_be_data = false;  // Its $ is indented, so the command before it may read it.
};

// Lines are read only when needed, so a pipe or a terminal can be a script.
class Script {
 public:
  enum class Origin {
    kProcedure,  // Commands start with $. So must the first after an image's data.
    kStream,     // Every line is a command, and the $ is optional.
    kTerminal,   // The same, but nothing lies ahead for GOTO to find.
  };
  using Source = std::function<std::optional<std::string>(bool continuation)>;

  Script(Origin origin, Source source, std::string name = {});
  Script(Origin origin, std::string bytes, std::string name = {});

  Origin origin() const { return origin_; }
  const std::string& name() const { return name_; }

  // Null past the end. A statement stays where it is until Forget().
  const Statement* At(std::size_t index);

  // Drops what was read, if `next` lies past it and nothing can lead back. Returns the new `next`.
  std::size_t Forget(std::size_t next);

  // The label last passed on the way to `from`, or else the first beyond it, in the same body.
  std::optional<std::size_t> FindLabel(const std::string& label, std::size_t from,
                                       std::size_t body);

  // Where the body of the subroutine with this label starts.
  std::optional<std::size_t> FindSubroutine(const std::string& label);

 private:
  bool ReadStatement();
  std::optional<std::string> ReadLine(bool continuation);
  bool IsData(std::string_view line);
  void Join(Statement& statement, std::string_view first);
  void Classify(Statement& statement);

  Origin origin_;
  Source source_;
  std::string name_;
  std::deque<Statement> statements_;
  std::multimap<std::string, std::size_t> labels_;
  std::map<std::string, std::size_t> subroutines_;
  std::string pending_label_;  // It names a SUBROUTINE that comes before any other command.
  std::vector<std::size_t> open_bodies_;
  int open_blocks_ = 0;
  std::optional<std::string> end_of_deck_;  // While in one.
  bool has_margin_ = false;                 // Some $ has been in the first column.
  bool data_may_follow_ = false;
  bool in_data_ = false;
  bool ended_ = false;
};

}  // namespace starlet::dcl
