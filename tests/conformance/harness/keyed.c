#include "keyed.h"

#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vms.h"

static char name[40];

static void RemoveFile(void) {
  while (remove(name) == 0) continue;
}

void DeclareKeyed(Keyed* file, int organization) {
  if (name[0] == 0) {
    sprintf(name, "conformance_%x.keyed", OwnPid());
    atexit(RemoveFile);
  }
  memset(file, 0, sizeof *file);
  file->fab = cc$rms_fab;
  file->fab.fab$l_fna = name;
  file->fab.fab$b_fns = (unsigned char)strlen(name);
  file->fab.fab$b_org = (unsigned char)organization;
  file->fab.fab$b_rfm = FAB$C_VAR;
  file->fab.fab$w_mrs = 40;
  file->fab.fab$b_fac = FAB$M_GET | FAB$M_PUT | FAB$M_UPD | FAB$M_DEL;
  file->rab = cc$rms_rab;
  file->rab.rab$l_fab = &file->fab;
  file->rab.rab$l_ubf = file->buffer;
  file->rab.rab$w_usz = sizeof file->buffer;
}

struct XABKEY* DeclareKey(Keyed* file, int type, int position, int size, int flags) {
  struct XABKEY* const key = &file->keys[file->key_count];
  *key = cc$rms_xabkey;
  key->xab$b_ref = (unsigned char)file->key_count;
  key->xab$b_dtp = (unsigned char)type;
  key->xab$w_pos0 = (unsigned short)position;
  key->xab$b_siz0 = (unsigned char)size;
  key->xab$b_flg = (unsigned char)flags;
  if (file->key_count++ == 0) {
    file->fab.fab$l_xab = (void*)key;
  } else {
    key[-1].xab$l_nxt = (void*)key;
  }
  return key;
}

void CreateKeyed(Keyed* file) {
  const unsigned status = sys$create(&file->fab, 0, 0);
  if (status == RMS$_PRV || status == RMS$_WLK) {
    Skip("needs a default directory that it can write to");
  }
  EXPECT_STATUS(status, RMS$_NORMAL);
  EXPECT_STATUS(sys$connect(&file->rab, 0, 0), RMS$_NORMAL);
}

void OpenKeyed(Keyed* file) {
  DeclareKeyed(file, FAB$C_SEQ);
  file->fab.fab$b_shr = SHARE_ALL;
  EXPECT_STATUS(sys$open(&file->fab, 0, 0), RMS$_NORMAL);
  EXPECT_STATUS(sys$connect(&file->rab, 0, 0), RMS$_NORMAL);
}

static struct RAB* Offer(Keyed* file, const char* record, size_t size) {
  file->rab.rab$l_rbf = (char*)record;
  file->rab.rab$w_rsz = (unsigned short)size;
  return &file->rab;
}

static struct RAB* AimBy(Keyed* file, int access, unsigned options) {
  file->rab.rab$b_rac = (unsigned char)access;
  file->rab.rab$l_rop = options;
  return &file->rab;
}

struct RAB* AimAtKey(Keyed* file, int key_of_reference, const void* key, int size,
                     unsigned options) {
  file->rab.rab$b_krf = (unsigned char)key_of_reference;
  file->rab.rab$l_kbf = (char*)key;
  file->rab.rab$b_ksz = (unsigned char)size;
  return AimBy(file, RAB$C_KEY, options);
}

void FillKeyed(Keyed* file, const char* records) {
  AimBy(file, file->fab.fab$b_org == FAB$C_IDX ? RAB$C_KEY : RAB$C_SEQ, 0);
  while (*records != 0) {
    const size_t size = strcspn(records, " ");
    EXPECT_SUCCESS(sys$put(Offer(file, records, size), 0, 0));
    records += size + (records[size] != 0);
  }
}

unsigned PutByKey(Keyed* file, const char* record) {
  AimBy(file, RAB$C_KEY, 0);
  return sys$put(Offer(file, record, strlen(record)), 0, 0);
}

unsigned PutNext(Keyed* file, const char* record) {
  AimBy(file, RAB$C_SEQ, 0);
  return sys$put(Offer(file, record, strlen(record)), 0, 0);
}

unsigned PutInCell(Keyed* file, int cell, const char* record, unsigned options) {
  AimAtKey(file, 0, LongRef(cell), 4, options);
  return sys$put(Offer(file, record, strlen(record)), 0, 0);
}

unsigned GetByKey(Keyed* file, int key_of_reference, const char* key, unsigned options) {
  return sys$get(AimAtKey(file, key_of_reference, key, (int)strlen(key), options), 0, 0);
}

unsigned GetCell(Keyed* file, int cell, unsigned options) {
  return sys$get(AimAtKey(file, 0, LongRef(cell), 0, options), 0, 0);
}

unsigned GetNext(Keyed* file) { return sys$get(AimBy(file, RAB$C_SEQ, 0), 0, 0); }

unsigned GetByRfa(Keyed* file, const unsigned short* rfa) {
  memcpy(file->rab.rab$w_rfa, rfa, sizeof file->rab.rab$w_rfa);
  return sys$get(AimBy(file, RAB$C_RFA, 0), 0, 0);
}

unsigned Rewrite(Keyed* file, const char* record) {
  return sys$update(Offer(file, record, strlen(record)), 0, 0);
}

int RfaIsZero(const Keyed* file) {
  return (file->rab.rab$w_rfa[0] | file->rab.rab$w_rfa[1] | file->rab.rab$w_rfa[2]) == 0;
}

void ExpectRest(const char* source, int line, Keyed* file, const char* records) {
  char all[1000];
  size_t length = 0;
  unsigned status;
  while ((status = GetNext(file)) == RMS$_NORMAL && length + file->rab.rab$w_rsz < sizeof all) {
    if (length != 0) all[length++] = ' ';
    memcpy(all + length, file->rab.rab$l_rbf, file->rab.rab$w_rsz);
    length += file->rab.rab$w_rsz;
  }
  ExpectStatus(source, line, "the last sys$get", status, "RMS$_EOF", RMS$_EOF);
  ExpectText(source, line, all, length, records);
}
