// Follows every way through a procedure that what is known of its symbols leaves open. So a branch
// for the VAX, or for another compiler, is never judged.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "check/commands/judge.h"
#include "check/commands/knowledge.h"
#include "dcl/language/script.h"

namespace starlet::check {

class Walk {
 public:
  // `places` has one for each line of `text`.
  Walk(dcl::Script::Origin origin, std::string text, std::vector<Occasion> places, Judge& judge,
       Reasoner& reasoner);

  void Run();

 private:
  // The part that is being followed: the procedure, or a subroutine for one of its calls.
  struct Frame {
    std::map<std::size_t, Knowledge> before;  // Each statement that has been reached.
    std::set<std::size_t> waiting;
    std::optional<Knowledge> at_return;
    int depth = 0;
  };

  // What a subroutine has been given by one statement, and what it has then left.
  struct Summary {
    Knowledge given;
    std::optional<Knowledge> left = {};
  };

  struct Step {
    Frame& frame;
    std::size_t index;
    Knowledge known;
  };

  std::optional<Knowledge> Follow(std::size_t start, const Knowledge& known, int depth);
  static void Reach(Frame& frame, std::size_t index, const Knowledge& known);
  static void Return(const Step& step);
  std::size_t Closing(std::size_t index, dcl::Statement::Kind kind);

  void Take(Step step);
  void Perform(Step step, std::string_view command, Confidence confidence);
  bool Assign(Step& step, std::string_view command, Confidence confidence);
  bool Transfer(Step& step, const cld::Command& command, Confidence confidence);
  bool Jump(const Step& step, const std::string& label);
  void Branch(Step step, std::string_view rest, Confidence confidence);
  void Call(Step& step, const cld::Command& command, Confidence confidence);
  Occasion OccasionOf(const Step& step, Confidence confidence) const;

  dcl::Script script_;
  std::vector<Occasion> places_;  // One for each statement.
  Judge& judge_;
  Reasoner& reasoner_;
  std::size_t steps_left_ = 0;
  std::map<std::size_t, Summary> calls_;  // By the calling statement.
};

}  // namespace starlet::check
