// FAO parameters whose addresses are in the caller's memory.
#pragma once

#include <cstdint>
#include <cstring>
#include <span>
#include <string>

#include "runtime/calls/caller.h"
#include "runtime/calls/touch.h"
#include "text/fao.h"

namespace starlet {

class CallerParameters : public FaoParameters {
 public:
  Result<std::string> Bytes(std::uint64_t address, std::size_t size) final {
    return ReadBytes(static_cast<Address>(address), size);
  }
  Result<std::string> Described(std::uint64_t descriptor) final {
    return Descriptor(static_cast<Address>(descriptor)).Read();
  }

  // Probes once a page, and not once a character.
  Result<std::string> Terminated(std::uint64_t address) final {
    std::string text;
    while (text.size() <= kLongestFaoText) {
      const auto next = static_cast<Address>(address + text.size());
      const std::size_t room = kSmallestPage - static_cast<std::uintptr_t>(next) % kSmallestPage;
      TRY(ProbeRead(next, 1));
      const auto* piece = static_cast<const char*>(PointerTo(next));
      const std::size_t used = strnlen(piece, room);
      text.append(piece, used);
      if (used < room) break;
    }
    return text;
  }
};

// Parameters that were counted.
class GivenParameters final : public CallerParameters {
 public:
  explicit GivenParameters(std::span<const std::uint64_t> words) : words_(words) {}

  Result<std::uint64_t> At(std::size_t index) override {
    if (index >= words_.size()) return kInsfArg;
    return words_[index];
  }

 private:
  std::span<const std::uint64_t> words_;
};

// An array of unknown length. A longword's sign is extended.
template <typename Element>
class ListedParameters final : public CallerParameters {
 public:
  explicit ListedParameters(Address list) : list_(list) {}

  Result<std::uint64_t> At(std::size_t index) override {
    return static_cast<std::uint64_t>(TRY(Caller<Element>(list_ + index * sizeof(Element)).Read()));
  }

 private:
  Address list_;
};

}  // namespace starlet
