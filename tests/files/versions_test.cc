// The form that versions have on the disk, and what becomes of it in Linux's hands.
#include <rmsdef.h>
#include <sched.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstdio>
#include <set>
#include <vector>

#include "rms/names/search.h"
#include "scratch.h"

namespace starlet::files {
namespace {

using Versions = InScratch;

constexpr const char* kMark = "user.starlet.version";

std::string MarkOf(const char* path) {
  char value[300];
  const ssize_t size = getxattr(path, kMark, value, sizeof value);
  return size < 0 ? "" : std::string(value, size);
}

template <typename Body>
pid_t InChild(Body body) {
  const pid_t child = fork();
  if (child != 0) return child;
  const bool ok = body();
  std::fflush(stdout);
  _exit(ok ? 0 : 1);
}

// How often the directory is read to its end while `body` runs.
template <typename Body>
int ReadingsDuring(Body body) {
  const os::Fd watch(inotify_init1(IN_NONBLOCK));
  inotify_add_watch(watch.get(), ".", IN_ACCESS | IN_OPEN);
  body();
  int readings = 0;
  alignas(inotify_event) char events[4096];
  for (ssize_t size = 0; (size = read(watch.get(), events, sizeof events)) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto& event = *reinterpret_cast<inotify_event*>(events + at);
      readings += event.mask == (IN_ACCESS | IN_ISDIR) ? 1 : 0;
      at += static_cast<ssize_t>(sizeof event + event.len);
    }
  }
  return readings;
}

TEST_F(Versions, Format1IsReadAndWritten) {
  const std::string sample = "1 7 3 a.dat";
  Put("a.dat", "seven");
  Put("a.dat;2", "two");
  Put("a.dat;5", "five");
  ASSERT_EQ(setxattr("a.dat", kMark, sample.data(), sample.size(), 0), 0);
  EXPECT_EQ(Found("*.*;*"), "A.DAT;7 A.DAT;5 A.DAT;2");
  EXPECT_EQ(Write("A.DAT", "eight"), 0);
  EXPECT_EQ(Entries(), "a.dat a.dat;5 a.dat;7");
  EXPECT_EQ(MarkOf("a.dat"), "1 8 3 a.dat");
  EXPECT_EQ(os::ReadFile("a.dat"), "eight");
}

TEST_F(Versions, AFileThatLostItsMarkIsAboveTheOthers) {
  for (const char* version : {";3", ";4", ";9"}) EXPECT_EQ(Write(std::string("a") + version), 0);
  Put("edited");
  ASSERT_EQ(rename("edited", "a"), 0);
  EXPECT_EQ(Found("A;*"), "A.;5 A.;4 A.;3");
  EXPECT_EQ(Erase("A;4") + Erase("A;3"), 0);
  EXPECT_EQ(Found("A;*"), "A.;5");
  ASSERT_EQ(rename("a", "b"), 0);
  EXPECT_EQ(Found("*;*"), "B.;1");
}

// ramfs has no extended attributes.
TEST_F(Versions, WithNoAttributesTheOlderOnesNumberTheNewest) {
  constexpr int kCannotMount = 77;
  const pid_t child = InChild([&] {
    const std::string user = "0 " + std::to_string(geteuid()) + " 1";
    const std::string group = "0 " + std::to_string(getegid()) + " 1";
    if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0) _exit(kCannotMount);
    const auto set = [](const char* path, const std::string& text) {
      return os::WriteAll(os::Open(path, O_WRONLY).get(), text);
    };
    if (!set("/proc/self/setgroups", "deny") || !set("/proc/self/uid_map", user) ||
        !set("/proc/self/gid_map", group) ||
        mount("none", top_.c_str(), "ramfs", 0, nullptr) != 0 || chdir(top_.c_str()) != 0) {
      _exit(kCannotMount);
    }
    for (const char* text : {"1", "2", "3", "4"}) EXPECT_EQ(Write("a", text), 0);
    EXPECT_EQ(CreateFile(Named("a;9"))->file.version, 5);
    EXPECT_EQ(SetVersionLimit(*FindFile(Named("a")), 2), Status{RMS$_SUPPORT});
    EXPECT_EQ(Erase("a;2") + Erase("a;3") + Erase("a"), 0);
    EXPECT_EQ(Found("a;*") + ' ' + Read("a"), "A.;2 A.;1 4");
    EXPECT_EQ(Write("a;2"), RMS$_FEX);
    EXPECT_EQ(Write("a") + Write("a") + Erase("a;2"), 0);
    FileSearch search(Named("*;*"));
    for (Result<FoundFile> file = search.Next(); file.ok(); file = search.Next()) {
      EXPECT_TRUE(EraseFile(*file).ok()) << file->path;
    }
    EXPECT_EQ(Entries(), "");
    return !HasFailure();
  });
  int status = -1;
  waitpid(child, &status, 0);
  if (WEXITSTATUS(status) == kCannotMount) GTEST_SKIP() << "needs a user namespace";
  EXPECT_EQ(status, 0);
}

