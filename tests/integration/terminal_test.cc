// $QIO on a pseudo-terminal.

#include <dcdef.h>
#include <libclidef.h>
#include <pty.h>
#include <sys/wait.h>
#include <termios.h>
#include <trmdef.h>
#include <tt2def.h>
#include <ttdef.h>

#include "support.h"
#include "text/messages.h"

namespace starlet {
namespace {

class Terminal : public testing::Test {
 protected:
  void SetUp() override {
    int screen = -1;
    ASSERT_EQ(openpty(&keyboard, &screen, nullptr, nullptr, nullptr), 0);
    dup2(screen, STDIN_FILENO);
    ASSERT_EQ(sys$assign(Text("TT:").get(), &channel), SS$_NORMAL);
  }

  std::string ReadScreen(std::size_t size) const {
    std::string shown;
    for (char c = 0; shown.size() < size && TEMP_FAILURE_RETRY(read(keyboard, &c, 1)) == 1;)
      shown += c;
    return shown;
  }

  static termios Modes() {
    termios modes{};
    EXPECT_EQ(tcgetattr(STDIN_FILENO, &modes), 0);
    return modes;
  }
  static bool Echoes() { return (Modes().c_lflag & ECHO) != 0; }

  // The status, the text and then the terminator, of a read at which `keys` are typed.
  std::string Read(unsigned modifiers, std::string_view keys, std::size_t size = sizeof line) {
    EXPECT_EQ(sys$qio(1, channel, IO$_READVBLK | modifiers, &iosb, 0, 0, line, size), SS$_NORMAL);
    os::WriteAll(keyboard, keys);
    return Outcome();
  }

  std::string Outcome() {
    sys$synch(1, &iosb);
    const std::string_view all(line, iosb.iosb$w_bcnt + (iosb.iosb$l_dev_depend >> 16));
    return MessageFor(Status{iosb.iosb$w_status}, kMessageIdent) + ' ' +
           std::string(all.substr(0, iosb.iosb$w_bcnt)) + '|' +
           std::string(all.substr(iosb.iosb$w_bcnt));
  }

  struct Characteristics {
    unsigned char device_class, type;
    unsigned short width;
    unsigned basic, extended;
  };

  Characteristics Sense() {
    Characteristics now{};
    EXPECT_EQ(sys$qiow(0, channel, IO$_SENSEMODE, &iosb, 0, 0, &now, sizeof now), SS$_NORMAL);
    return now;
  }

  void Set(unsigned basic, unsigned extended = 0) {
    Characteristics wanted = Sense();
    wanted.basic |= basic;
    wanted.extended |= extended;
    EXPECT_EQ(sys$qiow(0, channel, IO$_SETMODE, &iosb, 0, 0, &wanted, sizeof wanted), SS$_NORMAL);
    EXPECT_EQ(iosb.iosb$w_status, SS$_NORMAL);
  }

  // So that its control keys send signals. Its hanging up, as the test ends, is of no interest.
  static void MakeControlling() {
    ASSERT_GT(setsid(), 0);
    ASSERT_EQ(ioctl(STDIN_FILENO, TIOCSCTTY, 0), 0);
    std::signal(SIGHUP, SIG_IGN);
  }

  static void NoteKey(std::uintptr_t parameter) { noted += static_cast<char>(parameter); }
  static inline std::string noted;

  int keyboard = -1;
  unsigned short channel = 0;
  IOSB iosb{};
  char line[20] = {};
};

TEST_F(Terminal, ShowsWhatIsWritten) {
  ASSERT_EQ(sys$qiow(0, channel, IO$_WRITEVBLK, &iosb, 0, 0, "hello", 5, 0, ' '), SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_bcnt, 5);
  EXPECT_EQ(ReadScreen(7), "hello\r\n");
}

TEST_F(Terminal, AReadCompletesWhenALineIsTyped) {
  ASSERT_EQ(sys$qio(1, channel, IO$_READPROMPT, &iosb, 0, 0, line, sizeof line, 0, 0, "Name: ", 6),
            SS$_NORMAL);
  EXPECT_EQ(ReadScreen(6), "Name: ");
  EXPECT_EQ(iosb.iosb$w_status, 0);
  os::WriteAll(keyboard, "Ada\n");
  ASSERT_EQ(sys$synch(1, &iosb), SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_status, SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_bcnt, 3);
  EXPECT_STREQ(line, "Ada\r");
}

TEST_F(Terminal, AReadOfOneByteNeedsNoReturn) {
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK | IO$M_CVTLOW, &iosb, 0, 0, line, 1), SS$_NORMAL);
  os::WriteAll(keyboard, "y");
  ASSERT_EQ(sys$synch(1, &iosb), SS$_NORMAL);
  EXPECT_STREQ(line, "Y");
}

