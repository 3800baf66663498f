/* LIB$SPAWN, the symbol routines and LOGINOUT, as programs use them. It runs both with and without
 * DCL above it, and prints only what fails. */
#include <accdef.h>
#include <clidef.h>
#include <climsgdef.h>
#include <descrip.h>
#include <dvidef.h>
#include <efndef.h>
#include <iodef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libclidef.h>
#include <libdef.h>
#include <pqldef.h>
#include <prcdef.h>
#include <rmsdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <stsdef.h>
#include <sys/stat.h>
#include <uaidef.h>

static int failures;

static void Expect(unsigned actual, unsigned wanted, int line) {
  if (actual == wanted) return;
  printf("line %d: %%X%08X, not %%X%08X\n", line, actual, wanted);
  ++failures;
}

#define EXPECT(actual, wanted) Expect(actual, wanted, __LINE__)
#define TEXT(text) \
  (&(struct dsc$descriptor_s){sizeof(text) - 1, DSC$K_DTYPE_T, DSC$K_CLASS_S, text})

struct Item {
  unsigned short length, code;
  void* buffer;
  unsigned short* returned;
};

static void WriteFile(const char* name, const char* text) {
  FILE* const file = fopen(name, "w");
  if (!file || fputs(text, file) < 0 || fclose(file) != 0) abort();
}

static int FileHolds(const char* name, const char* wanted) {
  char text[256] = "";
  FILE* const file = fopen(name, "r");
  if (!file) return 0;
  const size_t size = fread(text, 1, sizeof text - 1, file);
  fclose(file);
  return size == strlen(wanted) && strcmp(text, wanted) == 0;
}

static unsigned short NewMailbox(const void* name, unsigned* unit) {
  const int item = DVI$_UNIT;
  unsigned short channel = 0;
  EXPECT(sys$crembx(0, &channel, 256, 1024, 0, 0, name), SS$_NORMAL);
  EXPECT(lib$getdvi(&item, &channel, 0, unit), SS$_NORMAL);
  return channel;
}

static unsigned Transfer(unsigned short channel, unsigned function, void* buffer, size_t size) {
  unsigned short iosb[4];
  EXPECT(sys$qiow(EFN$C_ENF, channel, function, iosb, 0, 0, buffer, size), SS$_NORMAL);
  EXPECT(iosb[0], SS$_NORMAL);
  return iosb[1];
}

static unsigned FinalStatus(unsigned short mailbox) {
  struct accdef message;
  EXPECT(Transfer(mailbox, IO$_READVBLK, &message, sizeof message), ACC$K_TERMLEN);
  return message.acc$l_finalsts & ~STS$M_INHIB_MSG;
}

static void SymbolsAreSetFoundAndDeleted(void) {
  const int global = LIB$K_CLI_GLOBAL_SYM, no_table = 3;
  char text[4];
  struct dsc$descriptor_s value = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  unsigned short length = 0;
  int table = 0;
  EXPECT(lib$set_symbol(TEXT("Both"), TEXT("outer"), &global), SS$_NORMAL);
  EXPECT(lib$set_symbol(TEXT("BOTH  "), TEXT("in")), SS$_NORMAL);
  EXPECT(lib$get_symbol(TEXT("both"), &value, &length, &table), SS$_NORMAL);
  EXPECT(length == 2 && memcmp(text, "in  ", 4) == 0 && table == LIB$K_CLI_LOCAL_SYM, 1);
  EXPECT(lib$delete_symbol(TEXT("BOTH")), SS$_NORMAL);
  EXPECT(lib$get_symbol(TEXT("both"), &value, &length, &table), LIB$_STRTRU);
  EXPECT(length == 4 && memcmp(text, "oute", 4) == 0 && table == global, 1);
  EXPECT(lib$delete_symbol(TEXT("BOTH")), LIB$_NOSUCHSYM);
  EXPECT(lib$delete_symbol(TEXT("BOTH"), &global), SS$_NORMAL);
  EXPECT(lib$get_symbol(TEXT("BOTH"), &value), LIB$_NOSUCHSYM);
  EXPECT(lib$set_symbol(TEXT("1BAD"), TEXT("")), LIB$_INVSYMNAM);
  EXPECT(lib$set_symbol(TEXT("GOOD"), TEXT(""), &no_table), LIB$_INVARG);
}

/* Enough for DCL's log of changes to be begun anew several times. */
static void EveryOneOfManyChangesIsKept(void) {
  enum { kSymbols = 300, kRounds = 8 };
  char name[16], text[200];
  struct dsc$descriptor_s symbol = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S, name};
  struct dsc$descriptor_s value = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  for (int change = 0; change < kSymbols * kRounds; ++change) {
    symbol.dsc$w_length = (unsigned short)sprintf(name, "MANY_%d", change % kSymbols);
    memset(text, 'a' + change / kSymbols, sizeof text);
    EXPECT(lib$set_symbol(&symbol, &value), SS$_NORMAL);
    if (change % 3 == 0) EXPECT(lib$delete_symbol(&symbol), SS$_NORMAL);
  }
  for (int n = 0; n < kSymbols; ++n) {
    symbol.dsc$w_length = (unsigned short)sprintf(name, "MANY_%d", n);
    text[0] = 0;
    EXPECT(lib$get_symbol(&symbol, &value), n % 3 == 0 ? LIB$_NOSUCHSYM : SS$_NORMAL);
    EXPECT(text[0], n % 3 == 0 ? 0 : 'a' + kRounds - 1);
  }
}

