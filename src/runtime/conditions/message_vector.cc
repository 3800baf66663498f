#include "runtime/conditions/message_vector.h"

#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdio>

#include "runtime/calls/fao_parameters.h"
#include "runtime/devices/standard_files.h"

namespace starlet {
namespace {

using Elements = std::span<const std::uint64_t>;

// Removes up to `count` elements from the front of `rest`.
std::vector<std::uint64_t> TakeElements(Elements& rest, std::size_t count) {
  const Elements taken = rest.first(std::min(count, rest.size()));
  rest = rest.subspan(taken.size());
  return {taken.begin(), taken.end()};
}

std::uint32_t TakeLongword(Elements& rest) {
  return rest.empty() ? 0 : static_cast<std::uint32_t>(TakeElements(rest, 1)[0]);
}

// Removes the parameters of `status` from `rest`. What they are depends on its facility.
std::vector<std::uint64_t> TakeParameters(Status status, MessageVector& rest) {
  switch ((status.value() & STS$M_FAC_NO) >> STS$V_FAC_NO) {
    case SYSTEM$_FACILITY: {
      const std::size_t count = MessageParameterCount(status);
      std::vector<std::uint64_t> taken = TakeElements(rest.elements, count);
      taken.insert(taken.end(), rest.pc_and_ps.begin(), rest.pc_and_ps.end());
      taken.resize(count);
      return taken;
    }
    case RMS$_FACILITY:
      // One value follows. After some conditions it is another condition, and stays to be shown.
      if ((status.value() >> RMS$V_STVSTATUS & 1) != 0) return {};
      return {TakeLongword(rest.elements)};
    default:
      const auto header = std::bit_cast<CountAndParts>(TakeLongword(rest.elements));
      if (header.parts != 0) rest.parts = header.parts;
      return TakeElements(rest.elements, header.count);
  }
}

bool IsSameFile(int descriptor, int other) {
  struct stat64 a {};
  struct stat64 b {};
  return fstat64(descriptor, &a) == 0 && fstat64(other, &b) == 0 && a.st_dev == b.st_dev &&
         a.st_ino == b.st_ino;
}

}  // namespace

std::size_t MessageParameterCount(Status status) {
  const std::optional<Message> message = FindMessage(status);
  return message ? CountFaoParameters(message->text) : 0;
}

std::vector<std::string> FormatMessages(const MessageVector& vector) {
  std::vector<std::string> lines;
  for (MessageVector rest = vector; !rest.elements.empty(); rest.facility = {}) {
    const Status status{TakeLongword(rest.elements)};
    if (status.value() == 0 && !lines.empty()) continue;
    const std::vector<std::uint64_t> words = TakeParameters(status, rest);
    GivenParameters parameters(words);
    std::string line = MessageFor(status, rest.parts, rest.facility);
    // A message whose parameters are wrong is still worth showing, directives and all.
    if (FaoOutput output = FormatFao(line, parameters); output.status.ok()) line = output.text;
    if (!lines.empty() && line.starts_with('%')) line[0] = '-';
    if (!line.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

Status ShowMessage(std::string_view line, Status first) {
  const Status output = PutLine(stdout, line);
  if (first.severity() == STS$K_SUCCESS || IsSameFile(STDOUT_FILENO, STDERR_FILENO)) return output;
  return PutLine(stderr, line).ok() ? kNormal : output;
}

}  // namespace starlet
