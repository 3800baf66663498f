/* The time services, and LIB$'s arithmetic on times. */
#include <libdtdef.h>
#include <limits.h>
#include <math.h>
#include <time.h>

#include "common.h"

static const long long kSecond = 10000000;
static const long long kDay = 86400 * kSecond;
static const long long kUnixEpoch = 40587 * kDay;

static unsigned short length;
static long long result;

static long long ReadClock(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * kSecond + now.tv_nsec / 100;
}

static void SetZone(const char* zone) {
  setenv("TZ", zone, 1);
  tzset();
}

CASE(TheTimeIsLinuxsInTheLocalZone) {
  const long long offset = kUnixEpoch + 330 * 60 * kSecond;
  long long precise = 0;
  SetZone("IST-5:30");
  const long long before = ReadClock(CLOCK_REALTIME) + offset;
  CHECK_EQ(sys$gettim(&result), SS$_NORMAL);
  CHECK_EQ(sys$gettim_prec(&precise), SS$_NORMAL);
  CHECK(before <= result && result <= precise && precise <= ReadClock(CLOCK_REALTIME) + offset);
  CHECK_EQ(sys$gettim(BAD_ADDRESS), SS$_ACCVIO);
}

CASE(AFlagAsksForTheTimeSinceBooting) {
  const long long before = ReadClock(CLOCK_BOOTTIME);
  CHECK_EQ(sys$gettim(&result, 1), SS$_NORMAL);
  CHECK(before <= result && result <= ReadClock(CLOCK_BOOTTIME));
  CHECK_EQ(sys$gettim(&result, 2), SS$_BADPARAM);
}

CASE(TextAndNumbersAgree) {
  const unsigned short expected[7] = {2026, 10, 7, 13, 45, 56, 78};
  unsigned short numbers[7];
  String* out = FIXED(30);
  long long time = At("7-OCT-2026 13:45:56.78");
  CHECK_EQ(At("1-JAN-1970 00:00:00.00"), kUnixEpoch);
  CHECK_EQ(sys$asctim(&length, out, &time), SS$_NORMAL);
  CHECK_STRING(Start(out, length), " 7-OCT-2026 13:45:56.78");
  CHECK_EQ(sys$asctim(&length, out, &time, 1), SS$_NORMAL);
  CHECK_STRING(Start(out, length), "13:45:56.78");
  CHECK(sys$asctim(&length, FIXED(11), &time) == SS$_BUFFEROVF && length == 11);
  CHECK_EQ(sys$numtim(numbers, &time), SS$_NORMAL);
  CHECK(memcmp(numbers, expected, sizeof numbers) == 0);
  CHECK(lib$cvt_vectim(numbers, &result) == LIB$_NORMAL && result == time);
  numbers[1] = 13;
  CHECK_EQ(lib$cvt_vectim(numbers, &result), LIB$_IVTIME);
}

CASE(ADeltaTimeIsNegativeAndLimited) {
  String* s = DYNAMIC();
  CHECK_EQ(At("2 ::1.5"), -2 * kDay - 15 * kSecond / 10);
  CHECK_MAKES(lib$sys_asctim(&length, s, QUAD(-kDay)), SS$_NORMAL, s, "   1 00:00:00.00");
  CHECK_MAKES(lib$sys_asctim(0, s, QUAD(-kSecond), LONG(1)), SS$_NORMAL, s, "00:00:01.00");
  CHECK_EQ(sys$asctim(0, FIXED(30), QUAD(-10000 * kDay)), SS$_IVTIME);
  CHECK_EQ(sys$numtim(((unsigned short[7]){0}), QUAD(LLONG_MIN)), SS$_IVTIME);
  result = 5;
  CHECK(sys$bintim(TEXT("31-FEB-2001"), &result) == SS$_IVTIME && result == 5);
}

