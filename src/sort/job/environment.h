// What a sort takes from its process: memory, and places for work files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "sort/engine/sorter.h"

namespace starlet::sort {

// A longword that $GETJPI has for this process.
std::uint32_t ProcessItem(std::uint16_t code);

// The value of SORT$MEMORY. Without it, the working set extent, within what the machine can bear.
std::size_t MemoryForSorting();

// The nth work file goes to the nth of `devices`, or else SORTWORKn, or else SYS$SCRATCH.
Resources ResourcesOfProcess(std::size_t work_files, std::vector<std::string> devices = {});

// Throws a Diagnostic unless `status`, which came from `sorter`, is a success.
void CheckSorter(Sorter& sorter, Status status);

}  // namespace starlet::sort
