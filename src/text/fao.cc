#include "text/fao.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>

#include "base/ascii.h"
#include "text/calendar.h"

namespace starlet {
namespace {

using Count = std::optional<std::size_t>;

constexpr std::uint32_t kSystemUic = 0x0001'0004;

// The size in bytes that a numeric directive's second letter stands for.
constexpr std::size_t SizeOf(char letter) {
  switch (letter) {
    case 'B':
      return 1;
    case 'W':
      return 2;
    case 'L':
    case 'A':
    case 'I':
      return 4;
    case 'Q':
    case 'H':
    case 'J':
      return 8;
    default:
      return 0;
  }
}

// Octal and hexadecimal show every digit of their size, and lose the leftmost to a narrow field.
// A decimal number that does not fit becomes asterisks.
std::string FormatNumber(char conversion, std::uint64_t value, std::size_t bits, Count width) {
  if (conversion == 'O' || conversion == 'X') {
    const std::string digits = conversion == 'O' ? FormatUnsigned(value, 8, (bits + 2) / 3)
                                                 : FormatUnsigned(value, 16, bits / 4);
    const std::size_t field = width.value_or(digits.size());
    return RightJustify(digits.substr(digits.size() - std::min(field, digits.size())), field);
  }
  const bool negative = conversion == 'S' && (value >> (bits - 1)) != 0;
  const std::uint64_t mask = UINT64_MAX >> (64 - bits);
  const std::string digits = negative ? '-' + FormatUnsigned(-value & mask) : FormatUnsigned(value);
  const std::size_t field = width.value_or(digits.size());
  return digits.size() > field ? std::string(field, '*')
                               : RightJustify(digits, field, conversion == 'Z' ? '0' : ' ');
}

std::string FormatUic(std::uint32_t uic) {
  const auto part = [](std::uint32_t number, std::uint32_t wildcard) {
    return number == wildcard ? "*" : FormatUnsigned(number, 8);
  };
  return '[' + part(uic >> 16, 0x3FFF) + ',' + part(uic & 0xFFFF, 0xFFFF) + ']';
}

class Formatter {
 public:
  Formatter(std::string_view control, FaoParameters& parameters)
      : control_(control), parameters_(parameters) {}

  FaoOutput Run() && {
    Status status = kNormal;
    while (status.ok() && !control_.empty()) {
      Append(TakeWhile(control_, [](char c) { return c != '!'; }));
      if (TakePrefix(control_, "!")) status = Directive();
    }
    if (text_.size() > kLongestFaoText) {
      text_.resize(kLongestFaoText);
      if (status.ok()) status = kBufferOvf;
    }
    return {std::move(text_), status};
  }

 private:
  // The state of a !n%C ... !%E ... !%F choice.
  enum class Choice { kNone, kSeeking, kTaken, kPassed };

  // One character more than can be returned is kept, to show the overflow.
  void Append(std::string_view text) {
    if (choice_ == Choice::kSeeking || choice_ == Choice::kPassed) return;
    text_ += text.substr(0, kLongestFaoText + 1 - text_.size());
  }

  void AppendLeftJustified(std::string text, Count width) {
    if (width) text.resize(*width, ' ');
    Append(text);
  }

  Result<char> TakeCharacter() {
    if (control_.empty()) return kBadParam;
    const char c = control_.front();
    control_.remove_prefix(1);
    return c;
  }

  Result<std::uint64_t> TakeParameter() { return parameters_.At(next_++); }

  // A count is a word, so what lies beside an `int` in a 64-bit argument does not matter.
  Result<std::size_t> TakeWord() { return static_cast<std::uint16_t>(TRY(TakeParameter())); }

  Result<Count> TakeCount() {
    if (TakePrefix(control_, "#")) return Count{TRY(TakeWord())};
    const std::string_view digits = TakeWhile(control_, IsDigit);
    if (digits.empty()) return Count{};
    const std::uint64_t count = ParseUnsigned(digits).value_or(UINT64_MAX);
    if (count > kLongestFaoText) return kBadParam;
    return Count{static_cast<std::size_t>(count)};
  }

  Result<std::uint64_t> ReadNumber(std::uint64_t address, std::size_t size) {
    const std::string bytes = TRY(parameters_.Bytes(address, size));
    std::uint64_t value = 0;
    std::memcpy(&value, bytes.data(), std::min(bytes.size(), sizeof value));
    return value;
  }

  // !DD, !mDD, !n(DD) or !n(mDD). VMS takes any character for the closing parenthesis.
  Status Directive() {
    const Count count = TRY(TakeCount());
    if (!TakePrefix(control_, "(")) return Convert(count);
    const Count width = TRY(TakeCount());
    const std::string_view body = control_;
    control_.remove_prefix(std::min(LengthOfDirective(body), body.size()));
    TRY(TakeCharacter());
    const std::string_view rest = control_;
    for (std::size_t i = 0; i < count.value_or(1) && text_.size() <= kLongestFaoText; ++i) {
      control_ = body;
      TRY(Convert(width));
    }
    control_ = rest;
    return kNormal;
  }

  static std::size_t LengthOfDirective(std::string_view text) {
    if (text.starts_with('@')) return 3;
    return !text.empty() && (IsLetter(text[0]) || text[0] == '%' || text[0] == '*') ? 2 : 1;
  }