CASE(AnOmittedTimeIsNow) {
  String* s = DYNAMIC();
  long long before = 0;
  long long after = 0;
  int day = 0;
  int weekday = 0;
  int same_weekday = 0;
  do {
    sys$gettim(&before);
    CHECK_EQ(lib$date_time(s), SS$_NORMAL);
    CHECK_EQ(lib$day(&day), SS$_NORMAL);
    CHECK_EQ(lib$day_of_week(0, &weekday), SS$_NORMAL);
    CHECK_EQ(lib$day_of_week(&same_weekday), SS$_NORMAL);
    sys$gettim(&after);
  } while (before / kDay != after / kDay);
  CHECK(before - kSecond / 100 <= At(Whole(s)) && At(Whole(s)) <= after);
  CHECK_EQ(day, after / kDay);
  CHECK_EQ(weekday, (day + 2) % 7 + 1);
  CHECK_EQ(same_weekday, weekday);
}

CASE(AUtcTimeKeepsItsZone) {
  const short expected[13] = {1970, 1, 1, 0, 0, 0, 0, -1, -1, -1, -1, -1, -300};
  short numbers[13];
  long long utc[2];
  long long again[2];
  String* out = FIXED(30);
  SetZone("EST5");
  CHECK_EQ(sys$binutc(TEXT("1-jan-1970 00:00:00.00"), utc), SS$_NORMAL);
  CHECK_EQ(sys$binutc(TEXT("1-JAN-1970 00:00:00.00"), utc), SS$_NORMAL);
  /* RFC 4122 counts from the same day, and gives this number for Linux's epoch. */
  CHECK_EQ(utc[0], 0x01B21DD213814000 + 5 * 3600 * kSecond);
  CHECK_EQ(sys$timcon(QUAD(kUnixEpoch), again, 1), SS$_NORMAL);
  CHECK(memcmp(utc, again, sizeof utc) == 0);
  SetZone("JST-9");
  CHECK(sys$timcon(&result, utc, 0) == SS$_NORMAL && result == kUnixEpoch);
  CHECK_EQ(sys$ascutc(&length, out, utc), SS$_NORMAL);
  CHECK_STRING(Start(out, length), " 1-JAN-1970 00:00:00.00");
  CHECK_EQ(sys$numutc(numbers, utc), SS$_NORMAL);
  CHECK(memcmp(numbers, expected, sizeof numbers) == 0);
}

CASE(GetutcIsTheSameInEveryZone) {
  long long utc[2];
  SetZone("JST-9");
  const long long before = ReadClock(CLOCK_REALTIME);
  CHECK_EQ(sys$getutc(utc), SS$_NORMAL);
  result = utc[0] - 0x01B21DD213814000;
  CHECK(before <= result && result <= ReadClock(CLOCK_REALTIME));
}

CASE(UtcHasNoDeltaTimes) {
  long long utc[2] = {0};
  CHECK_EQ(sys$binutc(TEXT("0 00:00:00.00"), utc), SS$_IVTIME);
  CHECK_EQ(sys$timcon(QUAD(-1), utc, 1), SS$_IVTIME);
  CHECK_EQ(sys$timcon(&result, utc, 0), SS$_IVTIME);
}

#define CHECK_TIME(call, time) (CHECK_EQ(call, LIB$_NORMAL), CHECK_EQ(result, time))

CASE(SumsAndDifferencesKnowTheKindsOfTime) {
  CHECK_TIME(lib$add_times(QUAD(100), QUAD(-5), &result), 105);
  CHECK_TIME(lib$add_times(QUAD(-5), QUAD(100), &result), 105);
  CHECK_TIME(lib$add_times(QUAD(-5), QUAD(-6), &result), -11);
  CHECK_EQ(lib$add_times(QUAD(5), QUAD(6), &result), LIB$_ONEDELTIM);
  CHECK_EQ(lib$add_times(QUAD(LLONG_MAX), QUAD(-1), &result), LIB$_IVTIME);
  CHECK_EQ(lib$add_times(QUAD(LLONG_MIN), QUAD(LLONG_MIN), &result), LIB$_IVTIME);
  CHECK_TIME(lib$sub_times(QUAD(100), QUAD(40), &result), -60);
  CHECK_TIME(lib$sub_times(QUAD(100), QUAD(-40), &result), 60);
  CHECK_TIME(lib$sub_times(QUAD(-100), QUAD(-40), &result), -60);
  CHECK_TIME(lib$sub_times(QUAD(7), QUAD(7), &result), -1);
  CHECK_EQ(lib$sub_times(QUAD(1), QUAD(2), &result), LIB$_NEGTIM);
  CHECK_EQ(lib$sub_times(QUAD(-2), QUAD(1), &result), LIB$_INVARGORD);
  CHECK_EQ(lib$sub_times(QUAD(2), QUAD(1), &result, 0), LIB$_WRONUMARG);
}

