/* Device names, channels and the null device. */

#include <dcdef.h>
#include <lnmdef.h>

#include "conformance.h"

static unsigned AskClass(unsigned short channel, const char* name, unsigned* found, Iosb* iosb) {
  Item list[2];
  SetItem(list, DVI$_DEVCLASS, found, 4, 0);
  return sys$getdviw(EFN$C_ENF, channel, Text(name), list, iosb, 0, 0, 0);
}

static void InformationCases(void) {
  unsigned found;
  Iosb iosb;
  Service("$GETDVI");

  CASE("describes the null device as a mailbox", OBSERVATION, 0) {
    const unsigned short channel = Assign("NLA0:");
    const String name = *DviText(channel, DVI$_DEVNAM);
    EXPECT_EQ(Dvi(channel, DVI$_DEVCLASS), DC$_MAILBOX);
    EXPECT_EQ(Dvi(channel, DVI$_DEVTYPE), 3);
    EXPECT_EQ(Dvi(channel, DVI$_DEVCHAR), 0x0C150001);
    EXPECT_EQ(Dvi(channel, DVI$_DEVBUFSIZ), 512);
    EXPECT_EQ(Dvi(channel, DVI$_MBX), 1);
    EXPECT_EQ(Dvi(channel, DVI$_DEVCHAR2) | Dvi(channel, DVI$_UNIT), 0);
    EXPECT_EQ(Dvi(channel, DVI$_TRM) | Dvi(channel, DVI$_SPL), 0);
    EXPECT_STRING(name, "_NLA0:");
  }

  CASE("ignores case, and the colon with whatever follows it", OBSERVATION, 0) {
    static const char* const names[] = {"NLA0:", "NLA0", "nla0:", "NLA0:[DIR]FILE.TXT"};
    int i;
    for (i = 0; i < COUNT(names); ++i) {
      found = 0;
      EXPECT_NORMAL(AskClass(0, names[i], &found, 0));
      EXPECT_EQ(found, DC$_MAILBOX);
    }
  }

  CASE("gives full names that lead back to the device", MANUAL, 0) {
    const unsigned short channel = NewMailbox(40, 200);
    const unsigned unit = Dvi(channel, DVI$_UNIT);
    EXPECT_EQ(Dvi(Assign(DviText(channel, DVI$_FULLDEVNAM)->text), DVI$_UNIT), unit);
    EXPECT_EQ(Dvi(Assign(DviText(channel, DVI$_ALLDEVNAM)->text), DVI$_UNIT), unit);
    EXPECT_EQ(Dvi(Assign(DviText(channel, DVI$_DISPLAY_DEVNAM)->text), DVI$_UNIT), unit);
  }

  CASE("translates no further than a terminal equivalence", MANUAL, 0) {
    unsigned terminal = LNM$M_TERMINAL;
    Item list[3];
    Define("LNM$PROCESS", "NLA0", DviText(NewMailbox(40, 200), DVI$_DEVNAM)->text);
    SetItem(SetItem(list, LNM$_ATTRIBUTES, &terminal, 4, 0), LNM$_STRING, (char*)"NLA0:", 5, 0);
    EXPECT_NORMAL(sys$crelnm(0, Text("LNM$PROCESS"), Text("NOWHERE"), 0, list));
    EXPECT_EQ(Dvi(Assign("NOWHERE"), DVI$_DEVTYPE), DT$_NULL);
    EXPECT_EQ(Dvi(Assign("NLA0"), DVI$_DEVTYPE), DT$_MBX);
  }

  CASE("reports a bad name both as its value and in the IOSB", OBSERVATION, 0) {
    EXPECT_STATUS(AskClass(0, "QQA0:", &found, &iosb), SS$_NOSUCHDEV);
    EXPECT_STATUS(iosb.status, SS$_NOSUCHDEV);
    EXPECT_STATUS(AskClass(0, "!!BAD:", &found, &iosb), SS$_IVDEVNAM);
    EXPECT_STATUS(iosb.status, SS$_IVDEVNAM);
    EXPECT_STATUS(AskClass(0, "", &found, &iosb), SS$_IVLOGNAM);
  }

  CASE("completes with an IOSB, an event flag and one AST", OBSERVATION, 0) {
    Item list[2];
    SetItem(list, DVI$_UNIT, &found, 4, 0);
    EXPECT_NORMAL(sys$getdvi(5, 0, Text("NLA0:"), list, &iosb, CountAst, 42, 0));
    EXPECT_NORMAL(sys$waitfr(5));
    EXPECT(iosb.status == SS$_NORMAL && ast_count == 1 && ast_parameter == 42);
  }

  CASE("gives a mailbox's size, owner, channels and number of messages", INFERENCE, 0) {
    const unsigned short channel = NewMailbox(40, 200);
    Assign(DviText(channel, DVI$_DEVNAM)->text);
    Put(channel, "one", 3);
    Put(channel, "two", 3);
    EXPECT_EQ(Dvi(channel, DVI$_DEVCLASS), DC$_MAILBOX);
    EXPECT_EQ(Dvi(channel, DVI$_DEVBUFSIZ), 40);
    EXPECT_EQ(Dvi(channel, DVI$_OWNUIC), OwnUic());
    EXPECT_EQ(Dvi(channel, DVI$_REFCNT), 2);
    EXPECT_EQ(Dvi(channel, DVI$_DEVDEPEND) & 0xFFFF, 2);
  }
}

