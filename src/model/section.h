// The arguments and answers of global section services.
#pragma once

#include <secdef.h>

#include <cstdint>
#include <optional>
#include <string>

#include "model/security/access.h"

namespace starlet {

inline constexpr std::size_t kLongestSectionName = 43;

// A section's id, which no other in its system has had.
enum class SectionId : std::uint64_t {};

// What an image calls one of its mappings.
enum class MappingId : std::uint64_t {};

enum class SectionKind : std::uint8_t { kPageFile, kResident, kFile };

// Eight bits of major version, above 24 of minor.
struct SectionVersion {
  std::uint32_t longword = 0;
  STARLET_FIELDS(longword)

  constexpr std::uint32_t major_id() const { return longword >> 24; }
  constexpr std::uint32_t minor_id() const { return longword & 0xFF'FFFF; }
};

struct SectionQuery {
  std::string name;  // Before it is translated.
  bool system = false;
  std::uint8_t match = SEC$K_MATALL;
  SectionVersion version;
  STARLET_FIELDS(name, system, match, version)
};

// The disk file that a section is made of. The executive only passes this on: each process that
// maps the section opens the file itself.
struct SectionFile {
  std::string path;
  std::uint64_t device = 0;
  std::uint64_t inode = 0;
  std::uint64_t offset = 0;  // Of the section's first byte.
  bool writable = false;
  bool copied = false;  // SEC$M_CRF: each mapping's changes are its own.
  bool zeroed = false;  // SEC$M_DZRO
  UserId creator{};     // Set by the executive.
  STARLET_FIELDS(path, device, inode, offset, writable, copied, zeroed, creator)
};

// The section to make if none matches.
struct SectionSpec {
  SectionKind kind{};
  std::uint64_t bytes = 0;  // Whole pagelets.
  std::uint16_t protection = 0;
  bool permanent = false;
  bool must_be_new = false;
  std::optional<SectionFile> file;
  STARLET_FIELDS(kind, bytes, protection, permanent, must_be_new, file)
};

struct SectionGrant {
  SectionKind kind{};
  std::uint64_t bytes = 0;
  bool created = false;
  std::optional<SectionFile> file;
  STARLET_FIELDS(kind, bytes, created, file)
};

struct SectionReport {
  SectionId id{};
  std::string name;
  bool system = false;
  SectionVersion version;
  std::uint64_t bytes = 0;
  Protection protection;
  bool permanent = false;
  bool deleted = false;  // It has lost its name, and goes with its last mapping.
  std::uint32_t mappings = 0;
  STARLET_FIELDS(id, name, system, version, bytes, protection, permanent, deleted, mappings)
};

// What a system's sections take of GBLSECTIONS and GBLPAGES, and the most that they have taken.
struct SectionTotals {
  std::uint32_t sections = 0;
  std::uint32_t pagelets = 0;
  std::uint32_t most_sections = 0;
  std::uint32_t most_pagelets = 0;
  STARLET_FIELDS(sections, pagelets, most_sections, most_pagelets)
};

}  // namespace starlet