CASE(OnlyADeltaTimeIsMultiplied) {
  result = -kSecond;
  CHECK_TIME(lib$mult_delta_time(LONG(-3), &result), -3 * kSecond);
  CHECK_TIME(lib$multf_delta_time(&(float){0.5f}, &result), -15 * kSecond / 10);
  CHECK_EQ(lib$multf_delta_time(&(float){NAN}, &result), LIB$_IVTIME);
  CHECK_EQ(lib$mult_delta_time(LONG(INT_MAX), QUAD(-kDay)), LIB$_IVTIME);
  CHECK_EQ(lib$mult_delta_time(LONG(2), QUAD(kDay)), LIB$_IVTIME);
}

CASE(UnitsBecomeDeltaTimesAndBack) {
  float hours = 0;
  int count = 0;
  CHECK_TIME(lib$cvt_to_internal_time(LONG(LIB$K_DELTA_WEEKS), LONG(2), &result), -14 * kDay);
  CHECK_EQ(lib$cvt_from_internal_time(LONG(LIB$K_DELTA_MINUTES), &count, &result), LIB$_NORMAL);
  CHECK_EQ(count, 14 * 24 * 60);
  CHECK_TIME(lib$cvtf_to_internal_time(LONG(LIB$K_DELTA_DAYS_F), &(float){0.25f}, &result),
             -kDay / 4);
  CHECK_EQ(lib$cvtf_from_internal_time(LONG(LIB$K_DELTA_HOURS_F), &hours, &result), LIB$_NORMAL);
  CHECK(hours == 6);
  CHECK_EQ(lib$cvt_to_internal_time(LONG(LIB$K_DELTA_DAYS), LONG(0), &result), LIB$_IVTIME);
  CHECK_EQ(lib$cvt_to_internal_time(LONG(LIB$K_DAY_OF_YEAR), LONG(1), &result), LIB$_INVOPER);
  CHECK_EQ(lib$cvt_from_internal_time(LONG(LIB$K_DELTA_DAYS), &count, QUAD(1)), LIB$_DELTIMREQ);
  CHECK_EQ(lib$cvt_from_internal_time(LONG(LIB$K_DAY_OF_YEAR), &count, QUAD(-1)), LIB$_ABSTIMREQ);
}

CASE(AnAbsoluteTimeHasAPlaceInEachPeriod) {
  static const int kPlaces[][2] = {
      {LIB$K_MONTH_OF_YEAR, 3},  {LIB$K_DAY_OF_YEAR, 61},      {LIB$K_HOUR_OF_YEAR, 60 * 24 + 3},
      {LIB$K_DAY_OF_MONTH, 1},   {LIB$K_MINUTE_OF_MONTH, 124}, {LIB$K_DAY_OF_WEEK, 3},
      {LIB$K_HOUR_OF_WEEK, 51},  {LIB$K_HOUR_OF_DAY, 2},       {LIB$K_SECOND_OF_DAY, 7384},
      {LIB$K_MINUTE_OF_HOUR, 3}, {LIB$K_SECOND_OF_MINUTE, 4},  {LIB$K_JULIAN_DATE, 51604}};
  const long long time = At("1-MAR-2000 02:03:04.05");
  int number = 0;
  int hundredths = 0;
  for (size_t i = 0; i < sizeof kPlaces / sizeof *kPlaces; ++i) {
    CHECK_EQ(lib$cvt_from_internal_time(&kPlaces[i][0], &number, &time), LIB$_NORMAL);
    CHECK_EQ(number, kPlaces[i][1]);
  }
  CHECK(lib$day(&number, &time, &hundredths) == SS$_NORMAL && number == 51604);
  CHECK_EQ(hundredths, 738405);
  CHECK(lib$day_of_week(&time, &number) == SS$_NORMAL && number == 3);
}
