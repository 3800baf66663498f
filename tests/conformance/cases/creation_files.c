/* $CREPRC: the image, the three streams, logical names and LOGINOUT. */

#include <rmsdef.h>
#include <uaidef.h>

#include "conformance.h"

static const char kLoginout[] = "SYS$SYSTEM:LOGINOUT.EXE";

/* A name in the default directory that no other run uses. */
static String ScratchName(const char* type) {
  String name;
  name.length = (unsigned short)sprintf(name.text, "conformance_%x.%s", OwnPid(), type);
  return name;
}

static void WriteFile(const char* name, const char* text) {
  FILE* const file = fopen(name, "w");
  if (file == NULL) Skip("needs a default directory that it can write to");
  EXPECT(fputs(text, file) >= 0 && fclose(file) == 0);
}

/* Reads a file and deletes every version of it. */
static String TakeFile(const char* name) {
  String contents = {"", 0};
  FILE* const file = fopen(name, "r");
  EXPECT(file != NULL);
  contents.length = (unsigned short)fread(contents.text, 1, sizeof contents.text - 1, file);
  fclose(file);
  while (remove(name) == 0) continue;
  return contents;
}

static void ImageCases(void) {
  Helper helper;

  CASE("takes the image as a logical name", OBSERVATION, 0) {
    HELPER(&helper) {}
    Define("LNM$JOB", "WORKER_IMAGE", JpiText(0, JPI$_IMAGNAME)->text);
    helper.image = "WORKER_IMAGE";
    RUN(&helper);
  }

  CASE("reports a missing image only as the final status", MANUAL, 0) {
    IdleHelper(&helper);
    helper.image = "NO_SUCH_IMAGE";
    EXPECT_NORMAL(Create(&helper));
    EXPECT(helper.pid != 0);
    EXPECT(AWAIT_END(&helper) % 2 == 0); /* no status is named */
  }

  CASE("calls a missing image RMS$_FNF", INFERENCE, 0) {
    IdleHelper(&helper);
    helper.image = "NO_SUCH_IMAGE";
    EXPECT_NORMAL(Create(&helper));
    EXPECT_STATUS(CONDITION(AWAIT_END(&helper)), RMS$_FNF);
  }

  CASE("looks for the image before it hibernates", OBSERVATION, 0) {
    IdleHelper(&helper);
    helper.image = "NO_SUCH_IMAGE";
    helper.flags = PRC$M_HIBER;
    EXPECT_NORMAL(Create(&helper));
    EVENTUALLY(!Exists(helper.pid));
    EXPECT_STATUS(sys$wake(&helper.pid, 0), SS$_NONEXPR);
  }

  CASE("makes a process that fails at once when there is no image", INFERENCE, 0) {
    unsigned pid = 0;
    EXPECT_NORMAL(sys$creprc(&pid, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    EXPECT(pid != 0);
    EVENTUALLY(!Exists(pid));
  }

  CASE("refuses an image or stream name of more than 255 characters", MANUAL, 0) {
    char name[257] = "";
    const char** arguments[4];
    int i;
    arguments[0] = &helper.image;
    arguments[1] = &helper.input;
    arguments[2] = &helper.output;
    arguments[3] = &helper.error;
    memset(name, 'X', 256);
    for (i = 0; i < COUNT(arguments); ++i) {
      IdleHelper(&helper);
      *arguments[i] = name;
      EXPECT_STATUS(Create(&helper), SS$_IVLOGNAM);
    }
  }
}

static void EchoLine(void) {
  char line[32];
  EXPECT(fgets(line, sizeof line, stdin) != NULL);
  printf("got %s", line);
}

static String DefaultDirectory(void) {
  String directory = {"", 0};
  EXPECT_SUCCESS(sys$setddir(0, &directory.length, Buffer(directory.text, 255)));
  directory.text[directory.length] = '\0';
  return directory;
}

static unsigned short MailboxHolding(const String* message) {
  const unsigned short channel = NewMailbox(256, 512);
  Put(channel, message->text, message->length);
  return channel;
}

static void StreamCases(void) {
  Helper helper;
  String value;

  CASE("connects the three streams to files", MANUAL, 0) {
    const String in = ScratchName("in"), out = ScratchName("out"), err = ScratchName("err");
    HELPER(&helper) {
      EchoLine();
      fputs("trouble\n", stderr);
    }
    WriteFile(in.text, "question\n");
    helper.input = in.text;
    helper.output = out.text;
    helper.error = err.text;
    START(&helper);
    AWAIT_END(&helper);
    TakeFile(in.text);
    value = TakeFile(out.text);
    EXPECT_STRING(value, "got question\n");
    value = TakeFile(err.text);
    EXPECT_STRING(value, "trouble\n");
  }

  CASE("connects input and output to mailboxes, a line to a message", INFERENCE, 0) {
    unsigned short in, out;
    HELPER(&helper) { EchoLine(); }
    EXPECT_NORMAL(sys$crembx(0, &in, 80, 256, 0, 0, Text("WORKER_IN")));
    EXPECT_NORMAL(sys$crembx(0, &out, 80, 256, 0, 0, Text("WORKER_OUT")));
    helper.input = "WORKER_IN";
    helper.output = "WORKER_OUT";
    START(&helper);
    Put(in, "question", 8);
    EXPECT_MESSAGE(out, "got question");
  }

  CASE("sends each line of output at once, and no end of file after $DELPRC", INFERENCE, 0) {
    unsigned short channel;
    String output;
    Iosb iosb;
    HELPER(&helper) {
      printf("ready\n");
      for (;;) sys$hiber();
    }
    channel = NewMailbox(256, 1024);
    output = *DviText(channel, DVI$_DEVNAM);
    helper.output = output.text;
    START(&helper);
    EXPECT_MESSAGE(channel, "ready");
    EXPECT_NORMAL(sys$delprc(&helper.pid, 0));
    AWAIT_END(&helper);
    EXPECT_NORMAL(Qiow(channel, IO$_SENSEMODE, &iosb, 0, 0));
    EXPECT_EQ(iosb.count, 0);
  }

  CASE("ignores blanks after a stream's name", INFERENCE, 0) {
    HELPER(&helper) {}
    helper.output = "SYS$OUTPUT   ";
    RUN(&helper);
  }

  CASE("lets the process assign a mailbox as SYS$INPUT, and read all of it", MANUAL, 0) {
    unsigned short channel;
    HELPER(&helper) {
      channel = Assign("SYS$INPUT");
      EXPECT_MESSAGE(channel, "first");
      EXPECT_MESSAGE(channel, "second");
    }
    channel = NewMailbox(80, 256);
    value = *DviText(channel, DVI$_DEVNAM);
    Put(channel, "first", 5);
    helper.input = value.text;
    START(&helper);
    Put(channel, "second", 6);
    FINISH(&helper);
  }

  CASE("defines a stream's logical name only if it was given", MANUAL, 0) {
    HELPER(&helper) {
      EXPECT_NORMAL(Translate("LNM$PROCESS", "SYS$OUTPUT", &value));
      EXPECT(value.length >= 5 && strcmp(value.text + value.length - 5, "NLA0:") == 0);
      EXPECT_STATUS(Translate("LNM$PROCESS", "SYS$INPUT", &value), SS$_NOLOGNAM);
      EXPECT_STATUS(Translate("LNM$PROCESS", "SYS$ERROR", &value), SS$_NOLOGNAM);
    }
    helper.output = "NLA0:";
    RUN(&helper);
  }

  CASE("passes on the default directory", MANUAL, 0) {
    HELPER(&helper) {
      value = DefaultDirectory();
      EXPECT_MESSAGE(AwaitMailbox(), value.text);
    }
    value = DefaultDirectory();
    START(&helper);
    ShareMailbox(&helper, MailboxHolding(&value));
    FINISH(&helper);
  }

  CASE("shares job logical names with a subprocess, and no process ones", INFERENCE, 0) {
    Helper detached;
    HELPER(&helper) {
      EXPECT_NORMAL(Translate("LNM$FILE_DEV", "OF_THE_JOB", &value));
      EXPECT_STATUS(Translate("LNM$FILE_DEV", "OF_THE_PROCESS", &value), SS$_NOLOGNAM);
    }
    HELPER(&detached) {
      EXPECT_STATUS(Translate("LNM$FILE_DEV", "OF_THE_JOB", &value), SS$_NOLOGNAM);
    }
    Define("LNM$JOB", "OF_THE_JOB", "x");
    Define("LNM$PROCESS", "OF_THE_PROCESS", "x");
    RUN(&helper);
    detached.flags = PRC$M_DETACH;
    RUN(&detached);
  }
}

/* Has a detached DCL say whether SYS$LOGIN is defined. */
static void ExpectLoginNames(unsigned flags, const char* expected) {
  const unsigned short channel = NewMailbox(256, 1024);
  const String output = *DviText(channel, DVI$_DEVNAM);
  Helper helper;
  IdleHelper(&helper);
  helper.output = output.text;
  helper.flags = PRC$M_DETACH | flags;
  StartDcl(&helper);
  Command(&helper, "$ WRITE SYS$OUTPUT F$TRNLNM(\"SYS$LOGIN\") .NES. \"\"");
  EXPECT_MESSAGE(channel, expected);
}

/* Starts a detached DCL with less than any account has, and waits until it has logged in. */
static void StartModestDcl(Helper* helper, unsigned flags) {
  const unsigned short channel = NewMailbox(256, 1024);
  const String output = *DviText(channel, DVI$_DEVNAM);
  const Quad privileges = PRV$M_TMPMBX;
  IdleHelper(helper);
  helper->output = output.text;
  helper->flags = PRC$M_DETACH | flags;
  helper->privileges = &privileges;
  helper->priority = 3;
  helper->quotas = Quotas(PQL$_ASTLM, 101, PQL$_LISTEND);
  StartDcl(helper);
  Command(helper, "$ WRITE SYS$OUTPUT 1");
  EXPECT_MESSAGE(channel, "1");
  helper->output = NULL;
  helper->privileges = NULL;
}

static void LoginoutCases(void) {
  Helper helper;

  CASE("has LOGINOUT run a command file, and end with it", OBSERVATION, DCL) {
    const String commands = ScratchName("com"), user = *JpiText(0, JPI$_USERNAME);
    Quad privileges = 0;
    unsigned astlm = 0;
    Item list[3];
    String value;
    SetItem(SetItem(list, UAI$_DEF_PRIV, &privileges, 8, 0), UAI$_ASTLM, &astlm, 2, 0);
    EXPECT_NORMAL(sys$getuai(0, 0, Text(user.text), list, 0, 0, 0));
    WriteFile(commands.text, "$ DEFINE/JOB DCL_WAS_HERE \"yes\"\n");
    IdleHelper(&helper);
    helper.image = kLoginout;
    helper.input = commands.text;
    helper.output = "_NLA0:";
    helper.privileges = &privileges;
    helper.quotas = Quotas(PQL$_ASTLM, astlm, PQL$_LISTEND);
    EXPECT_NORMAL(Create(&helper));
    EXPECT_SUCCESS(AWAIT_END(&helper));
    TakeFile(commands.text);
    EXPECT_NORMAL(Translate("LNM$JOB", "DCL_WAS_HERE", &value));
  }

  CASE("makes a command pipe of LOGINOUT and two mailboxes", OBSERVATION, DCL) {
    const unsigned short channel = NewMailbox(256, 1024);
    const String output = *DviText(channel, DVI$_DEVNAM);
    IdleHelper(&helper);
    helper.output = output.text;
    StartDcl(&helper);
    Command(&helper, "$ WRITE SYS$OUTPUT 6 * 7");
    EXPECT_MESSAGE(channel, "42");
    Command(&helper, "$ WRITE SYS$OUTPUT \"again\"");
    EXPECT_MESSAGE(channel, "again");
    EXPECT_NORMAL(Qiow(helper.commands, IO$_WRITEOF | IO$M_NOW, 0, 0, 0));
    AWAIT_END(&helper);
  }

  CASE("ignores the error argument for LOGINOUT", MANUAL, DCL) {
    const unsigned short channel = NewMailbox(256, 1024);
    const String output = *DviText(channel, DVI$_DEVNAM);
    IdleHelper(&helper);
    helper.output = output.text;
    helper.error = "NLA0:";
    StartDcl(&helper);
    Command(&helper, "$ WRITE SYS$ERROR \"trouble\"");
    EXPECT_MESSAGE(channel, "trouble");
  }

  CASE("gives LOGINOUT the caller's UIC, whatever was asked for", MANUAL, DCL) {
    HELPER(&helper) { Tell(OwnUic()); }
    helper.uic = ForeignUic();
    StartDcl(&helper);
    RUN_IMAGE(&helper, &helper);
    EXPECT_EQ(HEAR(&helper), OwnUic());
  }

  CASE("has a detached LOGINOUT define SYS$LOGIN, unless PRC$M_NOUAF is set", MANUAL, DCL) {
    ExpectLoginNames(0, "1");
    ExpectLoginNames(PRC$M_NOUAF, "0");
  }

  CASE("defines no SYS$LOGIN for a detached process that does not run LOGINOUT", MANUAL, 0) {
    HELPER(&helper) {
      String value;
      EXPECT_STATUS(Translate("LNM$JOB", "SYS$LOGIN", &value), SS$_NOLOGNAM);
    }
    helper.flags = PRC$M_DETACH;
    RUN(&helper);
  }

  CASE("has a detached LOGINOUT take its account's profile, unless PRC$M_NOUAF is set", MANUAL,
       DCL) {
    const String user = *JpiText(0, JPI$_USERNAME);
    Quad privileges = 0;
    unsigned astlm = 0, priority = 0;
    Item list[4];
    Helper kept;
    SetItem(SetItem(SetItem(list, UAI$_DEF_PRIV, &privileges, 8, 0), UAI$_ASTLM, &astlm, 2, 0),
            UAI$_PRI, &priority, 1, 0);
    EXPECT_NORMAL(sys$getuai(0, 0, Text(user.text), list, 0, 0, 0));
    StartModestDcl(&helper, 0);
    EXPECT_EQ(Jpi(helper.pid, JPI$_PROCPRIV), privileges);
    EXPECT_EQ(Jpi(helper.pid, JPI$_ASTLM), astlm);
    EXPECT_EQ(Jpi(helper.pid, JPI$_PRIB), priority);
    StartModestDcl(&kept, PRC$M_NOUAF);
    EXPECT_EQ(Jpi(kept.pid, JPI$_PROCPRIV), PRV$M_TMPMBX);
    EXPECT_EQ(Jpi(kept.pid, JPI$_ASTLM), 101);
    EXPECT_EQ(Jpi(kept.pid, JPI$_PRIB), 3);
  }
}

void CreationFileCases(void) {
  Service("$CREPRC");
  ImageCases();
  StreamCases();
  LoginoutCases();
}
