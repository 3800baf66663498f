/* Timers, and the conversions of time that programs set them with. */

#include <time.h>

#include "conformance.h"

enum { kCpuTime = 1, kNever = 600000 };

static void SetCases(void) {
  Service("$SETIMR");

  CASE("clears its flag, even flag 0, and sets it on expiry", OBSERVATION, 0) {
    unsigned efn;
    for (efn = 0; efn <= 9; efn += 9) {
      EXPECT_SUCCESS(sys$setef(efn));
      EXPECT_NORMAL(sys$setimr(efn, Delta(kNever), 0, 0, 0));
      EXPECT(!FlagIsSet(efn));
      EXPECT_NORMAL(sys$setimr(efn, Delta(10), 0, 0, 0));
      EVENTUALLY(FlagIsSet(efn));
    }
  }

  CASE("never expires before a delta or an absolute time", MANUAL, 0) {
    Quad due = Now() + 40 * TICKS_PER_MS;
    Pause(50);
    EXPECT(Now() >= due);
    due = Now() + 50 * TICKS_PER_MS;
    EXPECT_NORMAL(sys$setimr(1, &due, 0, 0, 0));
    EXPECT_NORMAL(sys$waitfr(1));
    EXPECT(Now() >= due);
  }

  CASE("expires for a time that is past", INFERENCE, 0) {
    EXPECT_NORMAL(sys$setimr(1, QuadRef(1), 0, 0, 0));
    EXPECT_NORMAL(sys$waitfr(1));
  }

  CASE("interrupts a loop that calls nothing with its AST, which gets the id", MANUAL, 0) {
    EXPECT_NORMAL(sys$setimr(EFN$C_ENF, Delta(10), CountAst, 42, 0));
    while (ast_count == 0) continue;
    EXPECT_EQ(ast_parameter, 42);
  }

  CASE("expires timers in the order of their times", MANUAL, 0) {
    const Quad start = Now() + 30 * TICKS_PER_MS;
    EXPECT_SUCCESS(sys$setast(0));
    EXPECT_NORMAL(sys$setimr(1, Delta(kNever), CountAst, 1, 0));
    EXPECT_NORMAL(sys$setimr(2, QuadRef(start), CountAst, 2, 0));
    EXPECT_NORMAL(sys$setimr(3, QuadRef(start + 10 * TICKS_PER_MS), CountAst, 3, 0));
    EXPECT_NORMAL(sys$waitfr(3));
    EXPECT_SUCCESS(sys$setast(1));
    EXPECT(ast_count == 2 && ast_parameter == 3 && FlagIsSet(2));
  }

  CASE("counts CPU time with flag bit 0", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_CPUTIM);
    EXPECT_NORMAL(sys$setimr(1, Delta(50), CountAst, 0, kCpuTime));
    Linger();
    while (ast_count == 0) continue;
    EXPECT(Jpi(0, JPI$_CPUTIM) >= before + 4);
  }

  CASE("refuses a bad time or flag, and charges nothing", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_TQCNT);
    EXPECT_STATUS(sys$setimr(1, NO_ACCESS, 0, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$setimr(255, Delta(kNever), 0, 0, 0), SS$_ILLEFC);
    EXPECT_STATUS(sys$setimr(64, Delta(kNever), 0, 0, 0), SS$_UNASEFC);
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), before);
  }
}

static int SetTimer(unsigned id) { return sys$setimr(1, Delta(kNever), 0, id, 0); }
static int CancelTimers(unsigned id) { return sys$cantim(id, 0); }

static void CancelCases(void) {
  Service("$CANTIM");

  CASE("cancels every timer with the id, or all of them for 0", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_TQCNT);
    unsigned id;
    for (id = 2; id < 7; ++id) EXPECT_NORMAL(SetTimer(id / 2));
    EXPECT_NORMAL(CancelTimers(2));
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), before - 3);
    EXPECT_NORMAL(CancelTimers(0));
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), before);
    EXPECT(!FlagIsSet(1));
  }

  CASE("succeeds when there is no timer", OBSERVATION, 0) { EXPECT_NORMAL(CancelTimers(0)); }

  CASE("leaves an inner mode's timers", MANUAL, 0) {
    const Quad before = Jpi(0, JPI$_TQCNT);
    EXPECT_NORMAL(InExecutiveMode(SetTimer, 1));
    EXPECT_NORMAL(CancelTimers(0));
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), before - 1);
    EXPECT_NORMAL(InExecutiveMode(CancelTimers, 0));
    EXPECT_EQ(Jpi(0, JPI$_TQCNT), before);
  }
}

