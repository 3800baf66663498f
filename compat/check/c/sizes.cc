// On VMS an int, a long and a pointer all have 4 bytes. This finds where a program relies on that.
#include "check/c/sizes.h"

#include <algorithm>
#include <map>
#include <optional>

#include "base/ascii.h"
#include "check/c/long_names.h"
#include "dialect/routine_prefixes.h"
#include "dialect/text.h"

namespace starlet::check {
namespace {

using dialect::Cat;
using dialect::Declaration;
using dialect::Shape;
using dialect::Span;
using dialect::Token;
using dialect::Tokens;

bool Mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

class SizeSurvey {
 public:
  SizeSurvey(const Source& source, const LongNames& longs, Findings& findings)
      : source_(source), tokens_(source.tokens), longs_(longs), findings_(findings) {
    for (const dialect::Use& use : source.outline.uses)
      declaration_of_[use.token] = use.declaration;
    for (const Declaration& each : source.outline.declarations) declaration_of_[each.name] = &each;
  }

  void Run() {
    for (const dialect::Call& call : source_.outline.calls) CheckCall(call);
    for (const Span operand : source_.outline.addressed) CheckItemBuffer(operand.begin - 1);
    for (size_t at = 0; at < tokens_.size(); ++at) CheckCast(at);
    for (const Declaration& each : source_.outline.declarations) CheckInitializer(each);
    for (const dialect::Record& record : source_.outline.records) CheckItemEntry(record);
  }

 private:
  void Report(size_t token, std::string_view note) {
    if (!reported_.insert(token).second) return;
    findings_.insert({source_.path, tokens_[token].line, Verdict::kNeedsM32, Subject::kData,
                      std::string(tokens_[token].text), std::string(note)});
  }

  const Declaration* DeclarationOf(size_t token) const {
    const auto found = declaration_of_.find(token);
    return found == declaration_of_.end() ? nullptr : found->second;
  }

  bool IsMember(size_t name) const { return tokens_[name - 1] == "." || tokens_[name - 1] == "->"; }

  bool HoldsLong(size_t name) const {
    if (IsMember(name)) return longs_.IsLongMember(tokens_[name].text);
    const Declaration* declaration = DeclarationOf(name);
    return declaration != nullptr && longs_.HoldsLong(source_, *declaration);
  }

  // The last name of a[i].b->c, given its first.
  size_t LastName(size_t name) const {
    for (size_t at = name + 1; tokens_[at] == "[" || IsMember(at + 1); at = tokens_.After(at)) {
      if (IsMember(at + 1)) name = ++at;
    }
    return name;
  }

  // The name whose address the expression at `at` is, if it holds a long.
  std::optional<size_t> AddressedLong(size_t at) const {
    if (tokens_[at] == "(") at = tokens_.After(at);  // A cast.
    const Declaration* declaration = DeclarationOf(at);
    const bool is_array =
        declaration != nullptr && declaration->shape == Shape::kArray && tokens_[at + 1] != "[";
    if (!is_array && tokens_[at] != "&") return std::nullopt;
    const size_t name = is_array ? at : LastName(at + 1);
    return HoldsLong(name) ? std::optional(name) : std::nullopt;
  }

  // In a 64-bit program, a list of arguments is of pointer-sized words, and $FAOL's of longwords.
  void CheckList(const std::string& routine, Span argument) {
    const size_t name = argument.end - 1;
    const Declaration* list = DeclarationOf(name);
    if (list == nullptr) return;
    const bool of_ints = !list->indirect && IsInt(TypeOf(*list));
    if (of_ints && dialect::IsOneOf(routine, {"sys$cmexec", "sys$cmkrnl"})) {
      Report(name, Cat("is a list of longwords, and ", routine, " takes it for arguments"));
    } else if (!of_ints && dialect::IsOneOf(routine, {"sys$faol", "lib$sys_faol"})) {
      Report(name, Cat("may hold an address, and ", routine, " takes it for longwords"));
    }
  }

  // The classic memory services take and return a range as two longwords.
  void CheckRanges(const std::string& routine, const std::vector<Span>& arguments) {
    if (!dialect::IsOneOf(routine.substr(4),
                          {"cretva", "crmpsc", "deltva", "expreg", "lckpag", "lkwset", "mgblsc",
                           "setprt", "ulkpag", "ulwset", "updsec", "updsecw"})) {
      return;
    }
    for (size_t index = 0; index < std::min<size_t>(arguments.size(), 2); ++index) {
      const size_t name = arguments[index].end - 1;
      const Declaration* range = DeclarationOf(name);
      if (range != nullptr && HoldsPointers(*range)) {
        Report(name, Cat("holds pointers, and ", routine, " takes it for two longwords"));
      }
    }
  }

  // The structure that is a declaration's type, if this file defines it.
  const dialect::Record* RecordOf(const Declaration& declaration) const {
    const Span type = declaration.specifiers.tokens;
    const auto names_type = [&](size_t at) {
      return dialect::WordOf(tokens_[at].text) == dialect::Word::kOrdinary &&
             tokens_[at].kind == Token::kName && tokens_.Has(tokens_[at].text, type);
    };
    for (const dialect::Record& record : source_.outline.records) {
      const Span body = record.body;
      if (type.contains(body.begin) || names_type(body.begin - 1) || names_type(body.end)) {
        return &record;
      }
    }
    return nullptr;
  }