static void SpawnWaitsAndPassesItsContextOn(void) {
  const unsigned bare = CLI$M_NOCLISYM | CLI$M_NOLOGNAM;
  unsigned status = 0;
  WriteFile("job.com", "$ WRITE SYS$OUTPUT \"''S'|\", F$TRNLNM(\"L\"), \"|''FIRST'\"\n$ EXIT 3\n");
  EXPECT(lib$set_symbol(TEXT("S"), TEXT("sym")), SS$_NORMAL);
  EXPECT(lib$set_logical(TEXT("L"), TEXT("log")), SS$_NORMAL);
  EXPECT(lib$spawn(TEXT("FIRST = 1"), TEXT("JOB"), TEXT("job"), 0, 0, 0, &status), SS$_NORMAL);
  EXPECT(status, 3);
  EXPECT(FileHolds("job.log", "sym|log|1\n"), 1);
  EXPECT(lib$spawn(0, TEXT("JOB"), TEXT("job"), &bare), SS$_NORMAL);
  EXPECT(FileHolds("job.log", "||\n"), 1);
  EXPECT(lib$spawn(TEXT("FROB"), 0, TEXT("NL:"), 0, 0, 0, &status), SS$_NORMAL);
  EXPECT(status & ~STS$M_INHIB_MSG, CLI$_IVVERB);
}

static void Wake(volatile int* ran) {
  ++*ran;
  sys$wake(0, 0);
}

static void SpawnWithoutWaitingReportsByFlagAndAst(void) {
  const unsigned nowait = CLI$M_NOWAIT;
  const unsigned char flag = 7;
  static volatile int ran;
  unsigned pid = 0, status = 0;
  sys$setef(flag);
  EXPECT(lib$spawn(TEXT("WAIT 01:00"), TEXT("NL:"), 0, &nowait, TEXT("Idle one"), &pid, &status,
                   &flag, Wake, &ran),
         SS$_NORMAL);
  EXPECT(sys$readef(flag, &(unsigned){0}), SS$_WASCLR);
  EXPECT(lib$spawn(TEXT("EXIT"), 0, 0, 0, TEXT("Idle one")), SS$_DUPLNAM);
  EXPECT(sys$delprc(&pid, 0), SS$_NORMAL);
  sys$hiber();
  EXPECT(sys$readef(flag, &(unsigned){0}), SS$_WASSET);
  EXPECT(ran, 1);
  EXPECT(status, SS$_ABORT);
}

static void SpawnRefusesWhatItCannotDo(void) {
  EXPECT(lib$spawn(TEXT("EXIT"), 0, 0, &(unsigned){1 << 20}), LIB$_INVARG);
  EXPECT(lib$spawn(TEXT("EXIT"), 0, 0, &(unsigned){CLI$M_NOTIFY}), CLI$_NOTIFY);
  EXPECT(lib$spawn(0, TEXT("MISSING")), RMS$_FNF);
  EXPECT(lib$spawn(TEXT("A = 1\nB = 2")), LIB$_INVARG);
  EXPECT(lib$spawn(TEXT("A = 1 ! \rB = 2\n")), LIB$_INVARG);
  EXPECT(lib$spawn(TEXT("A = 1\r\n  ")), SS$_NORMAL);
  EXPECT(lib$spawn(TEXT("EXIT"), 0, 0, 0, TEXT("SIXTEEN_LETTERS_")), SS$_IVLOGNAM);
  EXPECT(lib$spawn(TEXT("EXIT"), 0, 0, 0, 0, 0, (unsigned*)8), SS$_ACCVIO);
  sys$setrwm(1);
  EXPECT(lib$spawn(TEXT("EXIT")), CLI$_NOSPAWN);
  sys$setrwm(0);
}

static void AnImageThatCreprcRunsHasNoCli(void) {
  unsigned unit = 0;
  const unsigned short ended = NewMailbox(0, &unit);
  WriteFile("no_cli", "#!/bin/sh\nexec ./probe get any\n");
  EXPECT(chmod("no_cli", 0700), 0);
  EXPECT(sys$creprc(0, TEXT("./no_cli"), 0, 0, 0, 0, 0, 0, 4, 0, unit, 0), SS$_NORMAL);
  EXPECT(FinalStatus(ended), LIB$_NOCLI);
}