TEST_F(Terminal, AReadEndsOnlyAtTheTerminatorsThatItIsGiven) {
  const unsigned only_tab[] = {0, 1U << '\t'};
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK, &iosb, 0, 0, line, sizeof line, 0, only_tab),
            SS$_NORMAL);
  os::WriteAll(keyboard, "a\nb\t");
  ASSERT_EQ(sys$synch(1, &iosb), SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_bcnt, 3);
  EXPECT_STREQ(line, "a\rb\t");

  unsigned char mask[16] = {};
  mask[';' / 8] = 1 << ';' % 8;
  const struct {
    int size;
    void* address;
  } only_semicolon = {sizeof mask, mask};
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK, &iosb, 0, 0, line, sizeof line, 0, &only_semicolon),
            SS$_NORMAL);
  os::WriteAll(keyboard, "c\tde;");
  ASSERT_EQ(sys$synch(1, &iosb), SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$l_dev_depend, 1U << 16 | ';');
  EXPECT_STREQ(line, "c\tde;");
}

TEST_F(Terminal, ATimedReadTimesOut) {
  ASSERT_EQ(sys$qiow(1, channel, IO$_READVBLK | IO$M_TIMED, &iosb, 0, 0, line, sizeof line, 1),
            SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_status, SS$_TIMEOUT);
}

TEST_F(Terminal, CancellingAReadBringsTheEchoBack) {
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK | IO$M_NOECHO, &iosb, 0, 0, line, sizeof line),
            SS$_NORMAL);
  EXPECT_FALSE(Echoes());
  ASSERT_EQ(sys$cancel(channel), SS$_NORMAL);
  EXPECT_EQ(iosb.iosb$w_status, SS$_ABORT);
  EXPECT_TRUE(Echoes());
}

TEST_F(Terminal, ALineIsEditedAndEchoed) {
  EXPECT_EQ(Read(0,
                 "no\x15\xC3\xA9\x7F"
                 "ab\x1B[A\x7F"
                 "c\r"),
            "%NORMAL ac|\r");
  const std::string shown = "no\b \b\b \b\xC3\xA9\b \bab\b \bc\r\n";
  EXPECT_EQ(ReadScreen(shown.size()), shown);
  EXPECT_EQ(Read(0, "end\x1A"), "%NORMAL end|\x1A");
  EXPECT_EQ(Read(0, "\x04"), "%ENDOFFILE |");
  EXPECT_EQ(Read(IO$M_NOFILTR, "a\x7F\t\x15"), "%NORMAL a\x7F\t|\x15");
}

TEST_F(Terminal, NothingIsEchoedTwiceOrAgainstTheModifiers) {
  os::WriteAll(keyboard, "ahead");
  EXPECT_EQ(ReadScreen(5), "ahead");
  unsigned count = 0;
  ASSERT_EQ(sys$qiow(0, channel, IO$_SENSEMODE | IO$M_TYPEAHDCNT, &iosb, 0, 0, &count), SS$_NORMAL);
  EXPECT_EQ(count & 0xFFFF, 5);
  EXPECT_EQ(Read(IO$M_TRMNOECHO, "!\r"), "%NORMAL ahead!|\r");
  EXPECT_EQ(Read(IO$M_NOECHO, "secret\r"), "%NORMAL secret|\r");
  sys$qiow(0, channel, IO$_WRITEVBLK | IO$M_NOFORMAT, &iosb, 0, 0, "\n.", 2);
  EXPECT_EQ(ReadScreen(3), "!\n.");
}