  // An array of pointers, or a structure that is two of them.
  bool HoldsPointers(const Declaration& declaration) const {
    if (declaration.shape == Shape::kArray) return declaration.indirect;
    const dialect::Record* record = RecordOf(declaration);
    return record != nullptr && record->members.size() == 2 && record->members[0]->indirect;
  }

  // Two words and two longwords are an entry of an item list, whatever they are called.
  void CheckItemList(const std::string& routine, Span argument) {
    const size_t name = argument.begin + (tokens_[argument.begin] == "&" ? 1 : 0);
    const Declaration* list = DeclarationOf(name);
    if (list == nullptr || tokens_.Has(".", argument) || tokens_.Has("->", argument)) return;
    const dialect::Record* entry = RecordOf(*list);
    if (entry != nullptr && entry->members.size() == 4 && StartsWithTwoWords(*entry) &&
        (IsLongword(*entry->members[2]) || IsLongword(*entry->members[3]))) {
      Report(name, Cat("is an item list with longwords where ", routine, " expects pointers"));
    }
  }

  void CheckCall(const dialect::Call& call) {
    const size_t callee = call.callee.begin;
    const std::string routine = Downcase(tokens_[callee].text);
    if (!dialect::HasRoutinePrefix(routine)) return;
    const std::vector<Span> arguments = tokens_.Split(tokens_.Inside(call.open()));
    if (arguments.size() > 1) CheckList(routine, arguments.back());
    CheckRanges(routine, arguments);
    for (const Span argument : arguments) {
      CheckItemList(routine, argument);
      if (const auto name = AddressedLong(argument.begin)) {
        Report(*name, Cat("holds a long, and ", routine, " gets its address"));
      }
    }
    if (tokens_[callee - 1] == "=" && HoldsLong(callee - 2)) {
      Report(callee - 2, Cat("is a long, and holds the status of ", routine));
    }
  }

  // An item's code comes just ahead of its buffer, in an initializer or in the statement before.
  void CheckItemBuffer(size_t ampersand) {
    const std::optional<size_t> name = AddressedLong(ampersand);
    int statements = tokens_[ampersand - 1] == "," ? 1 : 3;
    for (size_t at = ampersand; name && at-- > 0 && statements > 0;) {
      if (tokens_[at] == ";") --statements;
      if (tokens_[at].kind == Token::kName && Mentions(tokens_[at].text, "$_")) {
        if (!tokens_[at].text.starts_with("SS$_")) {
          Report(*name, "holds a long, and is the buffer of an item");
        }
        return;
      }
    }
  }

  static Span TypeOf(const Declaration& declaration) {
    Span type = declaration.specifiers.tokens;
    if (declaration.specifiers.storage_token == type.begin) ++type.begin;
    return type;
  }

  bool IsInt(Span type) const {
    return dialect::IsOneOf(tokens_.Text(type), {"int", "unsigned", "unsigned int", "uint32"});
  }

  void CheckCast(size_t at) {
    if (tokens_[at] != "(" || !IsInt(tokens_.Inside(at)) || tokens_[at - 1] == "sizeof") return;
    const size_t operand = tokens_.After(at);
    const Declaration* declaration = DeclarationOf(operand);
    const bool is_pointer = declaration != nullptr && declaration->shape != Shape::kPlain &&
                            declaration->shape != Shape::kEnumerator &&
                            !dialect::IsOneOf(tokens_[operand + 1].text, {"[", "->", "("});
    if (is_pointer) Report(operand, "is an address, cast to an int");
    if (tokens_[operand] == "&") Report(operand + 1, "has its address cast to an int");
  }

  void CheckInitializer(const Declaration& declaration) {
    if (declaration.indirect || !IsInt(TypeOf(declaration))) return;
    const Span values = declaration.initializer;
    for (const Span value : tokens_.Split(tokens_[values.begin] == "{" && !values.empty()
                                              ? tokens_.Inside(values.begin)
                                              : values)) {
      if (tokens_[value.begin] == "&") Report(declaration.name, "keeps an address in an int");
    }
  }

  bool IsLongword(const Declaration& member) const {
    return !member.indirect && IsInt(member.specifiers.tokens);
  }

  bool StartsWithTwoWords(const dialect::Record& record) const {
    return record.members.size() > 2 &&
           tokens_.Has("short", record.members[0]->specifiers.tokens) &&
           tokens_.Has("short", record.members[1]->specifiers.tokens);
  }

  // Two words, and then an address that is not declared as one.
  void CheckItemEntry(const dialect::Record& record) {
    if (!StartsWithTwoWords(record)) return;
    const Declaration& buffer = *record.members[2];
    const std::string name = Downcase(tokens_[buffer.name].text);
    if (IsLongword(buffer) &&
        (Mentions(name, "buf") || Mentions(name, "adr") || Mentions(name, "addr"))) {
      Report(buffer.name, "is an item's address, declared as an int");
    }
  }

  const Source& source_;
  const Tokens& tokens_;
  const LongNames& longs_;
  Findings& findings_;
  std::map<size_t, const Declaration*> declaration_of_;
  std::set<size_t> reported_;
};

}  // namespace

Findings SurveySizes(const std::deque<Source>& sources) {
  const LongNames longs(sources);
  Findings findings;
  for (const Source& source : sources) SizeSurvey(source, longs, findings).Run();
  return findings;
}

}  // namespace starlet::check
