// symbolize IMAGE ADDRESS [IMAGE ADDRESS]...
//
// Names the code at each address, which is hexadecimal and as the image was linked. It prints the
// position of the pair, the module, the routine and the line, separated by tabs: once for each
// routine that is inlined there, innermost first, and once for the routine that holds them.
//
// The library runs this for a traceback. As a program of its own it needs nothing from a heap that
// may be corrupt, and it serves 32-bit images with no 32-bit libdw.
#include <cxxabi.h>
#include <dwarf.h>
#include <elfutils/libdwfl.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/ascii.h"

namespace starlet {
namespace {

template <typename T>
using Malloced = std::unique_ptr<T, decltype([](T* memory) { std::free(memory); })>;

struct Place {
  std::string module;
  std::string routine;
  Dwarf_Word line = 0;
};

// As DEC C names a module by default: "src/payroll.c" is PAYROLL.
std::string ModuleName(std::string_view path) {
  path.remove_prefix(path.rfind('/') + 1);
  return Upcase(path.substr(0, path.find('.')));
}

// Without the parameters of a C++ name, a symbol version, or the suffix of a copy such as "f.cold".
std::string RoutineName(const char* symbol) {
  if (!symbol) return {};
  std::string name(symbol, std::strcspn(symbol, ".@"));
  if (!name.starts_with("_Z")) return name;
  const Malloced<char> demangled(abi::__cxa_demangle(name.c_str(), nullptr, nullptr, nullptr));
  if (!demangled) return name;
  name = demangled.get();
  return name.substr(0, name.rfind('('));
}

class Image {
 public:
  explicit Image(const char* path) {
    static const Dwfl_Callbacks kCallbacks{.find_debuginfo = dwfl_standard_find_debuginfo};
    session_.reset(dwfl_begin(&kCallbacks));
    if (!session_) return;
    module_ = dwfl_report_elf(session_.get(), path, path, -1, 0, true);
    dwfl_report_end(session_.get(), nullptr, nullptr);
  }

  std::vector<Place> PlacesAt(Dwarf_Addr address) const {
    if (!module_) return {};
    Place place;
    std::vector<Place> places;
    // clang writes no index of addresses, so each unit is asked.
    Dwarf_Addr bias = 0;
    for (Dwarf_Die* unit = nullptr; (unit = dwfl_module_nextcu(module_, unit, &bias));) {
      if (dwarf_haspc(unit, address - bias) <= 0) continue;
      if (const char* name = dwarf_diename(unit)) place.module = ModuleName(name);
      int line = 0;
      dwarf_lineno(dwarf_getsrc_die(unit, address - bias), &line);
      place.line = line;
      AddInlinedRoutines(unit, address - bias, place, places);
      break;
    }
    place.routine = RoutineName(dwfl_module_addrname(module_, address));
    places.push_back(place);
    return places;
  }

 private:
  // Leaves `place` at the line of the outermost inlined call.
  static void AddInlinedRoutines(Dwarf_Die* scope, Dwarf_Addr address, Place& place,
                                 std::vector<Place>& places) {
    Dwarf_Die child;
    for (int end = dwarf_child(scope, &child); end == 0; end = dwarf_siblingof(&child, &child)) {
      if (dwarf_tag(&child) == DW_TAG_namespace || dwarf_haspc(&child, address) > 0) {
        AddInlinedRoutines(&child, address, place, places);
      }
    }
    if (dwarf_tag(scope) != DW_TAG_inlined_subroutine) return;
    Dwarf_Attribute attribute;
    if (!dwarf_attr_integrate(scope, DW_AT_artificial, &attribute)) {
      places.push_back({place.module, RoutineName(dwarf_diename(scope)), place.line});
    }
    dwarf_formudata(dwarf_attr(scope, DW_AT_call_line, &attribute), &place.line);
  }

  std::unique_ptr<Dwfl, decltype(&dwfl_end)> session_{nullptr, dwfl_end};
  Dwfl_Module* module_ = nullptr;
};

}  // namespace
}  // namespace starlet

int main(int argc, char** argv) {
  if (argc < 3 || argc % 2 == 0) {
    std::fputs("usage: symbolize IMAGE ADDRESS [IMAGE ADDRESS]...\n", stderr);
    return 2;
  }
  std::map<std::string_view, starlet::Image> images;
  for (int pair = 0; pair < argc / 2; ++pair) {
    const char* path = argv[1 + 2 * pair];
    const starlet::Image& image = images.try_emplace(path, path).first->second;
    for (const auto& place : image.PlacesAt(std::strtoull(argv[2 + 2 * pair], nullptr, 16))) {
      std::printf("%d\t%s\t%s\t%s\n", pair, place.module.c_str(), place.routine.c_str(),
                  std::to_string(place.line).c_str());
    }
  }
  return 0;
}
