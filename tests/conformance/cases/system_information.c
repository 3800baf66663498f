/* $GETSYI: choosing a node, and the items. See also item_lists.c and item_sizes.c. */

#include <ctype.h>
#include <lib$routines.h>

#include "conformance.h"

static unsigned AskName(unsigned* csid, void* node, String* name) {
  Item list[2];
  memset(name, 0, sizeof *name);
  SetItem(list, SYI$_NODENAME, name->text, 15, &name->length);
  return sys$getsyiw(EFN$C_ENF, csid, node, list, 0, 0, 0);
}

static void NodeCases(void) {
  String name;

  CASE("takes this node by its name or its CSID, with no privilege", MANUAL, 0) {
    const String own = *SyiText(SYI$_NODENAME);
    KeepOnlyPrivileges(0);
    EXPECT_NORMAL(AskName(0, Text(own.text), &name));
    EXPECT_STRING(name, own.text);
    EXPECT_NORMAL(AskName(LongRef((unsigned)Syi(SYI$_NODE_CSID)), 0, &name));
    EXPECT_STRING(name, own.text);
  }

  CASE("refuses an unknown node name or CSID", OBSERVATION, 0) {
    EXPECT_STATUS(AskName(0, Text("NONODE"), &name), SS$_NOSUCHNODE);
    EXPECT_STATUS(AskName(LongRef(0x00012345), 0, &name), SS$_NOMORENODE);
  }

  CASE("refuses a name and a CSID that disagree", INFERENCE, 0) {
    EXPECT_STATUS(AskName(LongRef(0x00012345), Text(SyiText(SYI$_NODENAME)->text), &name),
                  SS$_NOMORENODE);
  }

  CASE("does not trim blanks from a node name", MANUAL, 0) {
    String padded = *SyiText(SYI$_NODENAME);
    strcat(padded.text, " ");
    EXPECT_STATUS(AskName(0, Text(padded.text), &name), SS$_NOSUCHNODE);
  }

  CASE("takes this node's name in lower case, as the other services do", INFERENCE, 0) {
    String lower = *SyiText(SYI$_NODENAME);
    unsigned pid = 0;
    char* c;
    for (c = lower.text; *c != 0; ++c) *c = (char)tolower(*c);
    EXPECT_NORMAL(AskName(0, Text(lower.text), &name));
    EXPECT_NORMAL(sys$setprn(Text("NODE_CASE")));
    EXPECT_NORMAL(sys$canwak(&pid, Text(strcat(lower.text, "::NODE_CASE"))));
    EXPECT_EQ(pid, OwnPid());
  }

  CASE("refuses a selector that it cannot reach", MANUAL, 0) {
    EXPECT_STATUS(AskName(NO_ACCESS, 0, &name), SS$_ACCVIO);
    EXPECT_STATUS(AskName(0, NO_ACCESS, &name), SS$_ACCVIO);
  }

  CASE("yields a lone node once to a wildcard", INFERENCE, 0) {
    unsigned context = (unsigned)-1;
    if (Syi(SYI$_CLUSTER_NODES) > 1) Skip("needs a node that is alone");
    EXPECT_NORMAL(AskName(&context, 0, &name));
    EXPECT_STRING(name, SyiText(SYI$_NODENAME)->text);
    EXPECT_STATUS(AskName(&context, 0, &name), SS$_NOMORENODE);
  }
}

static Quad CountBits(String bitmap) {
  Quad count = 0;
  int bit;
  for (bit = 0; bit < 8 * bitmap.length; ++bit) count += bitmap.text[bit / 8] >> bit % 8 & 1;
  return count;
}

