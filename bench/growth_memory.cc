// Pages, regions and global sections.

#include <prtdef.h>
#include <secdef.h>

#include <array>

#include "growth.h"

namespace starlet::bench {
namespace {

using AddressRange = std::array<unsigned, 2>;

const Collection kPages("Pages and regions", 10000, [](Trial& trial) {
  std::vector<AddressRange> pages(trial.count);
  trial.Each("add", [&](int n) { Must(sys$expreg(1, &pages[n])); });
  trial.Each("protect",
             [&](int n) { Must(sys$setprt(&pages[n], 0, 0, n % 2 ? PRT$C_UR : PRT$C_UW)); });
  trial.Each("delete", [&](int n) { Must(sys$deltva(&pages[n])); });

  std::vector<std::uint64_t> regions(trial.count);
  void* start = nullptr;
  std::uint64_t length = 0;
  trial.Each("make a region",
             [&](int n) { Must(sys$create_region_64(8192, 0, 0, &regions[n], &start, &length)); });
  trial.Each("delete it",
             [&](int n) { Must(sys$delete_region_64(&regions[n], 0, &start, &length)); });
});

const Collection kSections("Global sections", 4000, [](Trial& trial) {
  constexpr unsigned kFlags = SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG;
  constexpr unsigned kPagelets = 16;  // A whole page, or its range would not serve to map it again.
  AddressRange p0{};
  std::vector<AddressRange> mapped(trial.count);
  trial.Each("create", [&](int n) {
    Must(sys$crmpsc(&p0, &mapped[n], 0, kFlags, Text("S", n).get(), 0, 0, 0, kPagelets));
  });
  trial.Each("map", [&](int n) { Must(sys$mgblsc(&mapped[n], 0, 0, 0, Text("S", n).get())); });
  trial.Each("unmap", [&](int n) { Must(sys$deltva(&mapped[n])); });
});

}  // namespace
}  // namespace starlet::bench