static void LoginoutRunsAFileWithAnAccountsQuotas(void) {
  unsigned unit = 0, asts = 0;
  unsigned long long privileges = 0;
  char user[12];
  struct dsc$descriptor_s username = {sizeof user, DSC$K_DTYPE_T, DSC$K_CLASS_S, user};
  const struct Item items[] = {{2, UAI$_ASTLM, &asts}, {8, UAI$_DEF_PRIV, &privileges}, {0}};
  EXPECT(lib$getjpi(&(int){JPI$_USERNAME}, 0, 0, 0, &username, &username.dsc$w_length), SS$_NORMAL);
  EXPECT(sys$getuai(0, 0, &username, items), SS$_NORMAL);
  unsigned char quotas[6] = {PQL$_ASTLM};
  memcpy(quotas + 1, &asts, sizeof asts);

  const unsigned short ended = NewMailbox(0, &unit);
  WriteFile("batch.com", "$ WRITE SYS$OUTPUT \"lost\"\n$ EXIT 8 * F$GETJPI(0, \"ASTLM\") + 1\n");
  EXPECT(sys$creprc(0, TEXT("SYS$SYSTEM:LOGINOUT.EXE"), TEXT("BATCH.COM"), TEXT("_NLA0:"), 0,
                    &privileges, quotas, 0, 4, 0, unit, PRC$M_DETACH),
         SS$_NORMAL);
  EXPECT(FinalStatus(ended), 8 * asts + 1);
}

static void Converse(unsigned short commands, unsigned short answers) {
  char assign[] = "N = 6 * 7", write[] = "$ WRITE SYS$OUTPUT N", bad[] = "FROB", answer[256];
  Transfer(commands, IO$_WRITEVBLK, assign, strlen(assign));
  Transfer(commands, IO$_WRITEVBLK, write, strlen(write));
  EXPECT(Transfer(answers, IO$_READVBLK, answer, sizeof answer), 2);
  EXPECT(memcmp(answer, "42", 2), 0);
  Transfer(commands, IO$_WRITEVBLK, bad, strlen(bad));
  Transfer(answers, IO$_READVBLK, answer, sizeof answer);
  EXPECT(memcmp(answer, "%DCL-W-IVVERB,", 14), 0);
  Transfer(answers, IO$_READVBLK, answer, sizeof answer);
  EXPECT(memcmp(answer, " \\FROB\\", 7), 0);
}

static void TwoMailboxesMakeACommandPipe(void) {
  unsigned unit = 0, pid = 0;
  const unsigned short commands = NewMailbox(TEXT("COMMANDS"), &unit);
  const unsigned short answers = NewMailbox(TEXT("ANSWERS"), &unit);
  const unsigned short ended = NewMailbox(0, &unit);
  EXPECT(sys$creprc(&pid, TEXT("SYS$SYSTEM:LOGINOUT"), TEXT("COMMANDS"), TEXT("ANSWERS"), 0, 0, 0,
                    0, 4, 0, unit, 0),
         SS$_NORMAL);
  Converse(commands, answers);
  EXPECT(sys$delprc(&pid, 0), SS$_NORMAL);
  FinalStatus(ended);
}

static void SpawnMakesACommandPipeToo(void) {
  unsigned unit = 0;
  const unsigned short commands = NewMailbox(TEXT("ORDERS"), &unit);
  const unsigned short answers = NewMailbox(TEXT("REPLIES"), &unit);
  EXPECT(lib$spawn(0, TEXT("ORDERS"), TEXT("REPLIES"), &(unsigned){CLI$M_NOWAIT}), SS$_NORMAL);
  Converse(commands, answers);
}

static void DefineSendsOutputToAMailbox(void) {
  unsigned unit = 0;
  char line[16];
  const unsigned short lines = NewMailbox(TEXT("LINES"), &unit);
  WriteFile("to_mailbox.com",
            "$ DEFINE SYS$OUTPUT LINES:\n$ WRITE SYS$OUTPUT \"DCL\"\n"
            "$ ECHO = \"$/bin/echo\"\n$ ECHO an image\n");
  EXPECT(lib$spawn(TEXT("@TO_MAILBOX"), 0, 0, &(unsigned){CLI$M_NOWAIT}), SS$_NORMAL);
  EXPECT(Transfer(lines, IO$_READVBLK, line, sizeof line), 3);
  EXPECT(memcmp(line, "DCL", 3), 0);
  EXPECT(Transfer(lines, IO$_READVBLK, line, sizeof line), 8);
  EXPECT(memcmp(line, "an image", 8), 0);
}

int main(void) {
  SymbolsAreSetFoundAndDeleted();
  EveryOneOfManyChangesIsKept();
  SpawnWaitsAndPassesItsContextOn();
  SpawnWithoutWaitingReportsByFlagAndAst();
  SpawnRefusesWhatItCannotDo();
  AnImageThatCreprcRunsHasNoCli();
  LoginoutRunsAFileWithAnAccountsQuotas();
  TwoMailboxesMakeACommandPipe();
  SpawnMakesACommandPipeToo();
  DefineSendsOutputToAMailbox();
  return failures == 0 ? 0 : SS$_ABORT;
}
