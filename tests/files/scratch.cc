#include "scratch.h"

#include <unistd.h>

#include <filesystem>
#include <set>

#include "rms/names/search.h"

namespace starlet::files {
namespace {

unsigned FailureOf(Status status) { return status.ok() ? 0 : status.value(); }

void AddWord(std::string& words, const std::string& word) {
  words += (words.empty() ? "" : " ") + word;
}

}  // namespace

void InScratch::SetUp() {
  std::string pattern = testing::TempDir() + "starlet.XXXXXX";
  ASSERT_EQ(chdir(mkdtemp(pattern.data())), 0);
  top_ = *WorkingDirectory();
}

void InScratch::TearDown() { std::filesystem::remove_all(top_); }

Places Named(const std::string& spec) {
  return *Expand({.spec = spec}, [](std::string_view) { return std::vector<Equivalence>(); });
}

unsigned Write(const std::string& spec, const std::string& text, CreateOptions options) {
  options.prepare = [&](int fd) { return os::WriteAll(fd, text) ? kNormal : kAbort; };
  return FailureOf(CreateFile(Named(spec), options).status());
}

unsigned Erase(const std::string& spec) {
  const Result<FoundFile> file = FindFile(Named(spec));
  return FailureOf(file.ok() ? EraseFile(*file) : file.status());
}

unsigned Rename(const std::string& from, const std::string& to) {
  const Result<FoundFile> file = FindFile(Named(from));
  return FailureOf(file.ok() ? RenameFile(*file, Named(to).front()).status() : file.status());
}

std::string Read(const std::string& spec) {
  const Result<OpenedFile> file = OpenFile(Named(spec), O_RDONLY);
  return file.ok() ? os::ReadAll(file->fd.get()).value_or("?") : "?";
}

std::string Found(const std::string& pattern) {
  std::string names;
  FileSearch search(Named(pattern));
  for (Result<FoundFile> file = search.Next(); !search.ended(); file = search.Next()) {
    const NameText text = file.ok() ? TextOf(file->name) : NameText{.name = "?"};
    AddWord(names, text.name + text.type + text.version);
  }
  return names;
}

void Put(const std::string& path, const std::string& text) {
  const os::Fd file = os::Open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  ASSERT_TRUE(file && os::WriteAll(file.get(), text)) << path;
}

std::string Entries(const std::string& directory) {
  std::set<std::string> sorted;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    if (const std::string name = entry.path().filename(); !name.starts_with("crowd"))
      sorted.insert(name);
  }
  std::string names;
  for (const std::string& name : sorted) AddWord(names, name);
  return names;
}

void Crowd(int files) {
  for (int i = 0; i < files; ++i) Put("crowd_of_files_with_long_names_" + std::to_string(i));
}

}  // namespace starlet::files
