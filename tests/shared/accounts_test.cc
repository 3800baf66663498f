// Who each Linux user is to VMS.

#include "executive/administration/accounts.h"

#include <rmsdef.h>

#include "protocol/requests/process.h"
#include "puppet.h"

namespace starlet::testing {
namespace {

ProcessReport LogIn(const System& system, const Casting& casting) {
  Puppet puppet(system, casting);
  EXPECT_EQ(puppet.Join(), kNormal);
  return puppet.Describe();
}

TEST(Accounts, WhoeverRunsTheExecutiveIsTheSystemManager) {
  const System system("[[account]]\nuser = '*'\ndisabled = true");
  const ProcessReport manager = LogIn(system, {});
  EXPECT_EQ(manager.summary.process.username.view(), "SYSTEM");
  EXPECT_EQ(manager.summary.process.uic, (Uic{4, 1}));
  EXPECT_EQ(manager.profile.privileges.current, kAllPrivileges);
}

TEST(Accounts, AUserWithNoEntryHasAGroupOfTheirOwnAndFewPrivileges) {
  SKIP_UNLESS_ROOT();
  const System system("[[account]]\nuser = 61003\nuic = '[37776,1]'");
  const ProcessReport alice = LogIn(system, {kAlice});
  EXPECT_EQ(alice.summary.process.username.view(), "U61001");
  EXPECT_EQ(alice.summary.process.uic, (Uic{1, 037775}));
  EXPECT_EQ(alice.profile.privileges.current, kTmpMbx | kNetMbx);
  EXPECT_EQ(alice.profile.authorized, kTmpMbx | kNetMbx);
  EXPECT_EQ(LogIn(system, {kBob}).summary.process.uic, (Uic{1, 037774}));
  EXPECT_EQ(LogIn(system, {12345}).summary.process.uic, (Uic{1, 12345}));
  // This uid would be a system group.
  EXPECT_EQ(LogIn(system, {7}).summary.process.uic, (Uic{1, 037773}));
}

TEST(Accounts, AGroupOfOnesOwnIsKeptThroughARestart) {
  SKIP_UNLESS_ROOT();
  System system;
  const Uic alices = LogIn(system, {kAlice}).summary.process.uic;
  system.Kill();
  system.Start();
  EXPECT_NE(LogIn(system, {kBob}).summary.process.uic.group, alices.group);
  EXPECT_EQ(LogIn(system, {kAlice}).summary.process.uic, alices);
}

TEST(Accounts, AUsersEntryComesBeforeAGroupsAndThatBeforeEveryones) {
  SKIP_UNLESS_ROOT();
  const System system(R"(
      [[account]]
      user = "*"
      disabled = true
      [[account]]
      group = 61100
      uic = "[300,*]"
      authorized_privileges = ["GROUP", "TMPMBX"]
      [[account]]
      user = 61001
      username = "ALICE"
      account = "LAB"
      uic = "[200,1]"
      default_privileges = ["WORLD"]
      priority = 2
      max_detached = 3
      quotas = { PRCLM = 5 })");
  const ProcessReport alice = LogIn(system, {kAlice, {61100}});
  EXPECT_EQ(alice.summary.process.username.view(), "ALICE");
  EXPECT_EQ(alice.profile.account.view(), "LAB");
  EXPECT_EQ(alice.summary.process.uic, (Uic{1, 0200}));
  EXPECT_EQ(alice.profile.privileges.current, kWorld);
  EXPECT_EQ(alice.profile.authorized, kWorld | kTmpMbx | kNetMbx);
  EXPECT_EQ(alice.profile.authorized_priority, 2);
  EXPECT_EQ(alice.profile.max_detached, 3);
  EXPECT_EQ(alice.profile.limits[Quota::kSubprocesses], 5);

  const ProcessReport bob = LogIn(system, {kBob, {61100}});
  const ProcessReport by_primary_group = LogIn(system, {61100});
  EXPECT_EQ(bob.profile.privileges.current, kTmpMbx);
  EXPECT_EQ(bob.summary.process.uic.group, 0300);
  EXPECT_EQ(by_primary_group.summary.process.uic.group, 0300);
  EXPECT_NE(bob.summary.process.uic, by_primary_group.summary.process.uic);

  EXPECT_EQ(Puppet(system, {kCarol}).Join(), kNoPriv);
  EXPECT_THAT(system.log(), HasSubstr("of user 61003: the user has no account"));
}

TEST(Accounts, AnothersAccountIsReadOnlyWithPrivilege) {
  SKIP_UNLESS_ROOT();
  const System system("[[account]]\nuser = 61001\nusername = 'ALICE'\nuic = '[200,1]'");
  Puppet manager(system);
  Puppet bob(system, {kBob});
  ASSERT_EQ(manager.Join(), kNormal);
  ASSERT_EQ(bob.Join(), kNormal);
  EXPECT_EQ(manager.Ask(protocol::ReadAccount{Username("ALICE")}).value_or({}).uic, (Uic{1, 0200}));
  EXPECT_EQ(manager.Try(protocol::ReadAccount{Username("NOBODY")}), Status{RMS$_RNF});
  EXPECT_EQ(bob.Try(protocol::ReadAccount{Username("U61002")}), kNormal);
  EXPECT_EQ(bob.Try(protocol::ReadAccount{Username("ALICE")}), Status{SS$_NOSYSPRV});
}

TEST(Accounts, APrivateSystemAdmitsOnlyItsOwnerWhomAnEntryMayDemote) {
  kernel::Database db;
  executive::Accounts accounts({}, {{.holder = executive::Everyone{}}});
  EXPECT_FALSE(accounts.Admit({UserId{geteuid() + 1}}, db));
  const Account owner = accounts.Admit({UserId{geteuid()}}, db).value_or(Account());
  EXPECT_EQ(owner.authorized, kTmpMbx | kNetMbx);
  EXPECT_GT(owner.uic.group, Parameters().MAXSYSGROUP);
}

}  // namespace
}  // namespace starlet::testing
