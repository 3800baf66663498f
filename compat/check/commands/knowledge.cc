#include "check/commands/knowledge.h"

#include <algorithm>

#include "base/ascii.h"
#include "cld/failure.h"
#include "os/installation.h"
#include "sources/files.h"

namespace starlet::check {

bool Knowledge::Join(const Knowledge& other) {
  if (other.is_likely && !is_likely) {
    Knowledge joined = other;
    joined.Join(*this);
    *this = std::move(joined);
    return true;
  }
  bool changed = false;
  for (auto& [name, belief] : symbols) {
    const auto found = other.symbols.find(name);
    const bool agrees =
        found != other.symbols.end() && found->second.value.AsString() == belief.value.AsString();
    // The first value stays as an example, even when it is no likelier than another.
    Confidence bound = agrees ? found->second.confidence : Confidence::kUnknown;
    if (is_likely && !other.is_likely) bound = std::max(bound, Confidence::kLikely);
    changed |= bound < belief.confidence;
    belief.confidence = std::min(belief.confidence, bound);
  }
  if (is_likely && !other.is_likely) return changed;
  for (const auto& [name, belief] : other.symbols) {
    changed |= symbols.try_emplace(name, Belief{belief.value}).second;
  }
  return changed;
}

void Knowledge::DoubtAll() {
  for (auto& [name, belief] : symbols) {
    belief.confidence = std::min(belief.confidence, Confidence::kLikely);
  }
}

Reasoner::Reasoner(const std::vector<dcl::Lexical>& pure, const Architecture& architecture) {
  using dcl::Arguments;
  using dcl::Value;
  std::ranges::copy_if(pure, std::back_inserter(lexicals_), [](const dcl::Lexical& each) {
    return each.signature.name != "F$TYPE" && each.signature.name != "F$VERIFY";
  });
  const auto type = [this](const Arguments& arguments) {
    const auto found = knowledge_->symbols.find(Upcase(arguments.String(0)));
    if (found == knowledge_->symbols.end()) return Held("", Confidence::kLikely);
    return Held(found->second.value.is_string() ? "STRING" : "INTEGER", found->second.confidence);
  };
  const auto system_item = [this, &architecture](const Arguments& arguments) -> Value {
    const std::string item = Upcase(TrimBlanks(arguments.String(0)));
    if (item == "ARCH_NAME") return std::string(architecture.name);
    if (item == "ARCH_TYPE") return architecture.type;
    if (item == "HW_MODEL") return std::uint32_t{architecture.model};
    return Held("", Confidence::kUnknown);
  };
  // Procedures choose a compiler by the images that the system has.
  const auto search = [this](const Arguments& arguments) -> Value {
    const std::string spec = Upcase(arguments.String(0));
    if (!spec.starts_with("SYS$SYSTEM:")) return Held("", Confidence::kUnknown);
    return sources::Find(os::InstalledPath("libexec/starlet/system"), sources::NameOf(spec)) ? spec
                                                                                             : "";
  };
  const auto translate = [this](const Arguments& arguments) {
    const bool is_standard = Upcase(arguments.String(0)).starts_with("SYS$");
    return Held("", is_standard ? Confidence::kUnknown : Confidence::kLikely);
  };
  lexicals_.insert(lexicals_.end(), {{{"F$TYPE", "S"}, type},
                                     {{"F$GETSYI", "Vvv"}, system_item},
                                     {{"F$SEARCH", "Vv"}, search},
                                     {{"F$TRNLNM", "Vvvvvv"}, translate}});
}

dcl::Value Reasoner::Held(dcl::Value value, Confidence confidence) {
  confidence_ = std::min(confidence_, confidence);
  return value;
}

dcl::SymbolTable::Entry* Reasoner::FindSymbol(std::string_view name) {
  const auto found = knowledge_->symbols.find(name);
  const Belief belief = found != knowledge_->symbols.end() ? found->second : Belief{""};
  return &found_.emplace(std::string(name), dcl::Symbol{Held(belief.value, belief.confidence)});
}

Belief Reasoner::Evaluate(std::string_view expression, const Knowledge& knowledge) {
  knowledge_ = &knowledge;
  confidence_ = Confidence::kCertain;
  try {
    return {dcl::EvaluateAll(expression, *this), confidence_};
  } catch (const cld::Failure&) {
    return {""};
  }
}

Belief Reasoner::Substitute(std::string_view command, const Knowledge& knowledge) {
  knowledge_ = &knowledge;
  confidence_ = Confidence::kCertain;
  try {
    return {dcl::SubstituteApostrophes(command, *this), confidence_};
  } catch (const cld::Failure&) {
    constexpr size_t kLongestKept = 1000;
    return {std::string(command.substr(0, std::min(command.find('\''), kLongestKept)))};
  }
}

}  // namespace starlet::check