static unsigned short inner_channel;

static int AssignInnerChannel(void) {
  inner_channel = Assign("NLA0:");
  return SS$_NORMAL;
}

static int Deassign(unsigned channel) { return sys$dassgn((unsigned short)channel); }

static void ChannelCases(void) {
  unsigned short channel;
  Service("$ASSIGN");

  CASE("refuses a device that does not exist, and a name that is no device's", OBSERVATION, 0) {
    EXPECT_STATUS(sys$assign(Text("QQA0:"), &channel, 0, 0), SS$_NOSUCHDEV);
    EXPECT_STATUS(sys$assign(Text("!!BAD:"), &channel, 0, 0), SS$_IVDEVNAM);
  }

  CASE("refuses a name or a channel word that it cannot reach", MANUAL, 0) {
    EXPECT_STATUS(sys$assign(NO_ACCESS, &channel, 0, 0), SS$_ACCVIO);
    EXPECT_STATUS(sys$assign(Text("NLA0:"), ReadOnly(), 0, 0), SS$_ACCVIO);
  }

  CASE("translates a name again and again, unless it starts with an underscore", MANUAL, 0) {
    const unsigned short mailbox = NewMailbox(8, 64);
    const unsigned unit = Dvi(mailbox, DVI$_UNIT);
    Define("LNM$PROCESS", "OUTER", "NLA0:");
    Define("LNM$PROCESS", "NLA0", DviText(mailbox, DVI$_DEVNAM)->text);
    EXPECT_EQ(Dvi(Assign("OUTER:"), DVI$_UNIT), unit);
    EXPECT_EQ(Dvi(Assign("_NLA0:"), DVI$_UNIT), 0);
  }

  CASE("keeps an inner mode's channel from an outer mode", MANUAL, 0) {
    EXPECT_NORMAL(sys$cmexec(AssignInnerChannel, 0));
    EXPECT_STATUS(Qiow(inner_channel, IO$_WRITEVBLK, 0, "x", 1), SS$_NOPRIV);
    EXPECT_STATUS(Deassign(inner_channel), SS$_NOPRIV);
    EXPECT_NORMAL(InExecutiveMode(Deassign, inner_channel));
  }

  Service("$DASSGN");

  CASE("makes the channel invalid for every service", OBSERVATION, 0) {
    unsigned found;
    channel = Assign("NLA0:");
    EXPECT_NORMAL(Deassign(channel));
    EXPECT_STATUS(Deassign(channel), SS$_IVCHAN);
    EXPECT_STATUS(AskClass(channel, 0, &found, 0), SS$_IVCHAN);
    EXPECT_STATUS(Qiow(channel, IO$_WRITEVBLK, 0, "x", 1), SS$_IVCHAN);
    EXPECT_STATUS(sys$cancel(channel), SS$_IVCHAN);
  }

  CASE("cancels the channel's I/O", MANUAL, 0) {
    Iosb iosb;
    channel = NewMailbox(8, 64);
    QueueRead(1, channel, &iosb, 0);
    EXPECT_NORMAL(Deassign(channel));
    EXPECT_NORMAL(sys$waitfr(1));
    EXPECT_STATUS(iosb.status, SS$_ABORT); /* as for $CANCEL of a read in progress */
  }
}

