#include "records.h"

#include <jpidef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helper.h"
#include "vms.h"

static char default_type[] = ".DAT";
static char file_name[40];

static void EraseVersions(void) {
  struct FAB fab = cc$rms_fab;
  fab.fab$l_fna = file_name;
  fab.fab$b_fns = (unsigned char)strlen(file_name);
  fab.fab$l_dna = default_type;
  fab.fab$b_dns = sizeof default_type - 1;
  fab.fab$l_fop = FAB$M_ERL;
  while (sys$erase(&fab, 0, 0) % 2 != 0) continue;
}

void DeclareFile(File* file, int access, int sharing) {
  if (file_name[0] == 0) {
    sprintf(file_name, "RECORDS_%X", (unsigned)Jpi(0, IsHelper() ? JPI$_OWNER : JPI$_PID));
    if (!IsHelper()) atexit(EraseVersions);
  }
  memset(file, 0, sizeof *file);
  file->nam = cc$rms_nam;
  file->nam.nam$l_esa = file->expanded;
  file->nam.nam$l_rsa = file->resultant;
  file->nam.nam$b_ess = file->nam.nam$b_rss = NAM$C_MAXRSS;
  file->fab = cc$rms_fab;
  file->fab.fab$l_nam = &file->nam;
  file->fab.fab$l_dna = default_type;
  file->fab.fab$b_dns = sizeof default_type - 1;
  file->fab.fab$b_rat = FAB$M_CR;
  file->fab.fab$b_fac = (unsigned char)access;
  file->fab.fab$b_shr = (unsigned char)sharing;
  file->rab = cc$rms_rab;
  file->rab.rab$l_fab = &file->fab;
  file->rab.rab$l_ubf = file->buffer;
  file->rab.rab$w_usz = sizeof file->buffer;
  AimAtFile(file, file_name);
}

void AimAtFile(File* file, const char* name) {
  file->fab.fab$l_fna = strcpy(file->name, name);
  file->fab.fab$b_fns = (unsigned char)strlen(name);
}

void CreateRecords(File* file) {
  EXPECT_RMS(sys$create(&file->fab, 0, 0));
  EXPECT_RMS(sys$connect(&file->rab, 0, 0));
}

void OpenRecords(File* file) {
  EXPECT_RMS(sys$open(&file->fab, 0, 0));
  EXPECT_RMS(sys$connect(&file->rab, 0, 0));
}

void CloseRecords(File* file) { EXPECT_RMS(sys$close(&file->fab, 0, 0)); }

void MakeRecords(int format, int size, const char* records) {
  File file;
  DeclareFile(&file, FAB$M_PUT, 0);
  file.fab.fab$b_rfm = (unsigned char)format;
  file.fab.fab$w_mrs = (unsigned short)size;
  CreateRecords(&file);
  while (*records != 0) {
    const size_t length = strcspn(records, " ");
    EXPECT_RMS(PutBytes(&file, records, length));
    records += length + (records[length] == ' ');
  }
  CloseRecords(&file);
}

unsigned PutBytes(File* file, const void* bytes, size_t size) {
  file->rab.rab$l_rbf = (char*)bytes;
  file->rab.rab$w_rsz = (unsigned short)size;
  return sys$put(&file->rab, 0, 0);
}

unsigned PutRecord(File* file, const char* record, unsigned options) {
  file->rab.rab$l_rop = options;
  return PutBytes(file, record, strlen(record));
}

unsigned GetRecord(File* file, unsigned options) {
  file->rab.rab$l_rop = options;
  return sys$get(&file->rab, 0, 0);
}

unsigned UpdateRecord(File* file, const char* record) {
  file->rab.rab$l_rbf = (char*)record;
  file->rab.rab$w_rsz = (unsigned short)strlen(record);
  return sys$update(&file->rab, 0, 0);
}

void SelectInSequence(File* file) { file->rab.rab$b_rac = RAB$C_SEQ; }

void SelectByRfa(File* file, const unsigned short* rfa) {
  file->rab.rab$b_rac = RAB$C_RFA;
  memmove(file->rab.rab$w_rfa, rfa, sizeof file->rab.rab$w_rfa);
}

void SelectByNumber(File* file, int number) {
  file->rab.rab$b_rac = RAB$C_KEY;
  file->rab.rab$l_kbf = (char*)LongRef((unsigned)number);
  file->rab.rab$b_ksz = sizeof number;
}

void ExpectRecords(const char* source, int line, const char* records) {
  File file;
  char found[512];
  size_t length = 0;
  unsigned status;
  DeclareFile(&file, FAB$M_GET, ANY_SHARING);
  OpenRecords(&file);
  while ((status = GetRecord(&file, RAB$M_NLK | RAB$M_RRL)) % 2 != 0) {
    Expect(source, line, "the file is short", length + file.rab.rab$w_rsz < sizeof found);
    memcpy(found + length, file.buffer, file.rab.rab$w_rsz);
    length += file.rab.rab$w_rsz;
    found[length++] = ' ';
  }
  ExpectStatus(source, line, "the last $GET", status, "RMS$_EOF", RMS$_EOF);
  ExpectText(source, line, found, length - (length != 0), records);
  CloseRecords(&file);
}
