/* The logical name tables: those that every process has, and those that it makes. */

#include <lnmdef.h>
#include <psldef.h>

#include "conformance.h"

static const char kName[] = "CONFORMANCE_NAME";
static const char kDirectory[] = "LNM$PROCESS_DIRECTORY";

static unsigned Enter(const char* table) {
  Item list[2];
  SetItem(list, LNM$_STRING, (void*)table, strlen(table), 0);
  return sys$crelnm(0, Text(table), Text(kName), 0, list);
}

static void Remove(const char* table) { EXPECT_NORMAL(sys$dellnm(Text(table), Text(kName), 0)); }

static void ExpectName(const char* table, const char* name, unsigned attributes, int mode) {
  const Translation found = Describe(table, name);
  ExpectEqual(HERE, name, found.attributes, attributes);
  ExpectEqual(HERE, name, found.mode, mode);
}

static void StandardTableCases(void) {
  Helper helper;
  Translation found;
  Service("$CRELNM");

  CASE("enters a shareable name in the real table behind LNM$JOB or LNM$SYSTEM", OBSERVATION, 0) {
    EXPECT_NORMAL(Enter("LNM$JOB"));
    found = Describe("LNM$JOB", kName);
    EXPECT_TEXT(found.table.text, 8, "LNM$JOB_");
    EXPECT_EQ(found.attributes, LNM$M_EXISTS | LNM$M_SHAREABLE);
    EXPECT_NORMAL(Enter("LNM$SYSTEM"));
    found = Describe("LNM$SYSTEM", kName);
    Remove("LNM$SYSTEM");
    EXPECT_STRING(found.table, "LNM$SYSTEM_TABLE");
  }

  CASE("refuses a table that does not exist", OBSERVATION, 0) {
    EXPECT_STATUS(Enter("NO_SUCH_TABLE"), SS$_NOLOGTAB);
  }

  CASE("needs a privilege for the group and system tables", MANUAL, 0) {
    HELPER(&helper) {
      KeepOnlyPrivileges(0);
      EXPECT_NORMAL(Enter("LNM$JOB"));
      EXPECT_STATUS(Enter("LNM$GROUP"), SS$_NOPRIV);
      KeepOnlyPrivileges(PRIV(GRPNAM));
      EXPECT_NORMAL(Enter("LNM$GROUP"));
      Remove("LNM$GROUP");
      EXPECT_STATUS(Enter("LNM$SYSTEM"), SS$_NOPRIV);
      KeepOnlyPrivileges(PRIV(SYSNAM));
      EXPECT_NORMAL(Enter("LNM$SYSTEM"));
      Remove("LNM$SYSTEM");
    }
    helper.uic = ForeignUic();
    RUN(&helper);
  }

  CASE("takes a hyphen in a directory", MANUAL, 0) {
    Define(kDirectory, "MY-TABLES", "LNM$PROCESS");
  }

  CASE("takes only short names of plain characters in a directory", MANUAL, 0) {
    EXPECT_STATUS(sys$crelnm(0, Text(kDirectory), Text(NAME_OF_16 NAME_OF_16), 0, 0), SS$_IVLOGNAM);
    EXPECT_STATUS(sys$crelnm(0, Text(kDirectory), Text("A B"), 0, 0), SS$_IVLOGNAM);
  }

  Service("$TRNLNM");

  CASE("searches the process, job, group and system tables in that order", MANUAL, 0) {
    static const char* const tables[] = {"LNM$PROCESS", "LNM$JOB", "LNM$GROUP", "LNM$SYSTEM"};
    int i;
    for (i = 0; i < COUNT(tables); ++i) EXPECT_NORMAL(Enter(tables[i]));
    for (i = 0; i < COUNT(tables); ++i) {
      found = Describe("LNM$FILE_DEV", kName);
      Remove(tables[i]);
      EXPECT_STRING(found.value, tables[i]);
    }
  }

  CASE("shows a group's names to that group alone", MANUAL, 0) {
    String value;
    HELPER(&helper) { Tell(Translate("LNM$FILE_DEV", kName, &value)); }
    EXPECT_NORMAL(Enter("LNM$GROUP"));
    helper.uic = GroupUic();
    START(&helper);
    EXPECT_NORMAL(HEAR(&helper));
    FINISH(&helper);
    AWAIT_END(&helper);
    helper.uic = ForeignUic();
    START(&helper);
    EXPECT_STATUS(HEAR(&helper), SS$_NOLOGNAM);
    Remove("LNM$GROUP");
  }

  CASE("finds the names that the system defines", OBSERVATION, 0) {
    const unsigned shared = LNM$M_EXISTS | LNM$M_SHAREABLE;
    ExpectName("LNM$SYSTEM", "SYS$SYSTEM", shared, PSL$C_EXEC);
    ExpectName("LNM$JOB", "SYS$LOGIN", shared, PSL$C_EXEC);
    ExpectName("LNM$JOB", "SYS$SCRATCH", shared, PSL$C_EXEC);
    ExpectName("LNM$SYSTEM_DIRECTORY", "LNM$FILE_DEV", shared, PSL$C_SUPER);
    ExpectName(kDirectory, "LNM$PROCESS_TABLE", LNM$M_TABLE | LNM$M_NO_ALIAS, PSL$C_KERNEL);
    EXPECT(Describe(kDirectory, "LNM$PROCESS_TABLE").max_index == -1);
  }

  CASE("finds the streams of a login, marked as permanent files", OBSERVATION, 0) {
    if (Jpi(0, JPI$_OWNER) != 0) Skip("needs a process that is not a subprocess");
    ExpectName("LNM$PROCESS", "SYS$INPUT", 0x700, PSL$C_EXEC);
    ExpectName("LNM$PROCESS", "SYS$COMMAND", 0x700, PSL$C_EXEC);
    ExpectName("LNM$PROCESS", "SYS$OUTPUT", 0x702, PSL$C_SUPER);
    ExpectName("LNM$PROCESS", "SYS$DISK", 0x404, PSL$C_SUPER);
    ExpectName("LNM$PROCESS", "TT", 0x700, PSL$C_EXEC);
    found = Describe("LNM$PROCESS", "SYS$INPUT");
    EXPECT(memcmp(found.value.text, "\x1B\x00\x01\x81", 4) == 0);
    found = Describe("LNM$PROCESS", "SYS$OUTPUT");
    EXPECT(memcmp(found.value.text, "\x1B\x00\x03\x81", 4) == 0);
  }
}