static void ExpectNullTransfer(unsigned function, size_t size, unsigned expected) {
  char buffer[14];
  Iosb iosb;
  Poison(buffer, sizeof buffer);
  Poison(&iosb, sizeof iosb);
  EXPECT_NORMAL(Qiow(Assign("NLA0:"), function, &iosb, buffer, size));
  EXPECT_STATUS(iosb.status, expected);
  EXPECT(iosb.count == 0 && Untouched(buffer, sizeof buffer));
}

static void RequestCases(void) {
  Iosb iosb;
  Service("$QIO");

  CASE("refuses a bad channel before it clears the IOSB", OBSERVATION, 0) {
    Poison(&iosb, sizeof iosb);
    EXPECT_STATUS(Qiow(0, IO$_WRITEVBLK, &iosb, "x", 1), SS$_IVCHAN);
    EXPECT_STATUS(Qiow(12345, IO$_WRITEVBLK, &iosb, "x", 1), SS$_IVIDENT);
    EXPECT(Untouched(&iosb, sizeof iosb));
  }

  CASE("counts nothing that is written to the null device, and reads its end", OBSERVATION, 0) {
    ExpectNullTransfer(IO$_WRITEVBLK, 14, SS$_NORMAL);
    ExpectNullTransfer(IO$_WRITEVBLK, 0, SS$_NORMAL);
    ExpectNullTransfer(IO$_WRITEOF, 0, SS$_NORMAL);
    ExpectNullTransfer(IO$_READVBLK, 14, SS$_ENDOFFILE);
  }

  CASE("refuses a function that the null device lacks, with the IOSB cleared", OBSERVATION, 0) {
    const unsigned short channel = Assign("NLA0:");
    Poison(&iosb, sizeof iosb);
    EXPECT_STATUS(Qiow(channel, 63, &iosb, 0, 0), SS$_ILLIOFUNC);
    EXPECT(memcmp(&iosb, ReadOnly(), sizeof iosb) == 0);
    EXPECT_STATUS(Qiow(channel, IO$_SENSEMODE, &iosb, 0, 0), SS$_ILLIOFUNC);
  }

  CASE("completes with an IOSB, an event flag and one AST", OBSERVATION, 0) {
    const unsigned short channel = Assign("NLA0:");
    EXPECT_SUCCESS(sys$clref(0));
    QueueRead(0, channel, &iosb, CountAst);
    EXPECT_NORMAL(sys$waitfr(0));
    EXPECT(iosb.status == SS$_ENDOFFILE && ast_count == 1 && ast_parameter == channel);
  }

  CASE("refuses a flag of no cluster", OBSERVATION, 0) {
    EXPECT_STATUS(sys$qio(64, Assign("NLA0:"), IO$_WRITEOF, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                  SS$_UNASEFC);
  }

  CASE("refuses an IOSB that it cannot write", MANUAL, 0) {
    EXPECT_STATUS(Qiow(Assign("NLA0:"), IO$_WRITEOF, ReadOnly(), 0, 0), SS$_ACCVIO);
  }
}

void DeviceCases(void) {
  InformationCases();
  ChannelCases();
  RequestCases();
}
