// Reads the Command Definition Utility's language, which docs/reference/command-tables.md
// describes.
#pragma once

#include <cstddef>
#include <memory>

#include "cld/definitions.h"
#include "cld/reading/definition_text.h"
#include "cld/source.h"

namespace starlet::cld {

inline constexpr std::size_t kLargestDefinitionFile = 1 << 20;
inline constexpr std::size_t kMostEntities = 1024;  // Qualifiers of a verb, or keywords of a type.
inline constexpr std::size_t kMostEntitiesInFile = 65536;

// The text's lines end with line feeds. Throws a DefinitionError at the first mistake.
std::shared_ptr<const Module> ReadDefinitions(Source source);

}  // namespace starlet::cld
