#include <fcntl.h>
#include <ftw.h>
#include <gtest/gtest.h>
#include <rmsdef.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <map>

#include "rms/names/file_resolver.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

using Names = std::vector<std::string>;
using namespace std::string_literals;

TEST(FileSpec, SplitsEveryField) {
  const FileSpec expected{.node = "NODE",
                          .device = "Disk$1",
                          .root = Names{"R", "S"},
                          .directory = DirectorySpec{false, {"DIR", "sub"}},
                          .name = "a.b c",
                          .type = "TXT",
                          .version = "3"};
  EXPECT_EQ(*ParseFileSpec("NODE::Disk$1:[R.S.][DIR.sub]a^.b^_c.TXT;3"), expected);
  EXPECT_EQ(*ParseFileSpec("  NODE::Disk$1:<R.><S.><000000.DIR.sub>a.b^20c.TXT;3  "), expected);
}

TEST(FileSpec, PrintsWhatItParsed) {
  for (const char* text : {"", "A", "A.", ".B", "A.B.3", "A.B;-1", "[]", "[-]", "[-.-.X]", "[.X]Y",
                           "[000000]", "D:[000000.]", "[A.][B]", "[^-]", "[A^.B]^[^;.^^"}) {
    const Result<FileSpec> spec = ParseFileSpec(text);
    ASSERT_TRUE(spec.ok()) << text;
    EXPECT_EQ(FormatFileSpec(*spec), text);
  }
}

TEST(FileSpec, NamesWhatIsWrong) {
  const std::pair<const char*, unsigned> cases[] = {
      {"A[B", RMS$_SYN},     {"[A", RMS$_SYN},    {"[A>", RMS$_SYN},   {":A", RMS$_SYN},
      {"A:B:C", RMS$_SYN},   {"A^", RMS$_SYN},    {"A^2FB", RMS$_SYN}, {"[A][B]", RMS$_SYN},
      {"[A..B]", RMS$_DIR},  {"[.]", RMS$_DIR},   {"[.A.]", RMS$_DIR}, {"A;B", RMS$_VER},
      {"A;32768", RMS$_VER}, {"*.C", RMS$_WLD},   {"A.%", RMS$_WLD},   {"A;*", RMS$_WLD},
      {"[A...]", RMS$_WLD},  {"[...B]", RMS$_WLD}};
  for (const auto& [text, status] : cases) {
    EXPECT_EQ(ParseFileSpec(text).status().value(), status) << text;
  }
}

TEST(FileSpec, NamesALinuxPath) {
  const std::pair<const char*, const char*> cases[] = {
      {"/", "DKA0:[000000]"},
      {"/usr//./bin/", "DKA0:[usr.bin]"},
      {"/usr/bin/ls", "DKA0:[usr.bin]ls.;1"},
      {"/a.d/my file.tar.gz", "DKA0:[a^.d]my^_file^.tar.gz;1"},
      {"/000000/-/.profile", "DKA0:[^3000000.^-].profile;1"}};
  for (const auto& [path, text] : cases) EXPECT_EQ(FormatFileSpec(FileSpecOfPath(path)), text);
}

// Works in TOP/work, among the files listed.
class Resolver : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = testing::TempDir() + "starlet.XXXXXX";
    ASSERT_EQ(chdir(mkdtemp(pattern.data())), 0);
    top_ = *files::WorkingDirectory();
    for (const char* name : {"work", "work/Sub", "work/Sub/deep", "other", "work/tool"}) {
      ASSERT_EQ(mkdir(name, 0700), 0);
    }
    for (const char* name : {"work/data.txt", "work/worker", "work/Sub/deep/X.DAT", "other/job.com",
                             "work/PROG.C;3", "work/PROG.C;12", "work/twin", "work/TWIN",
                             "work/log.2024", "work/libm.so.6", "other/tool.exe", "other/a b"}) {
      ASSERT_EQ(close(creat(name, 0600)), 0);
    }
    ASSERT_EQ(chdir("work"), 0);
    names_ = {{"SYS$DISK", {"DKA0:"}}, {"TOP", {top_}}, {"OTHER", {top_ + "other"}}};
  }

  void TearDown() override {
    const auto erase = [](const char* path, const struct stat*, int, FTW*) { return remove(path); };
    EXPECT_EQ(nftw(top_.c_str(), erase, 8, FTW_DEPTH | FTW_PHYS), 0);
  }

  // The path within TOP, the device, or the failure as a number.
  std::string Find(std::string_view spec, std::string_view defaults = "",
                   FileIntent intent = FileIntent::kExisting) {
    const auto file = ResolveFile(spec, defaults, intent, [&](std::string_view name) {
      std::vector<Equivalence> values;
      for (const std::string& text : names_[std::string(name)]) values.push_back({text});
      return values;
    });
    if (!file.ok()) return Failure(file.status().value());
    return file->path.starts_with(top_) ? file->path.substr(top_.size())
                                        : file->path + file->device;
  }
  std::string Create(std::string_view spec, std::string_view defaults = "") {
    return Find(spec, defaults, FileIntent::kCreate);
  }
  static std::string Failure(unsigned status) { return std::to_string(status); }
  std::string SpecOf(const std::string& path) {
    return FormatFileSpec(FileSpecOfPath(top_ + path));
  }

  std::string top_;
  std::map<std::string, Names> names_;
};