  Status Convert(Count width) {
    const bool indirect = TakePrefix(control_, "@");
    const char code = TRY(TakeCharacter());
    if (std::string_view("OXZUS").find(code) != std::string_view::npos) {
      return ConvertNumber(code, indirect, width);
    }
    if (indirect) return kBadParam;
    switch (code) {
      case 'A':
        AppendLeftJustified(TRY(TakeString()), width);
        return kNormal;
      case '%':
        return ConvertSpecial(width);
      case '*':
        Append(std::string(width.value_or(1), TRY(TakeCharacter())));
        return kNormal;
      case '<':
        if (!width) return kBadParam;
        field_end_ = std::min(text_.size() + *width, kLongestFaoText + 1);
        return kNormal;
      case '>':
        if (!field_end_) return kBadParam;
        text_.resize(*field_end_, ' ');
        field_end_.reset();
        return kNormal;
      case '+':
        return TakeParameter().status();
      case '-':
        if (next_ == 0) return kBadParam;
        --next_;
        return kNormal;
      default:
        return AppendLiteral(code);
    }
  }

  Status AppendLiteral(char code) {
    static constexpr std::pair<char, std::string_view> kLiterals[] = {
        {'/', "\r\n"}, {'_', "\t"}, {'^', "\f"}, {'!', "!"}};
    for (const auto& [directive, text] : kLiterals) {
      if (directive != code) continue;
      Append(text);
      return kNormal;
    }
    return kBadParam;
  }

  Status ConvertNumber(char conversion, bool indirect, Count width) {
    const std::size_t size = SizeOf(TRY(TakeCharacter()));
    if (size == 0) return kBadParam;
    const std::uint64_t parameter = TRY(TakeParameter());
    const std::uint64_t value = indirect ? TRY(ReadNumber(parameter, size)) : parameter;
    last_number_ = value & (UINT64_MAX >> (64 - 8 * size));
    Append(FormatNumber(conversion, last_number_, 8 * size, width));
    return kNormal;
  }

  Result<std::string> TakeString() {
    switch (const char form = TRY(TakeCharacter())) {
      case 'S':
        return parameters_.Described(TRY(TakeParameter()));
      case 'C': {
        const std::uint64_t address = TRY(TakeParameter());
        return parameters_.Bytes(address + 1,
                                 static_cast<std::size_t>(TRY(ReadNumber(address, 1))));
      }
      case 'D':
      case 'F': {
        const std::size_t length = TRY(TakeWord());
        std::string text = TRY(parameters_.Bytes(TRY(TakeParameter()), length));
        if (form == 'F') std::replace_if(text.begin(), text.end(), IsControl, '.');
        return text;
      }
      case 'Z':
        return parameters_.Terminated(TRY(TakeParameter()));
      default:
        return kBadParam;
    }
  }

  Status ConvertSpecial(Count width) {
    switch (const char code = TRY(TakeCharacter())) {
      case 'D':
      case 'T': {
        const std::uint64_t address = TRY(TakeParameter());
        const Time time = address == 0 ? Now() : static_cast<Time>(TRY(ReadNumber(address, 8)));
        const TimeStyle style = code == 'T' ? TimeStyle::kTimeOnly : TimeStyle::kDateAndTime;
        AppendLeftJustified(TRY(FormatTime(time, style)), width);
        return kNormal;
      }
      case 'U':
      case 'I': {
        const auto uic = static_cast<std::uint32_t>(TRY(TakeParameter()));
        AppendLeftJustified(code == 'U' ? FormatUic(uic) : FormatIdentifier(uic), width);
        return kNormal;
      }
      case 'S':
        if (last_number_ != 1) Append(!text_.empty() && IsUpper(text_.back()) ? "S" : "s");
        return kNormal;
      case 'C':
        if (!width) return kBadParam;
        Choose(*width == last_number_);
        return kNormal;
      case 'E':
        Choose(true);
        return kNormal;
      case 'F':
        choice_ = Choice::kNone;
        return kNormal;
      default:
        return kBadParam;
    }
  }

  void Choose(bool matches) {
    if (choice_ == Choice::kTaken || choice_ == Choice::kPassed) {
      choice_ = Choice::kPassed;
    } else {
      choice_ = matches ? Choice::kTaken : Choice::kSeeking;
    }
  }

  std::string_view control_;
  FaoParameters& parameters_;
  std::size_t next_ = 0;
  std::string text_;
  std::uint64_t last_number_ = 0;
  Count field_end_;
  Choice choice_ = Choice::kNone;
};

}  // namespace

Result<std::string> FaoParameters::Terminated(std::uint64_t address) {
  std::string text;
  while (text.size() <= kLongestFaoText) {
    const char c = TRY(Bytes(address + text.size(), 1))[0];
    if (c == '\0') break;
    text += c;
  }
  return text;
}

FaoOutput FormatFao(std::string_view control, FaoParameters& parameters) {
  return Formatter(control, parameters).Run();
}

std::size_t CountFaoParameters(std::string_view control) {
  struct Counter final : FaoParameters {
    Result<std::uint64_t> At(std::size_t index) override {
      count = std::max(count, index + 1);
      return 0;
    }
    Result<std::string> Bytes(std::uint64_t, std::size_t) override { return ""; }
    Result<std::string> Described(std::uint64_t) override { return ""; }

    std::size_t count = 0;
  } counter;
  FormatFao(control, counter);
  return counter.count;
}

std::string FormatIdentifier(std::uint32_t identifier) {
  if (identifier == kSystemUic) return "[SYSTEM]";
  return identifier >> 30 == 0 ? FormatUic(identifier) : "%X" + FormatUnsigned(identifier, 16, 8);
}

}  // namespace starlet
