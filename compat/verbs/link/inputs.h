// Gathers the modules of an image from objects, libraries and shareable images.
#pragma once

#include <string>
#include <vector>

#include "verbs/frame/messages.h"
#include "verbs/link/options.h"
#include "verbs/link/symbols.h"

namespace starlet::link {

// A library gives the modules that define what is undefined when its turn comes. Unlike VMS's, it
// is searched again at the end.
void Gather(const std::vector<Input>& inputs, const Options& options, bool wants_main,
            SymbolTable& table, verbs::Messages& messages);

// The libraries LNK$LIBRARY, LNK$LIBRARY_1 and so on, of each logical name table in turn.
std::vector<Input> UserLibraries(const std::vector<std::string>& tables);

}  // namespace starlet::link