/* The values in a list of pairs of a RAD and a value, which ends with -1, -1. */
static int ReadRadValues(int code, int* values) {
  int pairs[128][2], count;
  Item list[2];
  SetItem(list, code, pairs, sizeof pairs, 0);
  EXPECT_NORMAL(sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
  for (count = 0; pairs[count][0] != -1; ++count) {
    EXPECT(count < 127 && (Quad)pairs[count][0] < Syi(SYI$_RAD_MAX_RADS));
    values[count] = pairs[count][1];
  }
  EXPECT(pairs[count][1] == -1);
  return count;
}

static void CpuCases(void) {
  static const int sets[][3] = {
      {SYI$_ACTIVECPU_CNT, SYI$_ACTIVE_CPU_MASK, SYI$_ACTIVE_CPU_BITMAP},
      {SYI$_AVAILCPU_CNT, SYI$_AVAIL_CPU_MASK, SYI$_AVAIL_CPU_BITMAP},
      {SYI$_POWEREDCPU_CNT, SYI$_POWERED_CPU_MASK, SYI$_POWERED_CPU_BITMAP},
      {SYI$_PRESENTCPU_CNT, SYI$_PRESENT_CPU_MASK, SYI$_PRESENT_CPU_BITMAP},
      {SYI$_POTENTIALCPU_CNT, SYI$_POTENTIAL_CPU_MASK, SYI$_POTENTIAL_CPU_BITMAP}};
  Item list[2];
  int i;

  CASE("gives a count, a mask and a bitmap that agree for each set of CPUs", MANUAL, CPUS(5)) {
    StopCpu(2);
    for (i = 0; i < COUNT(sets); ++i) {
      EXPECT_EQ(CountBits(*SyiText(sets[i][2])), Syi(sets[i][0]));
      EXPECT_EQ(Syi(sets[i][1]), Syi(sets[i][2]));
      EXPECT_EQ(Syi(sets[i][1]) & 0x1F, i == 0 ? 0x1B : 0x1F);
      EXPECT(Syi(sets[i][0]) <= Syi(SYI$_MAX_CPUS));
    }
    EXPECT_EQ(Syi(SYI$_CPUCONF) & 0x1F, 0x1F);
  }

  CASE("has its primary CPU in the active set", MANUAL, 0) {
    const Quad primary = Syi(SYI$_PRIMARY_CPUID);
    EXPECT(primary < Syi(SYI$_MAX_CPUS));
    EXPECT(SyiText(SYI$_ACTIVE_CPU_BITMAP)->text[primary / 8] >> primary % 8 & 1);
  }

  CASE("counts no more cores than CPUs, and no more sockets than cores", INFERENCE, CPUS(2)) {
    StopCpu(1);
    EXPECT(Syi(SYI$_ACTIVE_CORE_CNT) > 0 && Syi(SYI$_ACTIVE_CORE_CNT) <= Syi(SYI$_ACTIVECPU_CNT));
    EXPECT(Syi(SYI$_CPU_SOCKETS) > 0 && Syi(SYI$_CPU_SOCKETS) <= Syi(SYI$_HP_CORE_CNT));
  }

  CASE("gives the low CPUs of a mask to a longword", OBSERVATION, CPUS(40)) {
    unsigned halves[2];
    Poison(halves, sizeof halves);
    SetItem(list, SYI$_ACTIVE_CPU_MASK, halves, 4, 0);
    EXPECT_NORMAL(sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    EXPECT(halves[0] == 0xFFFFFFFF && Untouched(halves + 1, 4));
  }

  CASE("gives bitmaps, and no masks, beyond 64 CPUs", INFERENCE, CPUS(130)) {
    for (i = 0; i < COUNT(sets); ++i) {
      const String bitmap = *SyiText(sets[i][2]);
      EXPECT_EQ(bitmap.length, (Syi(SYI$_MAX_CPUS) + 63) / 64 * 8);
      EXPECT_EQ(CountBits(bitmap), Syi(sets[i][0]));
      SetItem(list, sets[i][1], QuadRef(0), 8, 0);
      EXPECT_STATUS(sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0), SS$_BADPARAM);
    }
  }

  CASE("gives the user capabilities of as many CPUs as fit", MANUAL, CPUS(4)) {
    Quad masks[4];
    Offer(1, CAP$M_USER2);
    Offer(2, CAP$M_USER16);
    Poison(masks, sizeof masks);
    SetItem(list, SYI$_CPUCAP_MASK, masks, 3 * sizeof *masks, 0);
    EXPECT_NORMAL(sys$getsyiw(EFN$C_ENF, 0, 0, list, 0, 0, 0));
    EXPECT(masks[0] == 0 && masks[1] == CAP$M_USER2 && masks[2] == CAP$M_USER16);
    EXPECT(Untouched(masks + 3, sizeof *masks));
  }

  CASE("gives a value for each CPU, with commas between, for autostart", MANUAL, CPUS(4)) {
    const String values = *SyiText(SYI$_CPU_AUTOSTART);
    int commas = 0;
    for (i = 0; i < values.length; ++i) commas += values.text[i] == ',';
    EXPECT(commas >= 3);
  }

  CASE("puts each CPU, and all memory, in a RAD", MANUAL, CPUS(4)) {
    int values[128];
    Quad cpus = 0, pages = 0;
    for (i = ReadRadValues(SYI$_RAD_CPUS, values); i > 0; --i) cpus |= BIT(values[i - 1]);
    EXPECT_EQ(cpus, Syi(SYI$_AVAIL_CPU_BITMAP));
    for (i = ReadRadValues(SYI$_RAD_MEMSIZE, values); i > 0; --i) pages += values[i - 1];
    EXPECT(pages > Syi(SYI$_MEMSIZE) / 10 * 9 && pages < Syi(SYI$_MEMSIZE) / 10 * 11);
  }
}

static int IsPrintable(String string, int most) {
  int i;
  for (i = 0; i < string.length; ++i) {
    if (string.text[i] < ' ' || string.text[i] > '~') return 0;
  }
  return string.length > 0 && string.length <= most;
}

static void ItemCases(void) {
  CASE("fills the version out with blanks", MANUAL, 0) {
    const String version = *SyiText(SYI$_VERSION);
    EXPECT(IsPrintable(version, 8) && version.text[0] == 'V' && version.text[7] == ' ');
  }

  CASE("names the node without blanks or colons, and the software VMS", INFERENCE, 0) {
    const String node = *SyiText(SYI$_NODENAME);
    EXPECT(IsPrintable(node, 15) && strpbrk(node.text, " :") == NULL);
    EXPECT_TEXT(SyiText(SYI$_NODE_SWTYPE)->text, 4, "VMS ");
    EXPECT(memcmp(SyiText(SYI$_NODE_SWVERS)->text, SyiText(SYI$_VERSION)->text, 4) == 0);
  }

  CASE("describes hardware that is not a VAX, in text from byte 0", OBSERVATION, 0) {
    EXPECT(IsPrintable(*SyiText(SYI$_HW_NAME), 60));
    EXPECT(IsPrintable(*SyiText(SYI$_ARCH_NAME), 15));
    EXPECT(Syi(SYI$_HW_MODEL) > 1023);
    EXPECT(Syi(SYI$_ARCH_TYPE) != SYI$K_ARCH_VAX);
  }

  CASE("gives the processor type that means not a VAX", MANUAL, 0) {
    EXPECT_EQ(Syi(SYI$_CPU), 128);
    EXPECT_EQ(Syi(SYI$_SID), Syi(SYI$_CPU) << 24);
  }

  CASE("gives a map of memory with as many descriptors as it counts", MANUAL, 0) {
    EXPECT_EQ((unsigned)Syi(SYI$_PFN_MEMORY_MAP), Syi(SYI$_PMD_COUNT));
  }

  CASE("counts memory in pages of 8192 bytes", OBSERVATION, 0) {
    EXPECT_EQ(Syi(SYI$_PAGE_SIZE), 8192);
    EXPECT(Syi(SYI$_MEMSIZE) > 0 && Syi(SYI$_MEMSIZE) <= Syi(SYI$_PHYSICALPAGES));
    EXPECT(Syi(SYI$_PAGEFILE_FREE) <= Syi(SYI$_PAGEFILE_PAGE));
    EXPECT(Syi(SYI$_SWAPFILE_FREE) <= Syi(SYI$_SWAPFILE_PAGE));
  }

  CASE("gives the memory to LIB$GETSYI, in upper case, as a longword", OBSERVATION, 0) {
    int item = SYI$_MEMSIZE, pages = 0;
    EXPECT_NORMAL(LIB$GETSYI(&item, &pages));
    EXPECT_EQ(pages, Syi(SYI$_MEMSIZE));
  }

  CASE("booted before this process was created", MANUAL, 0) {
    EXPECT(Syi(SYI$_BOOTTIME) > 0 && Syi(SYI$_BOOTTIME) <= Jpi(0, JPI$_LOGINTIM));
  }
}

static void ParameterCases(void) {
  CASE("gives system parameters by name", OBSERVATION, 0) { EXPECT_EQ(Syi(SYI$_DEFPRI), 4); }

  CASE("gives the node's name as a parameter, filled out with blanks", OBSERVATION, 0) {
    char filled[16];
    sprintf(filled, "%-8.8s", SyiText(SYI$_NODENAME)->text);
    EXPECT_STRING(*SyiText(SYI$_SCSNODE), filled);
  }

  CASE("makes the node's system id of two parameters", INFERENCE, 0) {
    EXPECT_EQ(Syi(SYI$_NODE_SYSTEMID), Syi(SYI$_SCSSYSTEMIDH) << 32 | Syi(SYI$_SCSSYSTEMID));
  }

  CASE("gives a MAXBUF that a mailbox's messages can reach", INFERENCE, 0) {
    static char message[65535];
    const unsigned size = (unsigned)Syi(SYI$_MAXBUF) - 1000; /* less room for a header */
    const unsigned short channel = NewMailbox(size, size + 1000);
    Put(channel, message, size);
    EXPECT_EQ(Get(channel, message, size).count, size);
  }

  CASE("has a quantum, and multiprocessing, and room for global sections", MANUAL, CPUS(2)) {
    EXPECT(Syi(SYI$_QUANTUM) > 0);
    EXPECT(Syi(SYI$_MULTIPROCESSING) >= 1 && Syi(SYI$_MULTIPROCESSING) <= 4);
    EXPECT(Syi(SYI$_FREE_GBLSECTS) > 0 && Syi(SYI$_FREE_GBLSECTS) <= Syi(SYI$_GBLSECTIONS));
    EXPECT(Syi(SYI$_CONTIG_GBLPAGES) > 0 && Syi(SYI$_FREE_GBLPAGES) <= Syi(SYI$_GBLPAGES));
  }
}

void SystemInformationCases(void) {
  Service("$GETSYI");
  NodeCases();
  CpuCases();
  ItemCases();
  ParameterCases();
}
