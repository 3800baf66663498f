#include "cld/failure.h"

#include "text/fao.h"
#include "text/messages.h"

namespace starlet::cld {
namespace {

// A message's one parameter, however the message asks for it.
class Subject final : public FaoParameters {
 public:
  explicit Subject(std::string_view text) : text_(text) {}

  Result<std::uint64_t> At(std::size_t /*index*/) override { return text_.size(); }
  Result<std::string> Bytes(std::uint64_t, std::size_t size) override {
    return text_.substr(0, size);
  }
  Result<std::string> Described(std::uint64_t) override { return text_; }

 private:
  std::string text_;
};

}  // namespace

std::vector<std::string> Explain(const Failure& failure, unsigned parts) {
  // A message that explains another goes by its own facility's name.
  const bool explains = !failure.heading.empty();
  std::string text =
      MessageFor(failure.status, parts, explains ? "" : FacilityShown(failure.status));
  if (Subject subject(failure.subject); !failure.subject.empty()) {
    text = FormatFao(text, subject).text;
  }
  if (explains && text.starts_with('%')) text.front() = '-';
  std::vector<std::string> lines = {text};
  if (explains) lines.insert(lines.begin(), failure.heading);
  if (!failure.token.empty()) lines.push_back(" \\" + failure.token + '\\');
  return lines;
}

}  // namespace starlet::cld
