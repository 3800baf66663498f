// How a database's pages lie in one Linux file. Numbers are little-endian, and a *place* counts
// pages from the start of the file.
//
//   | prologue, with the anchor | homes: page 1, page 2, ... | room to grow | log |
//
// A transaction adds the pages that it changed to the log, and then rewrites the anchor, which
// commits it. A checkpoint copies them to their homes and begins the log's next generation. The
// last writer to leave cuts off the log.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "rms/store/checksum.h"

namespace starlet::rms::store {

using PageNumber = std::uint32_t;  // From 1, as SQLite counts.
using Place = std::uint32_t;

inline constexpr std::size_t kPageSize = 4096;
inline constexpr std::size_t kTrailerSize = 24;

// A page is the same at home as it was in the log. SQLite leaves the trailer alone.
struct Page {
  std::array<char, kPageSize - kTrailerSize> body;
  PageNumber number;
  std::uint32_t ends_with;   // In a transaction's last page, the size of the database; or else 0.
  std::uint32_t generation;  // Of the log in which it was written.
  std::uint32_t previous;    // The low half of the checksum of the page before it in that log.
  std::uint64_t checksum;
};
static_assert(sizeof(Page) == kPageSize);

// It lies within one sector, so a disk writes all of it or none.
struct Anchor {
  std::uint64_t boot = 0;  // Which boot of Linux wrote it.
  std::uint32_t generation = 0;
  Place home = 0;          // Of page 1.
  std::uint32_t size = 0;  // Of the database, in pages, as this generation began.
  Place log = 0;
  std::uint32_t length = 0;  // Of the log, in pages.
  std::uint32_t synced = 0;  // How many of those are known to be on disk.
  std::uint64_t checksum = 0;

  friend bool operator==(const Anchor&, const Anchor&) = default;
  bool IsSound() const { return checksum == ChecksumOf(*this); }
};
static_assert(sizeof(Anchor) == 40);

inline constexpr std::size_t kAnchorOffset = 16;

// For a database with no pages yet.
Anchor FirstAnchor(Place home);

}  // namespace starlet::rms::store
