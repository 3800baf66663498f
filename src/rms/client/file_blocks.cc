#include "rms/client/file_blocks.h"

#include <devdef.h>
#include <starlet.h>

#include <string>
#include <utility>

namespace starlet::client {

FileBlocks::FileBlocks(Naming naming) : naming_(std::move(naming)) {
  // This address sends RMS to the name block's long fields.
  fab.fab$l_fna = fab.fab$l_dna = reinterpret_cast<char*>(-1);
  fab.fab$l_naml = &naml;
  naml.naml$l_input_flags = NAML$M_NO_SHORT_OUTPUT;
  naml.naml$l_long_filename = naming_.spec.data();
  naml.naml$l_long_filename_size = static_cast<unsigned>(naming_.spec.size());
  naml.naml$l_long_defname = naming_.defaults.data();
  naml.naml$l_long_defname_size = static_cast<unsigned>(naming_.defaults.size());
  naml.naml$l_long_expand = expanded_;
  naml.naml$l_long_expand_alloc = sizeof expanded_;
  naml.naml$l_long_result = result_;
  naml.naml$l_long_result_alloc = sizeof result_;
  if (naming_.related.empty()) return;
  naml.naml$l_rlf_naml = &related_;
  related_.naml$l_long_result = naming_.related.data();
  related_.naml$l_long_result_size = static_cast<unsigned>(naming_.related.size());
  related_.naml$w_first_wild_dir = static_cast<short>(naming_.related_wild_level);
  if (naming_.related_wild_level >= 0) related_.naml$l_fnb = NAML$M_WILD_DIR;
}

// A search that was left unfinished keeps its context until its name block is parsed again.
FileBlocks::~FileBlocks() {
  if (naml.naml$l_wcc == 0) return;
  naml.naml$b_nop = NAML$M_SYNCHK;
  naml.naml$l_rlf_naml = nullptr;
  naml.naml$l_long_filename_size = naml.naml$l_long_defname_size = 0;
  sys$parse(&fab);
}

FileName FileBlocks::Name() const {
  const auto part = [](const char* text, unsigned size) {
    return size == 0 ? std::string() : std::string(text, size);
  };
  return {part(naml.naml$l_long_node, naml.naml$l_long_node_size),
          part(naml.naml$l_long_dev, naml.naml$l_long_dev_size),
          part(naml.naml$l_long_dir, naml.naml$l_long_dir_size),
          part(naml.naml$l_long_name, naml.naml$l_long_name_size),
          part(naml.naml$l_long_type, naml.naml$l_long_type_size),
          part(naml.naml$l_long_ver, naml.naml$l_long_ver_size),
          naml.naml$l_fnb,
          (fab.fab$l_dev & DEV$M_DIR) != 0,
          (naml.naml$l_fnb & NAML$M_WILD_DIR) != 0 ? naml.naml$w_first_wild_dir : -1};
}

void FileBlocks::Check(int returned, std::uint32_t attempt) const {
  if ((returned & STS$M_SUCCESS) == 0) throw Error(attempt, returned, fab.fab$l_stv);
}

FileError FileBlocks::Error(std::uint32_t attempt, int sts, std::uint32_t stv) const {
  const bool named = naml.naml$l_long_result_size != 0 || naml.naml$l_long_expand_size != 0;
  return {attempt, named ? Name().shown() : naming_.spec, Status{static_cast<std::uint32_t>(sts)},
          stv};
}

}  // namespace starlet::client
