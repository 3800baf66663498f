#pragma once

#include <tuple>

// Names a struct's members, in order, so that it can be sent and saved (protocol/codec.h). The
// structured binding stops the build if one is left out. Saved state outlives a release, so a new
// member goes last.
#define STARLET_FIELDS(...)            \
  auto Fields() {                      \
    auto& [__VA_ARGS__] = *this;       \
    return std::tie(__VA_ARGS__);      \
  }                                    \
  auto Fields() const {                \
    const auto& [__VA_ARGS__] = *this; \
    return std::tie(__VA_ARGS__);      \
  }
