// How VMS names meet Linux's directories.
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include "rms/names/file_facts.h"
#include "rms/names/search.h"
#include "scratch.h"

namespace starlet::files {
namespace {

using Names = InScratch;

mode_t ModeOf(const char* path) {
  struct stat facts {};
  return stat(path, &facts) == 0 ? facts.st_mode & ALLPERMS : 0;
}

TEST_F(Names, ANameKeepsItsCaseOnlyIfAnotherNeedsTellingApart) {
  for (const char* name : {"Makefile", "makefile", "ReadMe.md", "main.c"}) Put(name, name);
  EXPECT_EQ(Found("*.*"), "MAIN.C;1 Makefile.;1 makefile.;1 README.MD;1");
  EXPECT_EQ(Read("README.MD;1") + Read("Makefile.;1") + Read("MAKEFILE"),
            "ReadMe.mdMakefilemakefile");
  EXPECT_EQ(TextOf(LocateFirst(Named("Makefile")).name).name, "Makefile");
  EXPECT_EQ(Write("Makefile"), 0);
  EXPECT_EQ(Write("README.MD"), 0);
  EXPECT_EQ(Entries(), "Makefile Makefile;1 ReadMe.md ReadMe.md;1 main.c makefile");
}

TEST_F(Names, EveryLinuxNameIsFoundAgainByItsVmsName) {
  const char* const names[] = {".profile",  "a b", "a*",  "a.",  "a.tar.gz",
                               "libm.so.6", "x;y", "[x]", "x;0", "^"};
  for (const char* name : names) Put(name, name);
  FileSearch search(Named("*.*"));
  std::size_t count = 0;
  for (Result<FoundFile> file = search.Next(); file.ok(); file = search.Next(), ++count) {
    const std::string spec = TextOf(file->name).whole();
    EXPECT_EQ(top_ + Read(spec), file->path) << spec;
    EXPECT_EQ(Write(spec.substr(0, spec.size() - 1), "new"), 0) << spec;
    EXPECT_EQ(top_ + Read(spec), file->path) << spec;
  }
  EXPECT_EQ(count, std::size(names));
}

TEST_F(Names, AWildcardEntersNoSymbolicLink) {
  for (const char* name : {"tree", "tree/sub", "outside"}) mkdir(name, 0700);
  Put("tree/sub/in.txt");
  Put("outside/out.txt");
  ASSERT_EQ(symlink("../outside", "tree/away"), 0);
  ASSERT_EQ(symlink("..", "tree/sub/loop"), 0);
  EXPECT_EQ(Found("[.TREE...]*.*"), "AWAY.;1 SUB.DIR;1 IN.TXT;1 LOOP.;1");
  EXPECT_EQ(Found("[.TREE.*]*.TXT"), "IN.TXT;1");
  EXPECT_EQ(Found("[.*.AWAY]*.*"), "");
  EXPECT_EQ(Found("[.TREE.AWAY]*.*"), "OUT.TXT;1");
  EXPECT_EQ(Erase("[.TREE]AWAY.DIR"), 0);
  EXPECT_EQ(Entries("tree") + ' ' + Entries("outside"), "sub out.txt");
}

TEST_F(Names, ADirectoryIsVisitedOnceHoweverManyWaysItMatches) {
  for (const char* name : {"a", "a/a", "a/a/a"}) mkdir(name, 0700);
  Put("a/a/a/f");
  EXPECT_EQ(Found("[...A...A...]F"), "F.;1");
}

TEST_F(Names, ASearchGoesOnPastADirectoryThatItMayNotRead) {
  if (geteuid() == 0) GTEST_SKIP() << "root may read anything";
  mkdir("a", 0);
  mkdir("b", 0700);
  Put("b/f.txt");
  EXPECT_EQ(Found("[...]*.TXT"), "? F.TXT;1");
  chmod("a", 0700);
}

TEST_F(Names, OnlyAProgramAnswersToExe) {
  Put("tool");
  EXPECT_EQ(Found("TOOL.EXE"), "");
  chmod("tool", 0700);
  EXPECT_EQ(Found("TOOL.EXE"), "TOOL.;1");
  EXPECT_EQ(Found("TOOL.EXE;*"), "");
}

TEST_F(Names, ADirectoryIsMadeBelowThoseThatExistInAnyCase) {
  mkdir("src", 0700);
  FileName name = Named("[.SRC.New.deep]").front();
  EXPECT_TRUE(*MakeDirectory(name));
  EXPECT_FALSE(*MakeDirectory(name));
  EXPECT_EQ(Entries() + ' ' + Entries("src/New"), "src deep");
  EXPECT_EQ(Rename("SRC.DIR", "[.SRC.NEW]X.DIR"), RMS$_IDR);
  name = Named("./one/two").front();
  EXPECT_TRUE(*MakeDirectory(name));
  EXPECT_EQ(Entries("one"), "two");
}

TEST_F(Names, AProtectionIsKeptWholeUntilLinuxChangesTheMode) {
  constexpr std::uint16_t kMask = 0xFA81;  // S:WED, O:RWE, G:RE, W
  EXPECT_EQ(Write("a.dat", "", {.protection = kMask}), 0);
  EXPECT_EQ(ModeOf("a.dat"), 0640);
  EXPECT_EQ(Write("a.dat"), 0);
  EXPECT_EQ(FactsOf("a.dat")->protection, kMask);
  chmod("a.dat", 0604);
  EXPECT_EQ(FactsOf("a.dat")->protection, 0xAF00);
  chmod("a.dat", 0700);
  EXPECT_TRUE(SetProtection("a.dat", kMask).ok());
  EXPECT_EQ(ModeOf("a.dat"), 0750);
}

}  // namespace
}  // namespace starlet::files
