#include "memory.h"

#include "conformance.h"

Range* RangeOf(unsigned start, unsigned end) {
  static Range ranges[32];
  static unsigned used;
  Range* range = &ranges[used++ % COUNT(ranges)];
  range->start = start;
  range->end = end;
  return range;
}

Range* PagesAt(unsigned start, unsigned count) { return RangeOf(start, start + count * PAGE - 1); }

unsigned NewPages(unsigned count) {
  Range added;
  EXPECT_NORMAL(sys$expreg(count * PAGELETS_PER_PAGE, &added, PSL$C_USER, 0));
  return added.start;
}

unsigned NewHole(unsigned count) {
  const unsigned hole = NewPages(count + 2) + PAGE;
  EXPECT_NORMAL(sys$deltva(PagesAt(hole, count), 0, PSL$C_USER));
  return hole;
}

static Range executive_page;

static int AddPage(unsigned mode) { return sys$expreg(1, &executive_page, mode, 0); }

unsigned ExecutivePage(void) {
  EXPECT_NORMAL(InExecutiveMode(AddPage, PSL$C_EXEC));
  return executive_page.start;
}

int Readable(Address64 address) {
  unsigned short numbers[7];
  return sys$numtim(numbers, address) != SS$_ACCVIO;
}

int Writable(Address64 address) {
  Quad contents;
  if (!Readable(address)) return 0;
  contents = *(Quad*)address;
  if (sys$gettim(address) == SS$_ACCVIO) return 0;
  *(Quad*)address = contents;
  return 1;
}

unsigned CreateSection(const char* name, unsigned pagelets, unsigned flags, Range* mapped) {
  return sys$crmpsc(RangeOf(0, 0), mapped, PSL$C_USER, PAGE_FILE | SEC$M_EXPREG | flags, Text(name),
                    0, 0, 0, pagelets, 0, 0, 0);
}

unsigned MapSection(const char* name, unsigned flags, Range* mapped) {
  return sys$mgblsc(RangeOf(0, 0), mapped, PSL$C_USER, SEC$M_EXPREG | flags, Text(name), 0, 0);
}

int SectionExists(const char* name) {
  Range mapped;
  const unsigned status = MapSection(name, 0, &mapped);
  if (status == SS$_NOSUCHSEC) return 0;
  EXPECT_NORMAL(status);
  EXPECT_NORMAL(sys$deltva(&mapped, 0, PSL$C_USER));
  return 1;
}

Quad* Version(unsigned match, unsigned major, unsigned minor) {
  return QuadRef((Quad)(major << 24 | minor) << 32 | match);
}