TEST_F(Versions, FilesFromAVmsDiskNeedNoPlainName) {
  for (const char* name : {"PROG.C;3", "PROG.C;12", "NOTES.;2"}) Put(name, name);
  EXPECT_EQ(Found("*.*"), "NOTES.;2 PROG.C;12");
  EXPECT_EQ(Write("prog.c") + Write("notes"), 0);
  EXPECT_EQ(Found("*.*;*"), "NOTES.;3 NOTES.;2 PROG.C;13 PROG.C;12 PROG.C;3");
  EXPECT_EQ(Erase("prog.c"), 0);
  EXPECT_EQ(os::ReadFile("PROG.C"), "PROG.C;12");
}

TEST_F(Versions, OnlyARegularFileWithAVmsNameHasThem) {
  Put("target", "old");
  ASSERT_EQ(symlink("target", "link"), 0);
  ASSERT_EQ(mkfifo("fifo", 0600), 0);
  mkdir("directory", 0700);
  EXPECT_EQ(Write("./target", "path"), 0);
  EXPECT_EQ(Write("LINK", "linked"), 0);
  EXPECT_TRUE(CreateFile(Named("FIFO"))->existed);
  EXPECT_EQ(Write("directory"), RMS$_FEX);
  EXPECT_EQ(Entries() + ' ' + Read("TARGET"), "directory fifo link target linked");
}

TEST_F(Versions, ANewOneObeysItsOptions) {
  EXPECT_EQ(Write("a;5", "five"), 0);
  EXPECT_EQ(Write("a;5"), RMS$_FEX);
  EXPECT_EQ(Write("a", "", {.exclusive = true}), RMS$_FEX);
  EXPECT_TRUE(CreateFile(Named("a"), {.if_absent = true})->existed);
  EXPECT_EQ(Read("a"), "five");
  EXPECT_TRUE(CreateFile(Named("a;5"), {.supersede = true})->superseded);
  EXPECT_EQ(CreateFile(Named("a;2"), {.maximize = true})->file.version, 6);
  EXPECT_TRUE(CreateFile(Named("a;2"))->higher_version);
  EXPECT_EQ(Write("a;32767"), 0);
  EXPECT_EQ(Write("a"), RMS$_CRE);
  EXPECT_EQ(Write("b;32768"), RMS$_VER);
  EXPECT_EQ(CreateFile(Named("b"), {.prepare = [](int) { return kAbort; }}).status(), kAbort);
  EXPECT_EQ(CreateFile(Named("./c"), {.prepare = [](int) { return kAbort; }}).status(), kAbort);
  EXPECT_EQ(Entries(), "a a;2 a;5 a;6");
}

TEST_F(Versions, AFileThatMayNotBeWrittenIsNotDisplacedButKeepsItsNumber) {
  if (geteuid() == 0) GTEST_SKIP() << "root may write anything";
  Put("a;4");
  Put("a");
  chmod("a", 0400);
  EXPECT_EQ(Write("a"), RMS$_PRV);
  EXPECT_EQ(Erase("a;4"), 0);
  EXPECT_EQ(Found("a;*"), "A.;5");
}

TEST_F(Versions, WhatACrashLeavesIsHiddenAndThenCleared) {
  mkdir("sub", 0700);
  Put("sub/;starlet.1.2");
  EXPECT_EQ(Write("a", "one"), 0);
  ASSERT_EQ(link("a", "a;1"), 0);
  EXPECT_EQ(Found("[...]*.*;*"), "A.;1 SUB.DIR;1");
  EXPECT_EQ(Write("a", "two"), 0);
  EXPECT_EQ(Read("a;1") + Read("a;2"), "onetwo");
  EXPECT_EQ(Erase("sub.dir"), 0);
}