TEST_F(Terminal, AnEscapeSequenceIsATerminator) {
  EXPECT_EQ(Read(IO$M_ESCAPE, "a\x1B[28~"), "%NORMAL a|\x1B[28~");
  EXPECT_EQ(Read(IO$M_ESCAPE, "\x1BOP"), "%NORMAL |\x1BOP");
  EXPECT_EQ(Read(IO$M_ESCAPE, "\x1B[\x7F"), "%BADESCAPE |\x1B[\x7F");
  Set(TT$M_ESCAPE);
  EXPECT_EQ(Read(0, "a\x1B[A", 3), "%PARTESCAPE a|\x1B[");
  EXPECT_EQ(Read(0, "", 1), "%NORMAL A|");
}

TEST_F(Terminal, AnItemListGivesThePromptAndTheFirstText) {
  const struct {
    unsigned short length, code;
    const void* value;
    void* reserved;
  } items[] = {{2, TRM$_PROMPT, "> "},
               {2, TRM$_INISTRNG, "ab"},
               {0, TRM$_MODIFIERS, reinterpret_cast<void*>(TRM$M_TM_CVTLOW | TRM$M_TM_ESCAPE)},
               {0, TRM$_ESCTRMOVR, reinterpret_cast<void*>(3)}};
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK | IO$M_EXTEND, &iosb, 0, 0, line, 6, 0, 0, items,
                    sizeof items),
            SS$_NORMAL);
  EXPECT_EQ(ReadScreen(4), "> ab");
  os::WriteAll(keyboard,
               "\x7F"
               "c\x1B[B");
  EXPECT_EQ(Outcome(), "%NORMAL aC|\x1B[B");
}

TEST_F(Terminal, ATimeoutKeepsWhatWasTyped) {
  ASSERT_EQ(sys$qio(1, channel, IO$_READVBLK | IO$M_TIMED, &iosb, 0, 0, line, sizeof line, 2),
            SS$_NORMAL);
  os::WriteAll(keyboard, "half");
  EXPECT_EQ(Outcome(), "%TIMEOUT half|");
}

TEST_F(Terminal, CharacteristicsAreLinuxsModes) {
  const winsize window{50, 132};
  ASSERT_EQ(ioctl(keyboard, TIOCSWINSZ, &window), 0);
  const Characteristics found = Sense();
  EXPECT_EQ(found.device_class, DC$_TERM);
  EXPECT_EQ(found.width, 132);
  EXPECT_EQ(found.basic & (TT$M_PAGE | TT$M_NOECHO | TT$M_TTSYNC), 50U << TT$V_PAGE | TT$M_TTSYNC);

  Set(TT$M_NOECHO | TT$M_NOBRDCST, TT2$M_PASTHRU);
  EXPECT_EQ(Modes().c_lflag & (ECHO | ICANON | ISIG), 0);
  EXPECT_EQ(Sense().basic, found.basic | TT$M_NOECHO | TT$M_NOBRDCST);
  EXPECT_EQ(Read(0, "\n\x7F\x03"), "%NORMAL \n\x7F|\x03");
  EXPECT_FALSE(Echoes());

  ASSERT_EQ(sys$qiow(0, channel, IO$_SETMODE, &iosb, 0, 0, &found, sizeof found), SS$_NORMAL);
  EXPECT_EQ(Modes().c_lflag & (ECHO | ICANON | ISIG), ECHO | ICANON | ISIG);
}

TEST_F(Terminal, IsRestoredHoweverTheProgramEnds) {
  for (const int ending : {0, -1, SIGSEGV, SIGTERM, SIGKILL}) {
    for (const bool by_read : {false, true}) {
      const int child = fork();
      if (child == 0) {
        sys$assign(Text("TT:").get(), &channel);
        by_read ? void(sys$qio(1, channel, IO$_READVBLK, &iosb, 0, 0, line, 9))
                : Set(TT$M_NOECHO, TT2$M_PASTHRU);
        if (Echoes()) _exit(99);
        std::signal(SIGSEGV, SIG_DFL);
        if (ending > 0) raise(ending);
        ending == 0 ? std::exit(0) : _exit(0);
      }
      int status = 0;
      ASSERT_EQ(TEMP_FAILURE_RETRY(waitpid(child, &status, 0)), child);
      EXPECT_NE(WEXITSTATUS(status), 99);
      EXPECT_TRUE(ending != 0 || Echoes());
      ASSERT_TRUE(Eventually([] { return Echoes() && (Modes().c_lflag & ICANON) != 0; })) << ending;
    }
  }
}

