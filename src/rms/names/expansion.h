// Logical names and defaults: from what a program gives to the names that are to be tried.
// docs/reference/files.md has the rules.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/result.h"
#include "model/logical.h"
#include "rms/names/file_name.h"

namespace starlet::files {

// Gives a logical name's equivalences, or none if it is undefined.
using Translator = std::function<std::vector<Equivalence>(std::string_view logical_name)>;

// Removes the header with which a value marks a process-permanent file.
std::vector<Equivalence> WithoutFileHeaders(std::vector<Equivalence> values);

// Each text is a VMS specification or a Linux path.
struct NameRequest {
  std::string spec;
  std::string default_spec;
  std::vector<std::string> related;  // The nearest first. They give no version.

  // FAB$V_OFP. The first related name gives only a name and a type, and takes the place of each *.
  bool output = false;
  int related_wild_level = -1;  // How many of its directories preceded the first wild one.

  bool case_sensitive = false;

  // Goes beyond RMS: a relative directory continues that of a logical name or of the default.
  bool joins_directories = false;
};

// One name for each combination of the elements of search lists, in the order of a search. There
// is at least one.
using Places = std::vector<FileName>;

// Looks at no directory, and so never fails for what does not exist. Wildcards are kept.
// Fails with RMS$_SYN, RMS$_DIR, RMS$_VER or RMS$_LNE.
Result<Places> Expand(const NameRequest& request, const Translator& translate);

// The Linux working directory, which is VMS's default directory. It ends in a slash.
Result<std::string> WorkingDirectory();

}  // namespace starlet::files
