/* See keyed_work.h. The variants are `alone` and `shared`. */
#include <rms.h>
#include <starlet.h>

#include "keyed_work.h"

static struct FAB fab;
static struct RAB rab;

static int Open(const char* variant, char* path, int create) {
  struct XABKEY key = cc$rms_xabkey;
  key.xab$b_siz0 = kKeySize;
  fab = cc$rms_fab;
  fab.fab$l_fna = path;
  fab.fab$b_fns = (unsigned char)strlen(path);
  fab.fab$b_org = FAB$C_IDX;
  fab.fab$b_rfm = FAB$C_FIX;
  fab.fab$w_mrs = kRecordSize;
  fab.fab$b_fac = FAB$M_GET | FAB$M_PUT;
  fab.fab$b_shr = strcmp(variant, "shared") == 0 ? FAB$M_SHRGET | FAB$M_SHRPUT : FAB$M_NIL;
  fab.fab$l_xab = &key;
  const int status = create ? sys$create(&fab) : sys$open(&fab);
  fab.fab$l_xab = NULL;
  rab = cc$rms_rab;
  rab.rab$l_fab = &fab;
  rab.rab$b_rac = RAB$C_KEY;
  rab.rab$b_ksz = kKeySize;
  rab.rab$w_usz = rab.rab$w_rsz = kRecordSize;
  return status & 1 && sys$connect(&rab) & 1;
}

static int Put(char* record) {
  rab.rab$l_rbf = record;
  return sys$put(&rab) & 1;
}

static int Get(char* key, char* record) {
  rab.rab$l_kbf = key;
  rab.rab$l_ubf = record;
  return sys$get(&rab) & 1;
}

static int Close(void) { return sys$close(&fab) & 1; }

int main(int argc, char** argv) { return RunWork(argc, argv); }
