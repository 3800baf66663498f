#include "protocol/view.h"

#include <algorithm>
#include <bit>

namespace starlet::protocol {
namespace {

using Words = std::array<std::uint32_t, sizeof(Parameters) / sizeof(std::uint32_t)>;
constexpr std::uint32_t kLaterCount = Words().size() - kFirstParameters;
static_assert(kLaterCount <= LaterParameters().values.size());

}  // namespace

Parameters View::parameters() const {
  return std::bit_cast<Parameters>(later_parameters.Read([this](const LaterParameters& later) {
    Words words = std::bit_cast<Words>(Parameters());
    const auto first = machine.Read([](const Machine& m) { return m.first_parameters; });
    std::copy_n(later.values.begin(), std::min(later.count, kLaterCount),
                std::copy(first.begin(), first.end(), words.begin()));
    return words;
  }));
}

decltype(Machine::first_parameters) FirstPartOf(const Parameters& parameters) {
  decltype(Machine::first_parameters) first{};
  std::copy_n(std::bit_cast<Words>(parameters).begin(), first.size(), first.begin());
  return first;
}

LaterParameters LaterPartOf(const Parameters& parameters) {
  LaterParameters later{.count = kLaterCount};
  std::copy_n(std::bit_cast<Words>(parameters).begin() + kFirstParameters, kLaterCount,
              later.values.begin());
  return later;
}

}  // namespace starlet::protocol