TEST_F(Terminal, ControlCComesOnceAndThenCountsAsControlY) {
  MakeControlling();
  ASSERT_EQ(sys$qiow(0, channel, IO$_SETMODE | IO$M_CTRLCAST, &iosb, 0, 0, NoteKey, 'c'),
            SS$_NORMAL);
  ASSERT_EQ(sys$qiow(0, channel, IO$_SETMODE | IO$M_CTRLYAST, &iosb, 0, 0, NoteKey, 'y'),
            SS$_NORMAL);
  EXPECT_EQ(Read(0, "\x03"), "%CONTROLC |");
  EXPECT_EQ(Read(0, "\x03"), "%CONTROLY |");
  ASSERT_EQ(sys$qiow(0, channel, IO$_SETMODE | IO$M_CTRLYAST, &iosb, 0, 0, NoteKey, 'Y'),
            SS$_NORMAL);
  os::WriteAll(keyboard, "\x19");
  EXPECT_TRUE(Eventually([] { return noted == "cyY"; })) << noted;
  EXPECT_EQ(std::signal(SIGINT, SIG_DFL), SIG_DFL);
}

TEST_F(Terminal, AnOutOfBandKeyIsTakenFromTheInputUntilCancelled) {
  const unsigned keys[] = {0, 1U << ('T' - '@')};
  ASSERT_EQ(sys$qiow(0, channel, IO$_SETMODE | IO$M_OUTBAND, &iosb, 0, 0, NoteKey, keys),
            SS$_NORMAL);
  EXPECT_EQ(Read(0,
                 "a\x14"
                 "b\x14\r"),
            "%NORMAL ab|\r");
  EXPECT_EQ(noted, "\x14\x14");
  ASSERT_EQ(sys$cancel(channel), SS$_NORMAL);
  EXPECT_EQ(Read(0, "\x14\r"), "%NORMAL \x14|\r");
}

TEST_F(Terminal, WithControlYDisabledAControlCDoesNotEndTheProgram) {
  MakeControlling();
  const unsigned key = LIB$M_CLI_CTRLY;
  unsigned enabled = 0;
  ASSERT_EQ(lib$disable_ctrl(&key, &enabled), SS$_NORMAL);
  EXPECT_EQ(enabled, LIB$M_CLI_CTRLY | LIB$M_CLI_CTRLT);
  EXPECT_EQ(Read(0, "\x03on\r"), "%NORMAL on|\r");
  ASSERT_EQ(lib$enable_ctrl(&key, &enabled), SS$_NORMAL);
  EXPECT_EQ(enabled, LIB$M_CLI_CTRLT);
}

TEST_F(Terminal, ARedirectedStreamIsNoTerminal) {
  const auto class_of = [](const char* name) {
    const int item = DVI$_DEVCLASS;
    int found = 0;
    lib$getdvi(&item, 0, Text(name).get(), &found);
    return found;
  };
  EXPECT_EQ(class_of("SYS$INPUT"), DC$_TERM);
  dup2(os::MakePipe()[0].get(), STDIN_FILENO);
  EXPECT_EQ(class_of("SYS$INPUT"), DC$_MAILBOX);
  EXPECT_EQ(sys$qiow(0, channel, IO$_SENSEMODE, &iosb, 0, 0, line, 12), SS$_ILLIOFUNC);
  dup2(os::Open("/proc/self/exe", O_RDONLY).get(), STDIN_FILENO);
  EXPECT_EQ(class_of("SYS$INPUT"), DC$_DISK);
}

}  // namespace
}  // namespace starlet
