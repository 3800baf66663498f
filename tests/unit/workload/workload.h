// A seeded, random mix of every kind of request, from processes of assorted UICs and privileges.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "workload/dice.h"

namespace starlet::kernel {

struct AnyCall {
  Actor actor;
  std::uint16_t id = 0;
  std::string request;  // Encoded

  template <typename R>
  std::optional<R> As() const {
    protocol::Reader reader(request);
    if (reader.Next<std::uint16_t>() != R::kTraits.id) return std::nullopt;
    return reader.Next<R>();
  }
};

class Workload {
 public:
  Workload(FakeSystem& system, unsigned seed) : dice_(system, seed) {}

  // What happens without being asked for: logins, threads, execs, deaths and the passing of time.
  void Stir();

  AnyCall Draw();

 private:
  Dice dice_;
};

}  // namespace starlet::kernel
