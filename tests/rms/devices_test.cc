// The standard streams, terminals and pipes.

#include <devdef.h>
#include <pty.h>
#include <sys/stat.h>

#include "support.h"

namespace starlet {
namespace {

using Devices = InScratchDirectory;

TEST_F(Devices, TheStandardStreamsKeepTheirOrderWithTheCLibrary) {
  WriteBytes("first\nsecond\nthird\n", "in");
  EXPECT_EQ(Reap(StartChild([] {
              ASSERT_TRUE(std::freopen("in", "r", stdin) && std::freopen("out", "w", stdout));
              File input("sys$input", FAB$M_GET);
              File output("SYS$OUTPUT:.LIS", FAB$M_PUT);
              ASSERT_EQ(input.Open(), RMS$_NORMAL);
              ASSERT_EQ(output.Create({FAB$C_VAR, FAB$M_FTN}), RMS$_NORMAL);
              char line[20];
              std::fputs(std::fgets(line, sizeof line, stdin), stdout);
              input.Get();
              output.Put('0' + input.record());
              output.Close();
              std::fputs(std::fgets(line, sizeof line, stdin), stdout);
              EXPECT_EQ(input.Get(), RMS$_EOF);
            })),
            0);
  EXPECT_EQ(BytesIn("out"), "first\n\nsecond\nthird\n");
}

TEST_F(Devices, ATerminalPromptsAndTimesOut) {
  int master = -1;
  int slave = -1;
  ASSERT_EQ(openpty(&master, &slave, nullptr, nullptr, nullptr), 0);
  const int child = StartChild([slave] {
    dup2(slave, STDIN_FILENO);
    File terminal("SYS$INPUT:", FAB$M_GET);
    ASSERT_EQ(terminal.Open(), RMS$_NORMAL);
    EXPECT_TRUE(terminal.fab.fab$l_dev & DEV$M_TRM);
    terminal.rab.rab$l_rop = RAB$M_TMO;
    EXPECT_EQ(terminal.Get(), RMS$_TMO);
    terminal.rab.rab$l_rop = RAB$M_PMT | RAB$M_CVT;
    terminal.rab.rab$l_pbf = const_cast<char*>("Name?");
    terminal.rab.rab$b_psz = 5;
    EXPECT_EQ(terminal.Get(), RMS$_NORMAL);
    EXPECT_EQ(terminal.record(), "ADA");
    EXPECT_EQ(terminal.rab.rab$w_stv0, '\r');
  });
  close(slave);
  std::string shown;
  for (char byte = 0; !shown.ends_with("Name?") && read(master, &byte, 1) == 1;) shown += byte;
  EXPECT_TRUE(shown.ends_with("Name?"));
  os::WriteAll(master, "ada\r");
  EXPECT_EQ(Reap(child), 0);
}

TEST_F(Devices, ANamedPipeCarriesLines) {
  ASSERT_EQ(mkfifo("pipe", 0600), 0);
  const int child = StartChild([] {
    File writer("./pipe", FAB$M_PUT);
    ASSERT_EQ(writer.Create(), RMS$_NORMAL);
    for (int i = 0; i < 20000; ++i) ASSERT_EQ(writer.Put("a line"), RMS$_NORMAL);
  });
  EXPECT_EQ(ReadRecords("./pipe"), Records(20000, "a line"));
  EXPECT_EQ(Reap(child), 0);
}

}  // namespace
}  // namespace starlet
