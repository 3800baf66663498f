/* The work that is timed on an indexed file, and on SQLite alone: records are added one by one in a
 * random order, the file is closed, and it is opened again to read them by key in another order.
 *
 *   PROGRAM VARIANT FILE COUNT      prints the nanoseconds for each put and for each get
 */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { kKeySize = 10, kRecordSize = 100 };

/* Each program defines these. They return 0 if they fail. */
static int Open(const char* variant, char* path, int create);
static int Put(char* record);
static int Get(char* key, char* record);
static int Close(void);

static void MakeRecord(unsigned number, char* record) {
  memset(record, 'a' + (int)(number % 26), kRecordSize);
  number *= 2654435761U; /* An odd multiplier scatters the keys, and keeps them distinct. */
  for (int digit = kKeySize; digit-- > 0; number /= 10) record[digit] = (char)('0' + number % 10);
}

static double Nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static int RunWork(int argc, char** argv) {
  char record[kRecordSize];
  char found[kRecordSize];
  if (argc != 4 || !Open(argv[1], argv[2], 1)) return 1;
  const unsigned count = (unsigned)atoi(argv[3]);

  double start = Nanoseconds();
  for (unsigned number = 0; number < count; ++number) {
    MakeRecord(number, record);
    if (!Put(record)) return 1;
  }
  if (!Close()) return 1;
  const double puts = Nanoseconds() - start;

  if (!Open(argv[1], argv[2], 0)) return 1;
  start = Nanoseconds();
  for (unsigned done = 0; done < count; ++done) {
    MakeRecord((unsigned)rand() % count, record);
    if (!Get(record, found) || memcmp(record, found, kRecordSize) != 0) return 1;
  }
  printf("%f %f\n", puts / count, (Nanoseconds() - start) / count);
  return !Close();
}
