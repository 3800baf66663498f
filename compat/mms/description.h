// What a description file says, once it has been read.
#pragma once

#include <list>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "mms/error.h"
#include "mms/severity_rule.h"
#include "mms/words.h"

namespace starlet::mms {

// A target or a source: a file, a name that stands for none, or a module of a library.
struct Object {
  std::string spec;  // Of the file, or of the library.
  std::string module = {};
  std::string module_file = {};  // What is put in the library.

  bool is_module() const { return !module.empty(); }

  // The same for any two that are spelled alike but for their case, or a leading [].
  std::string key() const;
  std::string shown() const { return is_module() ? spec + '(' + module + ')' : spec; }
};

// "A.OBJ, B.OBJ LIB(C, D=[.X]DEE.OBJ)"
std::vector<Object> ReadObjects(std::string_view list);

// A command whose macros are expanded when it is about to run.
struct Action {
  enum class Stage { kSetUp, kMain, kTearDown };

  std::string text;
  Place place;
  bool silent = false;
  bool ignores_errors = false;
  Stage stage = Stage::kMain;
  std::string severity_rule = {};
};

// Takes the prefixes of an action line. A macro may hold more of them.
void TakePrefixes(Action& action);

using Actions = std::vector<Action>;

// One dependency line, which all its targets share.
struct Dependency {
  std::vector<Object> sources;
  Actions actions;
  Place place;
  bool stands_alone = false;  // Written with ::, so its actions answer to its own sources alone.
};

// How to make a file of one type from one of another. The places may be empty.
struct Rule {
  std::string source_place;
  std::string source_type;
  std::string target_place;
  std::string target_type;
  Actions actions;
};

struct Description {
  std::list<Dependency> dependencies;
  std::map<std::string, std::vector<const Dependency*>> of_target;  // By Object::key()
  std::vector<Object> first_targets;
  std::set<std::string> phony;  // Those that stand for no file, even if there is one.

  std::list<Rule> rules;  // The latest first
  Words suffixes;
  Actions first;
  Actions last;
  Actions by_default;
  std::map<std::string, SeverityRule> severity_rules;
  bool silent = false;
  bool ignores_errors = false;
};

}  // namespace starlet::mms
