// Global sections between Linux users, and through the executive's death.

#include "protocol/requests/sections.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include <filesystem>

#include "puppet.h"

namespace starlet::testing {
namespace {

constexpr char kTwoGroups[] = R"(
    [[account]]
    user = 61001
    uic = '[200,1]'
    [[account]]
    user = 61002
    uic = '[200,2]'
    [[account]]
    user = 61003
    uic = '[300,1]'
)";
constexpr std::uint16_t kGroupOnlyReads = 0xFE00;
constexpr Status kNoSuchSec{SS$_NOSUCHSEC};

// It is stopped at the end, since killing it would leave its folder in /dev/shm.
class SystemWithSections : public System {
 public:
  using System::System;
  ~SystemWithSections() { Stop(); }

  void Stop() {
    if (executive() == kNobody) return;
    EXPECT_EQ(Command("stop").code, 0);
    Kill();
  }

  Ran Command(const std::string& verb) const {
    return Shell("STARLET_SYSTEM=" + directory().path() + " starlet " + verb);
  }

  std::vector<std::string> files() const {
    std::vector<std::string> paths;
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(directory().sections(), absent)) {
      paths.push_back(entry.path());
    }
    return paths;
  }
};

Status CreateSection(Puppet& puppet, std::uint64_t mapping, const char* name,
                     SectionSpec spec = {.bytes = kPageSize}) {
  return puppet.Try(protocol::MapSection{MappingId{mapping}, {name}, true, spec});
}

Status MapSection(Puppet& puppet, std::uint64_t mapping, const char* name, bool writable) {
  return puppet.Try(protocol::MapSection{MappingId{mapping}, {name}, writable});
}

// The puppet's descriptor for a mapping's file, or -1.
int OpenSection(Puppet& puppet, std::uint64_t mapping) {
  return puppet.Do([mapping](Hands& hands) {
    hands.Send(protocol::Encode(protocol::Envelope{UINT32_MAX}) +
               protocol::EncodeRequest(protocol::OpenSection{MappingId{mapping}}));
    char buffer[256];
    os::Packet answer = os::ReceivePacket(hands.socket.get(), buffer, os::Blocking::kYes);
    return answer.attached.empty() ? -1 : answer.attached.front().Release();
  });
}

bool StoreByte(Puppet& puppet, int file, char byte) {
  return puppet.Do([=](Hands&) { return pwrite(file, &byte, 1, 0) == 1; });
}

char FirstByte(Puppet& puppet, int file) {
  return puppet.Do([file](Hands&) {
    char byte = 0;
    return pread(file, &byte, 1, 0) == 1 ? byte : '?';
  });
}

TEST(Sections, AUserWhoMayOnlyReadCannotWriteWhateverHeTries) {
  SKIP_UNLESS_ROOT();
  const SystemWithSections system(kTwoGroups);
  Puppet alice(system, {kAlice}), bob(system, {kBob}), carol(system, {kCarol});
  for (Puppet* puppet : {&alice, &bob, &carol}) ASSERT_EQ(puppet->Join(), kNormal);
  ASSERT_EQ(CreateSection(alice, 1, "S", {.bytes = kPageSize, .protection = kGroupOnlyReads}),
            kNormal);
  const int hers = OpenSection(alice, 1);
  ASSERT_TRUE(StoreByte(alice, hers, 'a'));

  EXPECT_EQ(MapSection(carol, 1, "S", false), kNoSuchSec);
  EXPECT_EQ(OpenSection(carol, 1), -1);
  EXPECT_EQ(MapSection(bob, 1, "S", true), kNoPriv);
  EXPECT_EQ(bob.Try(protocol::DeleteSection{{"S"}}), kNoPriv);
  ASSERT_EQ(MapSection(bob, 1, "S", false), kNormal);
  const int file = OpenSection(bob, 1);
  EXPECT_EQ(FirstByte(bob, file), 'a');

  const FixedString<200> path(std::filesystem::canonical(system.files().at(0)).string());
  const auto errors = bob.Do([file, path](Hands&) {
    const auto error = [](bool failed) { return failed ? errno : 0; };
    void* const page = mmap(nullptr, kPageSize, PROT_READ, MAP_SHARED, file, 0);
    prctl(PR_SET_DUMPABLE, 1);  // So that /proc/self is his, as in a program that he ran.
    const os::Fd memory = os::Open("/proc/self/mem", O_RDWR);
    return std::array{
        error(page == MAP_FAILED || !memory),
        error(mprotect(page, kPageSize, PROT_READ | PROT_WRITE) != 0),
        error(mmap(nullptr, kPageSize, PROT_WRITE, MAP_SHARED, file, 0) == MAP_FAILED),
        error(!os::Open("/proc/self/fd/" + std::to_string(file), O_RDWR)),
        error(!os::Open(std::string(path.view()), O_RDONLY)),
        error(fchmod(file, 0666) != 0),
        error(ftruncate(file, 0) != 0),
        error(madvise(page, kPageSize, MADV_REMOVE) != 0),
        error(pwrite(memory.get(), "b", 1, reinterpret_cast<off_t>(page)) != 1)};
  });
  EXPECT_THAT(errors, ::testing::ElementsAre(0, EACCES, EACCES, EACCES, EACCES, EPERM, EINVAL,
                                             EACCES, EIO));
  EXPECT_FALSE(StoreByte(bob, file, 'b'));
  EXPECT_EQ(FirstByte(alice, hers), 'a');
}