TEST_F(Versions, RacingWritersEachGetTheirOwn) {
  constexpr int kWriters = 8, kEach = 40;
  std::vector<pid_t> writers;
  writers.reserve(kWriters);
  for (int writer = 0; writer < kWriters; ++writer) {
    writers.push_back(InChild([&] {
      bool ok = true;
      for (int i = 0; i < kEach; ++i) {
        ok &= Write(writer % 2 != 0 ? "log" : "LOG", std::to_string(writer * kEach + i)) == 0;
      }
      return ok;
    }));
  }
  for (const pid_t writer : writers) {
    int status = -1;
    waitpid(writer, &status, 0);
    EXPECT_EQ(status, 0);
  }
  std::set<std::string> texts;
  for (int version = 1; version <= kWriters * kEach; ++version)
    texts.insert(Read("log;" + std::to_string(version)));
  EXPECT_EQ(texts.size(), kWriters * kEach);
  EXPECT_FALSE(texts.contains("?"));
}

// Each writer adds a version that holds its name, and erases or renames away the one that it added.
TEST_F(Versions, KilledWritersLoseNothingAndThePlainNameIsNeverMissing) {
  ASSERT_EQ(Write("f", "kept"), 0);
  const auto churn = [] {
    for (int i = 0;; ++i) {
      const Result<CreatedFile> made = CreateFile(
          Named("f"),
          {.prepare = [](int fd) { return os::WriteAll(fd, "made") ? kNormal : kAbort; }});
      if (!made.ok()) return false;
      const Status gone =
          i % 2 == 0 ? EraseFile(made->file) : RenameFile(made->file, Named("g").front()).status();
      if (!gone.ok()) return false;
    }
  };
  for (int round = 0; round < 40; ++round) {
    const pid_t writers[] = {InChild(churn), InChild(churn), InChild(churn)};
    for (int look = 0; look < 300 + round * 37; ++look) {
      const std::string text = os::ReadFile("f").value_or("missing");
      EXPECT_TRUE(text == "kept" || text == "made") << text;
      if (look % 100 == 0) usleep(500);
    }
    for (const pid_t writer : writers) {
      int status = 0;
      kill(writer, SIGKILL);
      waitpid(writer, &status, 0);
      EXPECT_TRUE(WIFSIGNALED(status));
    }
    ASSERT_EQ(Read("f;1"), "kept");
    FileSearch search(Named("*;*"));
    for (Result<FoundFile> file = search.Next(); file.ok(); file = search.Next()) {
      if (file->version == 1 && file->name.spec.name == "f") continue;
      EXPECT_EQ(os::ReadFile(file->path), "made") << file->path;
      EXPECT_TRUE(EraseFile(*file).ok()) << file->path;
    }
    ASSERT_EQ(Found("*;*"), "F.;1");
  }
}

TEST_F(Versions, ALargeDirectoryIsNotReadForEachFile) {
  Crowd();
  EXPECT_EQ(Write("log"), 0);
  EXPECT_EQ(ReadingsDuring([] {
              for (int i = 0; i < 200; ++i) Write("LOG");
            }),
            0);
  // What is remembered also ages, and a busy machine may be slow.
  EXPECT_LT(ReadingsDuring([] {
              for (int i = 0; i < 200; ++i) {
                Write("New" + std::to_string(i));
                EXPECT_EQ(Read("NEW" + std::to_string(i)) + Read("none"), "?");
              }
            }),
            40);
}

TEST_F(Versions, AnothersChangeToALargeDirectoryIsSeen) {
  Crowd();
  EXPECT_EQ(Write("log", "1") + Write("log", "2"), 0);
  EXPECT_EQ(Found("log;*"), "LOG.;2 LOG.;1");
  waitpid(InChild([] { return Write("log", "3") + Write("log", "4") == 0; }), nullptr, 0);
  EXPECT_EQ(Erase("log"), 0);
  EXPECT_EQ(os::ReadFile("log"), "3");
}

}  // namespace
}  // namespace starlet::files