static Quad Parse(const char* text) {
  Quad time;
  EXPECT_NORMAL(sys$bintim(Text(text), &time));
  return time;
}

static void ExpectFormatted(Quad time, size_t room, char time_only, const char* expected) {
  String text;
  EXPECT_SUCCESS(sys$asctim(&text.length, Buffer(text.text, room), &time, time_only));
  EXPECT_STRING(text, expected);
}

static void ConversionCases(void) {
  const Quad day = (Quad)86400000 * TICKS_PER_MS;
  Service("$BINTIM");

  CASE("counts units of 100 ns from 17 November 1858, and negates a delta", MANUAL, 0) {
    EXPECT_EQ(Parse("18-NOV-1858 00:00:00.01"), day + 10 * TICKS_PER_MS);
    EXPECT_EQ(Parse("1-JAN-1970 00:00:00.00"), 40587 * day);
    EXPECT_EQ(Parse("2 00:00:01.5"), 0 - (2 * day + 1500 * TICKS_PER_MS));
    EXPECT_EQ(Parse("0 ::10"), *Delta(10000));
  }

  CASE("takes a month in any case", OBSERVATION, 0) {
    EXPECT_EQ(Parse("4-Jul-1999 08:00:00.00"), Parse("4-JUL-1999 08:00:00.00"));
    EXPECT_EQ(Parse("4-dec-1999 08:00:00.00"), Parse("4-DEC-1999 08:00:00.00"));
  }

  CASE("refuses a time that does not exist", MANUAL, 0) {
    EXPECT_STATUS(sys$bintim(Text("32-OCT-2026 00:00:00.00"), QuadRef(0)), SS$_IVTIME);
    EXPECT_STATUS(sys$bintim(Text("0 24:00:00.00"), QuadRef(0)), SS$_IVTIME);
  }

  Service("$ASCTIM");

  CASE("gives the date, the time or both, by the flag and the buffer's length", MANUAL, 0) {
    const Quad time = Parse("7-OCT-2026 13:45:56.78");
    ExpectFormatted(time, 23, 0, " 7-OCT-2026 13:45:56.78");
    ExpectFormatted(time, 12, 0, " 7-OCT-2026 ");
    ExpectFormatted(time, 11, 1, "13:45:56.78");
    ExpectFormatted(0 - (3 * day + day / 2), 16, 0, "   3 12:00:00.00");
  }

  CASE("refuses a delta of 10,000 days", MANUAL, 0) {
    char text[23];
    EXPECT_STATUS(sys$asctim(0, Buffer(text, sizeof text), QuadRef(0 - 10000 * day), 0),
                  SS$_IVTIME);
  }

  Service("$NUMTIM");

  CASE("splits a time into seven words", MANUAL, 0) {
    static const unsigned short expected[7] = {2024, 2, 29, 13, 45, 56, 78};
    unsigned short words[8];
    Poison(words, sizeof words);
    EXPECT_NORMAL(sys$numtim(words, QuadRef(Parse("29-FEB-2024 13:45:56.78"))));
    EXPECT(memcmp(words, expected, sizeof expected) == 0 && Untouched(words + 7, 2));
  }

  Service("$GETTIM");

  CASE("gives the local time", MANUAL, 0) {
    const time_t before = time(NULL) - 1;
    unsigned short words[7];
    struct tm fields;
    EXPECT_NORMAL(sys$numtim(words, QuadRef(Now())));
    fields = *localtime(&before);
    fields.tm_year = words[0] - 1900;
    fields.tm_mon = words[1] - 1;
    fields.tm_mday = words[2];
    fields.tm_hour = words[3];
    fields.tm_min = words[4];
    fields.tm_sec = words[5];
    EXPECT(before <= mktime(&fields) && mktime(&fields) <= time(NULL) + 1);
    EXPECT_STATUS(sys$gettim(ReadOnly()), SS$_ACCVIO);
  }
}

void TimerCases(void) {
  SetCases();
  CancelCases();
  ConversionCases();
}
