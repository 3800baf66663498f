// The configuration file.

#include "executive/administration/settings.h"

#include "system.h"

namespace starlet::testing {
namespace {

using executive::ParseSettings;
using executive::Settings;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

TEST(Settings, GivesEachValue) {
  Settings settings;
  ASSERT_THAT(ParseSettings(R"(
      node = "alpha1"
      parameters = { MAXPROCESSCNT = 100, defpri = 3 }
      limits.mailboxes = 7
      [[account]]
      user = "root"
      username = "Ops_$1"
      uic = "[ 200, 17 ]"
      authorized_privileges = ["world", "DETACH"]
      default_privileges = []
      quotas = { PRCLM = 2 }
      [[account]]
      group = 70
      uic = "[300,*]")",
                            "f", settings),
              IsEmpty());
  EXPECT_EQ(settings.node, NodeName("ALPHA1"));
  EXPECT_EQ(settings.parameters.MAXPROCESSCNT, 100);
  EXPECT_EQ(settings.parameters.DEFPRI, 3);
  for (const kernel::Allowance* allowance : executive::AllAllowances()) {
    EXPECT_EQ(settings.limits[*allowance],
              allowance->name == "mailboxes" ? 7 : executive::Limits::kNone);
  }
  ASSERT_EQ(settings.accounts.size(), 2);
  const executive::AccountEntry& first = settings.accounts[0];
  EXPECT_EQ(std::get<UserId>(first.holder), UserId{0});
  EXPECT_EQ(first.username, Username("OPS_$1"));
  EXPECT_EQ(first.group, 0200);
  EXPECT_EQ(first.member, 017);
  EXPECT_EQ(first.authorized, kWorld | kImpersonate);
  EXPECT_EQ(first.enabled, Privileges());
  EXPECT_EQ(first.quotas.at(0).value, 2);
  EXPECT_EQ(settings.accounts[1].group, 0300);
  EXPECT_EQ(settings.accounts[1].member, std::nullopt);
}

TEST(Settings, AMistakeHasItsLineAndCause) {
  const std::string account = "[[account]]\nuser = 5\n";
  const std::pair<std::string, const char*> cases[] = {
      {"\nnode = ALPHA", "f:2: "},
      {"node = 'TOOLONG'", "f:1: node must be 1 to 6 letters and digits"},
      {"architecture = 'VAX'", "f:1: architecture must be x86_64, Alpha or IA64"},
      {"\n\nnodes = 'A'", "f:3: \"nodes\" is not node,"},
      {"parameters = 1", "f:1: parameters must be a table"},
      {"[parameters]\nDEFPRI = 16", "f:2: DEFPRI must be a whole number from 0 to 15"},
      {"[parameters]\nDEFPRI = -1", "f:2: DEFPRI must be a whole number"},
      {"[parameters]\nDEFPRI = '4'", "f:2: DEFPRI must be a whole number"},
      {"[parameters]\nDEFPRI = 4\ndefpri = 5", "f:3: \"defpri\" is given twice"},
      {"[parameters]\nDEFPRIO = 4", "f:2: \"DEFPRIO\" is not a system parameter"},
      {"[parameters]\nQUANTUM = 4", "f:2: \"QUANTUM\" is not a system parameter that can be set"},
      {"node = 'A'\n[parameters]\nSCSNODE = 'B'", "f:3: node and SCSNODE are one setting"},
      {"[limits]\nprocesses = 0", "f:2: processes must be a whole number from 1"},
      {"[account]\nuser = 5", "f:1: account must be written [[account]]"},
      {"[[account]]\npriority = 4", "f:1: an account needs either a user or a group"},
      {account + "group = 5", "f:1: an account needs either a user or a group"},
      {"[[account]]\nuser = 'no such user'", "f:2: Linux has no user \"no such user\""},
      {"[[account]]\ngroup = '61001'", "f:2: Linux has no group \"61001\"; a number takes no"},
      {account + account, "f:3: an earlier account has this user or group"},
      {account + "username = 'A'\n[[account]]\nuser = 6\nusername = 'a'", "f:4: an earlier"},
      {account + "uic = '[8,1]'", "f:3: uic must be"},
      {account + "uic = '[0,1]'", "f:3: uic must be"},
      {account + "uic = '[40000,1]'", "f:3: uic must be"},
      {account + "uic = '[1,177777]'", "f:3: uic must be"},
      {account + "uic = '[1,1]x'", "f:3: uic must be"},
      {account + "uic = [200, 1]", "f:3: uic must be a string in quotes"},
      {account + "default_privileges = [\n'WORLD',\n'WROLD']", "f:5: \"WROLD\" is not a privilege"},
      {account + "default_privileges = ['WORLD']\nauthorized_privileges = []",
       "f:1: this account has a default privilege that is not authorized"},
      {account + "quotas.PRCLIM = 1", "f:3: \"PRCLIM\" is not a quota"},
      {account + "home = 'here'", "f:3: home must be an absolute Linux path"},
      {account + "privileges = []", "f:3: \"privileges\" is not something that an account has"},
      {std::string("\xFF\xFEn\0o\0", 6), "f:1: the file is in UTF-16"}};
  for (const auto& [text, complaint] : cases) {
    Settings settings;
    EXPECT_THAT(ParseSettings(text, "f", settings), ElementsAre(HasSubstr(complaint))) << text;
  }
}

TEST(Settings, EveryMistakeIsReportedInOrder) {
  Settings settings;
  EXPECT_THAT(ParseSettings("z = 1\nnode = ''\n[limits]\na = 1", "f", settings),
              ElementsAre(HasSubstr("f:1:"), HasSubstr("f:2:"), HasSubstr("f:4:")));
}

TEST(Settings, AFileFromWindowsIsRead) {
  Settings settings;
  EXPECT_THAT(ParseSettings("\xEF\xBB\xBFnode = 'A'\r\n", "f", settings), IsEmpty());
  EXPECT_EQ(settings.node, NodeName("A"));
}

TEST(Settings, TheExampleHasNoMistake) {
  const Ran checked = Shell("starletd --check '" STARLET_SOURCE "/packaging/starlet.toml'");
  EXPECT_EQ(checked.code, 0) << checked.output;
}

TEST(Settings, NothingStartsAfterAMistake) {
  const Scratch scratch;
  WriteFile(scratch / "bad.toml", "\nnode = 1");
  const std::string here = "cd " + scratch / "; ";
  const Ran shared = Shell(here + "starletd --system system --config bad.toml");
  EXPECT_EQ(shared.code, 78);
  EXPECT_EQ(shared.output, "bad.toml:2: node must be a string in quotes\n");
  EXPECT_NE(access((scratch / "system").c_str(), F_OK), 0);

  const Ran run = Shell(here + "starlet run --config bad.toml -- echo started");
  EXPECT_EQ(run.code, 125);
  EXPECT_THAT(run.output, ::testing::EndsWith("/bad.toml:2: node must be a string in quotes\n"));
  EXPECT_THAT(Shell(here + "starlet run --config none.toml -- true").output,
              HasSubstr("none.toml: No such file"));
}

TEST(Settings, ASharedSystemRefusesAFileThatOthersCanWrite) {
  const Scratch scratch;
  WriteFile(scratch / "open.toml", "", 0666);
  EXPECT_EQ(Shell("cd " + scratch / "; starletd --system system --config open.toml").output,
            "open.toml: it can be written by other users\n");
}

TEST(Settings, ParametersReachPrograms) {
  const Scratch scratch;
  WriteFile(scratch / "own.toml",
            "parameters = { PQL_MJTQUOTA = 5, DEADLOCK_WAIT = 3, "
            "SCSNODE = 'ab', SCSSYSTEMID = 1025, SCSSYSTEMIDH = 2 }");
  WriteFile(scratch / "show.com", R"($ WRITE SYS$OUTPUT F$GETSYI("PQL_MJTQUOTA"), " ", -
      F$GETSYI("DEADLOCK_WAIT"), " ", F$GETSYI("GBLSECTIONS"), " ", -
      F$GETSYI("SCSNODE"), F$GETSYI("NODE_SYSTEMID"))");
  EXPECT_EQ(Shell("cd " + scratch / "; starlet run --config own.toml -- dcl show.com").output,
            "5 3 4096 AB      000200000401\n");
}

TEST(Settings, APrivateSystemKeepsThemThroughARestart) {
  const Scratch scratch;
  WriteFile(scratch / "own.toml", "node = 'KEPT'");
  const Ran ran = Shell("cd " + scratch / R"sh(; starlet run --config own.toml -- sh -c '
      executive() { starlet status | sed -n "s/^Executive: *//p"; }
      first=$(executive)
      rm own.toml
      kill -9 "$first"
      for _ in $(seq 3000); do
        now=$(executive)
        [ -n "$now" ] && [ "$now" != "$first" ] && exec starlet status
        sleep 0.01
      done')sh");
  EXPECT_THAT(ran.output, HasSubstr("Node:       KEPT"));
}

}  // namespace
}  // namespace starlet::testing
