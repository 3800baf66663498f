#include "names.h"

#include <lib$routines.h>

#include "conformance.h"

static char place[256];

struct FAB* NameFile(NamedFile* file, const char* name, const char* defaults) {
  file->fab = cc$rms_fab;
  file->fab.fab$l_fna = (char*)name;
  file->fab.fab$b_fns = (unsigned char)strlen(name);
  file->fab.fab$l_dna = (char*)defaults;
  file->fab.fab$b_dns = (unsigned char)(defaults != NULL ? strlen(defaults) : 0);
  file->fab.fab$l_nam = &file->nam;
  file->nam = cc$rms_nam;
  file->nam.nam$l_esa = file->expanded;
  file->nam.nam$l_rsa = file->resultant;
  file->nam.nam$b_ess = file->nam.nam$b_rss = NAM$C_MAXRSS;
  return &file->fab;
}

static String OwnDirectory(const char* format) {
  String name;
  name.length = (unsigned short)sprintf(name.text, format, OwnPid());
  return name;
}

/* Each round empties the lowest directories. */
static void DeleteNewDirectory(void) {
  int rounds;
  sys$setddir(Text(strpbrk(place, "[<")), 0, 0);
  for (rounds = 0; rounds < 5; ++rounds) lib$delete_file(Text(InNewDirectory("...]*.*;*")));
  sys$setddir(Text("[-]"), 0, 0);
  {
    const String name = OwnDirectory("NAMES_%X.DIR;1");
    lib$delete_file(Text(name.text));
  }
}

void EnterNewDirectory(void) {
  const String name = OwnDirectory("[.NAMES_%X]");
  const unsigned short all = 0xFFFF, owner_may_delete = 0xFF00;
  NamedFile here;
  if (lib$create_dir(Text(name.text), 0, &all, &owner_may_delete) != SS$_CREATED) {
    Skip("needs a default directory that it can write to");
  }
  EXPECT_SUCCESS(sys$setddir(Text(name.text), 0, 0));
  EXPECT_SUCCESS(sys$parse(NameFile(&here, "[]", 0)));
  memcpy(place, here.nam.nam$l_dev, (size_t)here.nam.nam$b_dev + here.nam.nam$b_dir);
  atexit(DeleteNewDirectory);
}

const char* InNewDirectory(const char* rest) {
  static char texts[8][512];
  static int next;
  char* const text = texts[next++ % 8];
  /* What has a closing bracket of its own continues the directory. */
  const int open = strchr(rest, ']') != NULL;
  sprintf(text, "%.*s%s", (int)strlen(place) - open, place, rest);
  return text;
}

void MakeNamedFiles(const char* names) {
  while (*names != '\0') {
    struct FAB fab = cc$rms_fab;
    fab.fab$l_fna = (char*)names;
    fab.fab$b_fns = (unsigned char)strcspn(names, " ");
    EXPECT_SUCCESS(sys$create(&fab));
    EXPECT_SUCCESS(sys$close(&fab));
    names += fab.fab$b_fns;
    names += strspn(names, " ");
  }
}

void MakeDirectories(const char* name) {
  const unsigned short all = 0xFFFF, owner_may_delete = 0xFF00;
  EXPECT_STATUS(lib$create_dir(Text(name), 0, &all, &owner_may_delete), SS$_CREATED);
}

String NameFields(const struct NAM* nam) {
  String fields;
  fields.length = (unsigned short)sprintf(
      fields.text, "%.*s", nam->nam$b_name + nam->nam$b_type + nam->nam$b_ver, nam->nam$l_name);
  return fields;
}

String FilesMatching(const char* pattern) {
  String found = {"", 0};
  NamedFile file;
  EXPECT_STATUS(sys$parse(NameFile(&file, pattern, 0)), RMS$_NORMAL);
  while (sys$search(&file.fab) == RMS$_NORMAL) {
    const String one = NameFields(&file.nam);
    EXPECT(found.length + one.length + 2u < sizeof found.text);
    if (found.length != 0) strcat(found.text, " ");
    found.length = (unsigned short)strlen(strcat(found.text, one.text));
  }
  EXPECT_EQ(file.fab.fab$l_sts, found.length != 0 ? RMS$_NMF : RMS$_FNF);
  return found;
}

unsigned NameStatus(const struct NAM* nam) {
  return nam->nam$l_fnb & ~(unsigned)(NAM$M_SEARCH_LIST | NAM$M_CNCL_DEV | NAM$M_ROOT_DIR |
                                      NAM$M_DIR_LVLS | NAM$M_DIR_LVLS_G7);
}

void ExpectNames(const char* file, int line, String actual, const char* expected) {
  ExpectText(file, line, actual.text, actual.length, expected);
}