TEST(Sections, OutliveTheExecutiveUnlessTheirLastUserHasGone) {
  SystemWithSections system;
  Puppet stays(system), dies(system);
  ASSERT_EQ(stays.Join(), kNormal);
  ASSERT_EQ(dies.Join(), kNormal);
  ASSERT_EQ(CreateSection(stays, 1, "MAPPED"), kNormal);
  ASSERT_TRUE(StoreByte(stays, OpenSection(stays, 1), 'm'));
  ASSERT_EQ(CreateSection(dies, 1, "PERMANENT", {.bytes = kPageSize, .permanent = true}), kNormal);
  ASSERT_TRUE(StoreByte(dies, OpenSection(dies, 1), 'p'));
  ASSERT_EQ(CreateSection(dies, 2, "TEMPORARY"), kNormal);

  system.Kill();
  dies.Kill();
  WriteFile(system.directory().sections() + "/999", "made, and never saved");
  system.Start();
  ASSERT_EQ(stays.Join(), kNormal);
  EXPECT_EQ(FirstByte(stays, OpenSection(stays, 1)), 'm');
  EXPECT_EQ(MapSection(stays, 2, "PERMANENT", false), kNormal);
  EXPECT_EQ(FirstByte(stays, OpenSection(stays, 2)), 'p');
  EXPECT_EQ(MapSection(stays, 3, "TEMPORARY", false), kNoSuchSec);
  EXPECT_EQ(system.files().size(), 2U);

  const std::string folder = std::filesystem::canonical(system.directory().sections());
  system.Stop();
  EXPECT_FALSE(std::filesystem::exists(folder));
}

TEST(Sections, OneWhoseFileIsRemovedLastsAsLongAsTheExecutive) {
  SystemWithSections system;
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  ASSERT_EQ(CreateSection(client, 1, "S", {.bytes = kPageSize, .permanent = true}), kNormal);
  ASSERT_TRUE(StoreByte(client, OpenSection(client, 1), 's'));
  std::filesystem::remove_all(std::filesystem::canonical(system.directory().sections()));
  ASSERT_EQ(MapSection(client, 2, "S", false), kNormal);
  EXPECT_EQ(FirstByte(client, OpenSection(client, 2)), 's');

  system.Kill();
  system.Start();
  ASSERT_EQ(client.Join(), kNormal);
  EXPECT_EQ(MapSection(client, 3, "S", false), kNoSuchSec);
  EXPECT_EQ(CreateSection(client, 3, "S"), kNormal);
}

TEST(Sections, AFolderThatAnotherUserHasTakenIsNotUsed) {
  SKIP_UNLESS_ROOT();
  const SystemWithSections system;
  const std::string hers = system.scratch() / "hers";
  ASSERT_EQ(mkdir(hers.c_str(), 0700), 0);
  ASSERT_EQ(chown(hers.c_str(), kAlice, kAlice), 0);
  ASSERT_EQ(symlink(hers.c_str(), system.directory().sections().c_str()), 0);
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  EXPECT_EQ(CreateSection(client, 1, "S"), kNormal);
  EXPECT_TRUE(std::filesystem::is_empty(hers));
}

TEST(Sections, EachUserHasLimitsAndARefusalLeavesNoFile) {
  const SystemWithSections system(
      "[limits]\nsections = 2\nsection_pages = 3\nsection_mappings = 3");
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  EXPECT_EQ(CreateSection(client, 1, "A", {.bytes = 3 * kPageSize + kPageletSize}), kExQuota);
  EXPECT_EQ(CreateSection(client, 1, "A"), kNormal);
  EXPECT_EQ(CreateSection(client, 2, "B"), kNormal);
  EXPECT_EQ(CreateSection(client, 3, "C"), kExQuota);
  EXPECT_EQ(system.files().size(), 2U);
  EXPECT_EQ(MapSection(client, 3, "A", false), kNormal);
  EXPECT_EQ(MapSection(client, 4, "A", false), kExQuota);
  EXPECT_EQ(client.Try(protocol::UnmapSection{MappingId{2}}), kNormal);
  EXPECT_EQ(CreateSection(client, 4, "C", {.bytes = 2 * kPageSize}), kNormal);
}

TEST(Sections, TheSystemHasLimits) {
  const SystemWithSections system("[parameters]\nGBLSECTIONS = 2\nGBLPAGES = 48");
  Puppet client(system);
  ASSERT_EQ(client.Join(), kNormal);
  EXPECT_EQ(CreateSection(client, 1, "A"), kNormal);
  EXPECT_EQ(CreateSection(client, 2, "B", {.bytes = 3 * kPageSize}), Status{SS$_GPTFULL});
  EXPECT_EQ(CreateSection(client, 2, "B"), kNormal);
  EXPECT_EQ(CreateSection(client, 3, "C"), Status{SS$_GSDFULL});
}

TEST(Sections, StatusShowsAllToRootAndTheirOwnToOthers) {
  SKIP_UNLESS_ROOT();
  const SystemWithSections system(kTwoGroups);
  Puppet alice(system, {kAlice}), bob(system, {kBob});
  ASSERT_EQ(alice.Join(), kNormal);
  ASSERT_EQ(bob.Join(protocol::Client::kObserver), kNormal);
  ASSERT_EQ(CreateSection(alice, 1, "Odd\x1B", {.bytes = 2048, .protection = kGroupOnlyReads}),
            kNormal);
  EXPECT_THAT(system.Command("status").output,
              ::testing::ContainsRegex("group +0.0 +temporary +4 +1 +\\[200,1\\] +"
                                       "S:RW,O:RW,G:R,W: +Odd\\.\n"));
  EXPECT_EQ(alice.Try(protocol::NextSection{}), kNormal);
  EXPECT_EQ(bob.Try(protocol::NextSection{}), kNoSuchSec);
}

}  // namespace
}  // namespace starlet::testing