static unsigned MakeTable(unsigned attributes, const char* name, const char* parent) {
  return sys$crelnt(&attributes, 0, 0, 0, 0, Text(name), Text(parent), 0);
}

static void NewTableCases(void) {
  String value;
  Service("$CRELNT");

  CASE("makes a table, which it supersedes unless told to keep it", MANUAL, 0) {
    KeepOnlyPrivileges(0);
    EXPECT_STATUS(MakeTable(0, "mine", kDirectory), SS$_LNMCREATED);
    EXPECT_NORMAL(Enter("MINE"));
    EXPECT_NORMAL(MakeTable(LNM$M_CREATE_IF, "MINE", kDirectory));
    EXPECT_NORMAL(Translate("MINE", kName, &value));
    EXPECT_STATUS(MakeTable(0, "MINE", kDirectory), SS$_SUPERSEDE);
    EXPECT_STATUS(Translate("MINE", kName, &value), SS$_NOLOGNAM);
  }

  CASE("makes up a name if it is given none", MANUAL, 0) {
    memset(&value, 0, sizeof value);
    EXPECT_STATUS(
        sys$crelnt(0, Buffer(value.text, 31), &value.length, 0, 0, 0, Text(kDirectory), 0),
        SS$_LNMCREATED);
    value.text[value.length] = '\0';
    EXPECT_TEXT(value.text, 4, "LNM$");
    EXPECT_NORMAL(Enter(value.text));
  }

  CASE("gives the name's length with no buffer for the name", MANUAL, 0) {
    unsigned short length = 0;
    EXPECT_SUCCESS(sys$crelnt(0, 0, &length, 0, 0, Text("MINE"), Text(kDirectory), 0));
    EXPECT_EQ(length, 4);
  }

  CASE("makes a table that goes with its parent", MANUAL, 0) {
    EXPECT_SUCCESS(MakeTable(0, "PARENT", kDirectory));
    EXPECT_SUCCESS(MakeTable(0, "CHILD", "PARENT"));
    EXPECT_STATUS(MakeTable(0, "PARENT", "CHILD"), SS$_PARENT_DEL);
    EXPECT_NORMAL(sys$dellnm(Text(kDirectory), Text("PARENT"), 0));
    EXPECT_STATUS(Enter("CHILD"), SS$_NOLOGTAB);
  }

  CASE("shares a table whose parent is shareable, as its protection allows", MANUAL, 0) {
    unsigned short world_reads = 0xE000;
    Helper helper;
    HELPER(&helper) {
      EXPECT_NORMAL(Translate("CONFORMANCE_TABLE", kName, &value));
      EXPECT_STATUS(Enter("CONFORMANCE_TABLE"), SS$_NOPRIV);
      EXPECT_STATUS(MakeTable(0, "ANOTHER", "LNM$SYSTEM_DIRECTORY"), SS$_NOPRIV);
    }
    EXPECT_SUCCESS(sys$crelnt(0, 0, 0, 0, &world_reads, Text("CONFORMANCE_TABLE"),
                              Text("LNM$SYSTEM_DIRECTORY"), 0));
    EXPECT_NORMAL(Enter("CONFORMANCE_TABLE"));
    helper.uic = ForeignUic();
    helper.privileges = ReadOnly();
    RUN(&helper);
    EXPECT_NORMAL(sys$dellnm(Text("LNM$SYSTEM_DIRECTORY"), Text("CONFORMANCE_TABLE"), 0));
  }

  CASE("limits the names in a table to its quota", MANUAL, 0) {
    char name[16];
    unsigned status = SS$_NORMAL;
    int count;
    EXPECT_SUCCESS(sys$crelnt(0, 0, 0, LongRef(1024), 0, Text("SMALL"), Text(kDirectory), 0));
    for (count = 0; count < 1024 && status == SS$_NORMAL; ++count) {
      sprintf(name, "NAME_%d", count);
      status = sys$crelnm(0, Text("SMALL"), Text(name), 0, 0);
    }
    EXPECT_STATUS(status, SS$_EXLNMQUOTA);
    EXPECT(count > 1);
  }

  CASE("refuses a bad name or parent", MANUAL, 0) {
    EXPECT_STATUS(MakeTable(0, "", kDirectory), SS$_IVLOGTAB);
    EXPECT_STATUS(MakeTable(0, "A B", kDirectory), SS$_IVLOGTAB);
    EXPECT_STATUS(MakeTable(0, NAME_OF_16 NAME_OF_16, kDirectory), SS$_IVLOGTAB);
    EXPECT_STATUS(MakeTable(0, "MINE", "NO_SUCH_TABLE"), SS$_NOLOGTAB);
    EXPECT_STATUS(MakeTable(0, "MINE", ""), SS$_IVLOGNAM);
    EXPECT_STATUS(MakeTable(0, "MINE", 0), SS$_BADPARAM);
  }
}

void LogicalTableCases(void) {
  StandardTableCases();
  NewTableCases();
}
