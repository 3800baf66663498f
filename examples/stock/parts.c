#include "parts.h"

#include <lib$routines.h>
#include <rms.h>
#include <starlet.h>

static struct FAB fab;
static struct RAB rab;

static int Check(int status, int expected) {
  if (!(status & 1) && status != expected) lib$stop(status, rab.rab$l_stv);
  return status & 1;
}

void OpenParts(void) {
  static char name[] = "PARTS", type[] = ".DAT";
  fab = cc$rms_fab;
  fab.fab$l_fna = name;
  fab.fab$b_fns = sizeof name - 1;
  fab.fab$l_dna = type;
  fab.fab$b_dns = sizeof type - 1;
  fab.fab$b_fac = FAB$M_GET | FAB$M_PUT | FAB$M_UPD | FAB$M_DEL;
  fab.fab$b_shr = FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL;
  if (!(sys$open(&fab) & 1)) lib$stop(fab.fab$l_sts, fab.fab$l_stv);

  rab = cc$rms_rab;
  rab.rab$l_fab = &fab;
  rab.rab$l_rop = RAB$M_WAT;
  rab.rab$w_usz = sizeof(Part);
  Check(sys$connect(&rab), 0);
}

int FindPart(Part* part) {
  rab.rab$b_rac = RAB$C_KEY;
  rab.rab$b_krf = BY_NAME;
  rab.rab$l_kbf = part->name;
  rab.rab$b_ksz = sizeof part->name;
  rab.rab$l_ubf = (char*)part;
  return Check(sys$get(&rab), RMS$_RNF);
}

void StorePart(Part* part, int is_new) {
  rab.rab$l_rbf = (char*)part;
  rab.rab$w_rsz = sizeof *part;
  Check(is_new ? sys$put(&rab) : sys$update(&rab), 0);
}

void DeletePart(void) { Check(sys$delete(&rab), 0); }

void RewindParts(int key) {
  rab.rab$b_rac = RAB$C_SEQ;
  rab.rab$b_krf = key;
  Check(sys$rewind(&rab), 0);
}

int NextPart(Part* part) {
  rab.rab$l_ubf = (char*)part;
  return Check(sys$get(&rab), RMS$_EOF);
}
