#include "vms.h"

#include <accdef.h>
#include <capdef.h>
#include <dvidef.h>
#include <lnmdef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syidef.h>

#include "installation.h"

struct dsc$descriptor_s Describe(const char* text) {
  return (struct dsc$descriptor_s){(unsigned short)strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S,
                                   (char*)text};
}

Quad Jpi(unsigned pid, unsigned short code) {
  Quad value = 0;
  OK(sys$getjpiw(EFN$C_ENF, &pid, 0, ITEM(code, &value, sizeof value), 0, 0, 0));
  return value;
}

static unsigned Dvi(unsigned short channel, unsigned short code) {
  unsigned value = 0;
  OK(sys$getdviw(EFN$C_ENF, channel, 0, ITEM(code, &value, sizeof value), 0, 0, 0, 0));
  return value;
}

unsigned Unit(unsigned short channel) { return Dvi(channel, DVI$_UNIT); }
int IsEmpty(unsigned short channel) { return (Dvi(channel, DVI$_DEVDEPEND) & 0xFFFF) == 0; }

Quad Affinity(unsigned pid) {
  Quad cpus = 0;
  OK(sys$process_affinity(&pid, 0, 0, 0, &cpus, 0));
  return cpus;
}

Quad UsableCpus(void) {
  Quad cpus = 0;
  OK(sys$getsyiw(EFN$C_ENF, 0, 0, ITEM(SYI$_ACTIVE_CPU_MASK, &cpus, sizeof cpus), 0, 0, 0));
  return cpus;
}

void Bind(unsigned pid, Quad cpus) {
  OK(sys$process_affinity(pid ? &pid : 0, 0, QUAD(~0ULL), &cpus, 0, 0));
}

unsigned short NewMailbox(const char* name) {
  unsigned short channel = 0;
  OK(sys$crembx(0, &channel, 128, 1024, 0, 0, name ? TEXT(name) : 0));
  return channel;
}

unsigned short Assign(const char* name) {
  unsigned short channel = 0;
  OK(sys$assign(TEXT(name), &channel, 0, 0));
  return channel;
}

static size_t Transfer(unsigned short channel, unsigned function, const void* buffer, size_t size) {
  IOSB block;
  OK(sys$qiow(EFN$C_ENF, channel, function, &block, 0, 0, buffer, size, 0, 0, 0, 0));
  OK(block.iosb$w_status);
  return block.iosb$w_bcnt;
}

void Put(unsigned short channel, const char* message) {
  Transfer(channel, IO$_WRITEVBLK | IO$M_NOW, message, strlen(message));
}

const char* Await(unsigned short channel) {
  static char message[129];
  message[Transfer(channel, IO$_READVBLK, message, sizeof message - 1)] = '\0';
  return message;
}

unsigned FinalStatus(unsigned short termination_mailbox) {
  struct accdef record = {0};
  Transfer(termination_mailbox, IO$_READVBLK, &record, sizeof record);
  return record.acc$l_finalsts;
}

void Define(const char* table, const char* name, const char* value) {
  OK(sys$crelnm(0, TEXT(table), TEXT(name), 0,
                ITEM(LNM$_STRING, (void*)value, (unsigned short)strlen(value))));
}

const char* Translate(const char* table, const char* name) {
  static char value[LNM$C_NAMLENGTH + 1];
  memset(value, 0, sizeof value);
  const int status =
      sys$trnlnm(0, TEXT(table), TEXT(name), 0, ITEM(LNM$_STRING, value, LNM$C_NAMLENGTH));
  if (status != SS$_NOLOGNAM) OK(status);
  return value;
}

char LinuxState(pid_t process) {
  char path[32];
  char state = '\0';
  snprintf(path, sizeof path, "/proc/%d/stat", process);
  FILE* file = fopen(path, "re");
  if (file == NULL) return state;
  if (fscanf(file, "%*d (%*[^)]) %c", &state) != 1) state = '\0';
  fclose(file);
  return state;
}

ino_t LoadedLibrary(void) {
  char line[4096];
  unsigned long inode = 0;
  FILE* maps = fopen("/proc/self/maps", "re");
  while (inode == 0 && fgets(line, sizeof line, maps) != NULL) {
    if (strstr(line, "/libstarlet.so") != NULL) sscanf(line, "%*s %*s %*s %*s %lu", &inode);
  }
  fclose(maps);
  return inode;
}

struct Peer StartPeer(const char* name, const char* tree) {
  char replies[32];
  snprintf(replies, sizeof replies, "FROM_%s", name);
  struct Peer peer = {0, NewMailbox(name), NewMailbox(replies), NewMailbox(NULL)};
  OK(sys$creprc(&peer.pid, TEXT("./peer"), 0, 0, 0, 0, 0, TEXT(name), 4, 0, Unit(peer.ending), 0));
  CHECK_EQ(strtoul(Await(peer.replies), NULL, 10), LibraryIn(tree));
  return peer;
}

const char* Ask(struct Peer peer, const char* order) {
  Put(peer.orders, order);
  return Await(peer.replies);
}
