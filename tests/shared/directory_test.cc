// Which runtime directories are trusted.

#include <sys/stat.h>

#include "system.h"

namespace starlet::testing {
namespace {

std::string ObjectionTo(const std::string& path) {
  return protocol::SystemDirectory(path).Objection().value_or("none");
}

void MakeDirectory(const std::string& path, int mode) {
  ASSERT_EQ(mkdir(path.c_str(), 0700), 0);
  ASSERT_EQ(chmod(path.c_str(), mode), 0);
}

TEST(Directory, OneThatOthersCanWriteOrReplaceIsRefused) {
  const Scratch scratch;
  MakeDirectory(scratch / "open", 0777);
  MakeDirectory(scratch / "open/inner", 0700);
  MakeDirectory(scratch / "sticky", 01777);
  ASSERT_EQ(symlink("open/inner", (scratch / "link").c_str()), 0);
  ASSERT_EQ(symlink("sticky", (scratch / "good").c_str()), 0);
  ASSERT_EQ(symlink("loop", (scratch / "loop").c_str()), 0);
  for (const char* path : {"open", "open/inner", "open/inner/new", "link", "link/new"}) {
    EXPECT_EQ(ObjectionTo(scratch / path), scratch / "open can be written by other users") << path;
  }
  EXPECT_EQ(ObjectionTo(scratch / "sticky"), scratch / "sticky can be written by other users");
  EXPECT_EQ(ObjectionTo(scratch / "loop"), scratch / "loop leads nowhere");
  EXPECT_EQ(ObjectionTo(scratch / "sticky/new"), "none");
  EXPECT_EQ(ObjectionTo(scratch / "good/new"), "none");

  const Ran refused = Shell("starletd --system " + scratch / "open/new");
  EXPECT_EQ(refused.code, 1);
  EXPECT_THAT(refused.output, HasSubstr("open can be written by other users"));
  EXPECT_NE(access((scratch / "open/new").c_str(), F_OK), 0);
}

TEST(Directory, OneThatAnotherUserOwnsOrHoldsIsRefused) {
  SKIP_UNLESS_ROOT();
  const Scratch scratch;
  MakeDirectory(scratch / "hers", 0755);
  MakeDirectory(scratch / "hers/inner", 0700);
  MakeDirectory(scratch / "team", 0775);
  ASSERT_EQ(chown((scratch / "hers").c_str(), kAlice, kAlice), 0);
  ASSERT_EQ(chown((scratch / "team").c_str(), 0, kAlice), 0);
  EXPECT_EQ(ObjectionTo(scratch / "hers"), scratch / "hers belongs to another user");
  EXPECT_EQ(ObjectionTo(scratch / "hers/inner"), scratch / "hers belongs to another user");
  EXPECT_EQ(ObjectionTo(scratch / "team/new"), scratch / "team can be written by other users");
}

TEST(Directory, APrivateSystemPassesOverOneThatIsNotSafe) {
  const Scratch scratch;
  MakeDirectory(scratch / "open", 0777);
  const Ran ran = Shell("XDG_RUNTIME_DIR=" + scratch / "open TMPDIR=" + scratch / " starlet run " +
                        "-- starlet status");
  EXPECT_THAT(ran.output, HasSubstr(scratch / "/starlet-run-"));
}

TEST(Directory, ASecondExecutiveIsRefused) {
  const System system;
  EXPECT_THAT(Shell("starletd --system " + system.directory().path()).output,
              HasSubstr("it already has an executive"));
}

// This has a /run of its own, so that it is nobody else's standard directory.
TEST(Directory, TheStandardOneIsFoundWithNoSetting) {
  if (Shell("unshare --mount mount -t tmpfs none /run").code != 0) {
    GTEST_SKIP() << "it takes root to mount a file system";
  }
  const Scratch scratch;
  WriteFile(scratch / "empty.toml", "");
  const Ran ran = Shell("cd " + scratch / R"sh(; unshare --mount sh -c '
      mount -t tmpfs -o mode=755 none /run || exit
      unset STARLET_SYSTEM
      starletd --system /run/starlet --config empty.toml &
      for _ in $(seq 3000); do [ -S /run/starlet/socket ] && break; sleep 0.01; done
      for _ in $(seq 3000); do starlet status && break; sleep 0.01; done
      kill $!
      wait')sh");
  EXPECT_THAT(ran.output, HasSubstr("/run/starlet (shared)"));
}

}  // namespace
}  // namespace starlet::testing
