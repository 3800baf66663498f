// As much of a C program's structure as the rewriter needs: what is declared, and where each name
// is used. Types are not worked out, and what makes no sense is skipped for the compiler to report.
#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "dialect/keywords.h"
#include "dialect/tokens.h"

namespace starlet::dialect {

enum class Scope { kFile, kBlock, kParameter, kMember };

// What a name is at first hand: `*a[3]` is an array, and `(*f)()` is a pointer.
enum class Shape { kPlain, kPointer, kArray, kFunction, kEnumerator };

struct Specifiers {
  Span tokens;
  Word storage = Word::kOrdinary;
  size_t storage_token = kNone;
  size_t variant = kNone;  // The word variant_struct or variant_union.
  int longs = 0;           // How often the type says "long", through typedefs too.
  bool typed = false;      // Otherwise the type is an implicit int.
  bool is_double = false;
  bool readonly = false;
};

// One declared name.
struct Declaration {
  bool is_function() const { return shape == Shape::kFunction && !is_typedef(); }
  bool is_typedef() const { return specifiers.storage == Word::kTypedef; }
  bool is_static() const { return specifiers.storage == Word::kStatic; }
  bool has_body() const { return !body.empty(); }
  bool is_prototype() const { return !parameters.empty() && !identifier_list; }

  Specifiers specifiers;
  Scope scope = Scope::kFile;
  Shape shape = Shape::kPlain;
  size_t name = kNone;           // A member may have none.
  Span declarator;               // With its attributes, and a bit field's width.
  bool indirect = false;         // The declarator has a "*".
  Span parameters;               // Between a function's parentheses.
  bool identifier_list = false;  // They are names only, in the old style.
  Span initializer;
  Span body;       // With its braces.
  size_t top = 0;  // Where the enclosing file-scope declaration starts.
};

// A name in an expression.
struct Use {
  size_t token;
  const Declaration* declaration;  // Null if there is none in scope.
  size_t top;
};

struct Call {
  size_t open() const { return callee.end; }

  Span callee;
  const Declaration* declaration;  // If the callee is one name, and that is declared.
  bool in_function;
};

struct Record {
  Span body;  // With its braces.
  std::vector<const Declaration*> members;
};

struct Outline {
  explicit Outline(const Tokens& tokens);
  Outline(const Outline&) = delete;

  std::deque<Declaration> declarations;
  std::vector<Use> uses;
  std::vector<Call> calls;
  std::vector<Record> records;
  std::vector<size_t> dec_keywords;  // Where globalref, noshare and the rest are keywords.
  std::vector<size_t> casts;         // Their opening parentheses.
  std::vector<Span> addressed;       // Operands of unary "&", less any postfix operators.
};

}  // namespace starlet::dialect
