/* Rows for SOR$, FDL$ and CONV$, which refuse a call that is out of order. */
#include <conv$routines.h>
#include <convdef.h>
#include <fdl$routines.h>
#include <fdldef.h>
#include <sor$routines.h>

#include "storm.h"

#define DONE(call) CHECK((call)&1)

static int Backwards(const char* a, const char* b) { return *b - *a; }

ROW(sor$sort_merge) {
  unsigned context = 0;
  char record;
  DONE(sor$spec_file(0, TEXT("/NODUPLICATES"), &context));
  DONE(sor$begin_sort(0, &(unsigned short){1}, 0, 0, Backwards, 0, 0, 0, &context));
  for (int i = 0; i < 200; ++i) {
    record = (char)('a' + i % 26);
    DONE(sor$release_rec(STRING(1, DSC$K_CLASS_S, &record), &context));
  }
  DONE(sor$sort_merge(&context));
  for (char wanted = 'z'; wanted >= 'a'; --wanted) {
    DONE(sor$return_rec(STRING(1, DSC$K_CLASS_S, &record), 0, &context));
    CHECK_EQ(record, wanted);
  }
  return sor$end_sort(&context);
}

ROW(conv$convert) {
  DONE(fdl$create(TEXT("RECORD; SIZE 8"), TEXT("./row.in"), 0, 0, 0, LONG(FDL$M_FDL_STRING)));
  DONE(conv$pass_files(TEXT("./row.in"), TEXT("./row.out"), TEXT("RECORD; FORMAT STREAM"), 0,
                       LONG(CONV$M_FDL_STRING)));
  return conv$convert();
}
