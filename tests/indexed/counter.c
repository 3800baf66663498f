/* Reads a file, and prints the status that stopped it and the number of records. */
#include <rms.h>
#include <starlet.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  static char record[32767];
  struct FAB fab = cc$rms_fab;
  struct RAB rab = cc$rms_rab;
  if (argc != 2) return 2;
  fab.fab$l_fna = argv[1];
  fab.fab$b_fns = (unsigned char)strlen(argv[1]);
  rab.rab$l_fab = &fab;
  rab.rab$l_ubf = record;
  rab.rab$w_usz = sizeof record;
  int count = 0;
  int status = sys$open(&fab);
  if (status & 1) status = sys$connect(&rab);
  while (status & 1 && (status = sys$get(&rab)) & 1) ++count;
  printf("%d %d\n", status, count);
  return 0;
}