TEST_F(Resolver, IgnoresCaseButPrefersTheExactSpelling) {
  EXPECT_EQ(Find("DATA.TXT   "), "work/data.txt");
  EXPECT_EQ(Find("[.SUB.DEEP]x.dat"), "work/Sub/deep/X.DAT");
  EXPECT_EQ(Find("TWIN"), "work/TWIN");
  EXPECT_EQ(Find("Twin"), "work/twin");
}

TEST_F(Resolver, FollowsEveryFormOfDirectory) {
  EXPECT_EQ(Find("[-.OTHER]JOB.COM"), "other/job.com");
  EXPECT_EQ(Find("<.SUB.-.-.OTHER>A^_B"), "other/a b");
  EXPECT_EQ(Find("sys$disk:[]DATA.TXT"), "work/data.txt");
  EXPECT_EQ(Find(SpecOf("other/a b")), "other/a b");
  EXPECT_EQ(Find("[.SUB]"), "work/Sub");
  EXPECT_EQ(Find("SUB.DIR;1"), "work/Sub");
  EXPECT_EQ(Find("_DKA0:[000000]"), "/");
  EXPECT_EQ(Find("[000000.-]"), Failure(RMS$_DIR));
}

TEST_F(Resolver, SaysWhichPartIsMissing) {
  EXPECT_EQ(Find("NONE.TXT"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("[.NONE]DATA.TXT"), Failure(RMS$_DNF));
  EXPECT_EQ(Find("QQA0:DATA.TXT"), Failure(RMS$_DEV));
  EXPECT_EQ(Find("FAR::DATA.TXT"), Failure(RMS$_NOD));
  names_["SYS$NODE"] = {"NEAR::"};
  EXPECT_EQ(Find("near::DATA.TXT"), "work/data.txt");
  if (geteuid() != 0) {
    chmod("Sub", 0);
    EXPECT_EQ(Find("[.Sub.deep]X.DAT"), Failure(RMS$_PRV));
    EXPECT_EQ(Find("Sub/deep/X.DAT"), Failure(RMS$_PRV));
    chmod("Sub", 0700);
  }
}

TEST_F(Resolver, TakesOmittedFieldsFromTheDefault) {
  EXPECT_EQ(Find("JOB", "OTHER:.COM"), "other/job.com");
  EXPECT_EQ(Find("JOB.", "OTHER:.COM"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("[.DEEP]", "[.SUB]X.DAT"), "work/Sub/deep/X.DAT");
  EXPECT_EQ(Find("SYS$DISK:[]DATA", "OTHER:.TXT"), "work/data.txt");
}

TEST_F(Resolver, FindsAnImageThatHasNoType) {
  EXPECT_EQ(Find("WORKER", ".EXE"), "work/worker");
  EXPECT_EQ(Find("worker.exe;1"), "work/worker");
  EXPECT_EQ(Find("WORKER", ".COM"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("TOOL", ".EXE"), Failure(RMS$_FNF));
}

TEST_F(Resolver, UnderstandsVersions) {
  EXPECT_EQ(Find("DATA.TXT;7"), "work/data.txt");
  EXPECT_EQ(Find("DATA.TXT.7"), "work/data.txt");
  EXPECT_EQ(Find("DATA.TXT;-1"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("prog.c"), "work/PROG.C;12");
  EXPECT_EQ(Find("prog.c;3"), "work/PROG.C;3");
  EXPECT_EQ(Find("prog.c;-1"), "work/PROG.C;3");
  EXPECT_EQ(Find("prog.c;4"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("LIBM.SO.6"), "work/libm.so.6");
  EXPECT_EQ(Create("log.2024.01"), "work/log.2024.01");
}

TEST_F(Resolver, TranslatesLogicalNames) {
  names_["ROOT"] = {"TOP:[WORK.]"};
  names_["SUB"] = {SpecOf("work/Sub/")};
  names_["ALIAS"] = {"OTHER"};
  names_["JOB"] = {"ALIAS:JOB"};
  names_["IMAGE"] = {top_ + "work/worker"};
  EXPECT_EQ(Find("ROOT:[SUB.DEEP]X.DAT"), "work/Sub/deep/X.DAT");
  EXPECT_EQ(Find("ROOT:[000000]DATA.TXT"), "work/data.txt");
  EXPECT_EQ(Find("sub:[.deep]x.dat"), "work/Sub/deep/X.DAT");
  EXPECT_EQ(Find("SUB:[DEEP]X.DAT"), Failure(RMS$_DIR));
  EXPECT_EQ(Find("job", ".COM"), "other/job.com");
  EXPECT_EQ(Find("JOB:", ".COM"), "other/job.com");
  EXPECT_EQ(Find("IMAGE", ".COM"), "work/worker");
  EXPECT_EQ(Find("OTHER:"), "other");
  EXPECT_EQ(Find("_OTHER:JOB.COM"), Failure(RMS$_DEV));
}

TEST_F(Resolver, SearchesAListAndCreatesInItsFirstPlace) {
  names_["LIST"] = {"[.SUB]", "QQA0:", "/no/such/directory", "OTHER:"};
  EXPECT_EQ(Find("LIST:JOB.COM"), "other/job.com");
  EXPECT_EQ(Find("TOOL", "LIST:.EXE"), "other/tool.exe");
  EXPECT_EQ(Find("LIST:NONE"), Failure(RMS$_FNF));
  EXPECT_EQ(Create("LIST:JOB.COM"), "work/Sub/JOB.COM");
}

TEST_F(Resolver, StopsALoopOfNames) {
  names_["A"] = {"B:", "B:"};
  names_["B"] = {"A:", "A:"};
  EXPECT_EQ(Find("A:X"), Failure(RMS$_LNE));
}

TEST_F(Resolver, RecognizesDevices) {
  names_["SYS$OUTPUT"] = {"_TTA1:"};
  names_["BOX"] = {"MBA12:"};
  EXPECT_EQ(Create("SYS$OUTPUT", ".LOG"), "TTA1");
  EXPECT_EQ(Find("BOX:"), "MBA12");
  EXPECT_EQ(Find("_NLA0:[DIR]FILE.TXT"), "/dev/null");
  EXPECT_EQ(Create("nl:"), "/dev/null");
}

TEST_F(Resolver, CreatesInTheCaseGivenUnlessTheFileExists) {
  EXPECT_EQ(Create("DATA.TXT;2"), "work/data.txt");
  EXPECT_EQ(Create("[.SUB]NEW", ".LOG"), "work/Sub/NEW.LOG");
  EXPECT_EQ(Create("worker", ".LOG"), "work/worker.log");
  EXPECT_EQ(Create("WORKER.EXE"), "work/WORKER.EXE");
  EXPECT_EQ(Create("[.NONE]NEW"), Failure(RMS$_DNF));
}

TEST_F(Resolver, TakesALinuxPathAsItStands) {
  EXPECT_EQ(ResolveFile("./worker", "X:.EXE", FileIntent::kExisting, nullptr)->path,
            top_ + "work/worker");
  EXPECT_EQ(Find("./WORKER"), Failure(RMS$_FNF));
  EXPECT_EQ(Find("./worker\0x"s), Failure(RMS$_SYN));
  EXPECT_EQ(Create("none/x"), Failure(RMS$_DNF));
  EXPECT_EQ(Create("Sub/[a];*", ".LOG"), "work/Sub/[a];*");
}

}  // namespace
}  // namespace starlet
