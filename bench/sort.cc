// SORT beside GNU sort: the same file, cores and memory, from the start of each program to its end.
// Run it under `starlet run`.
//
//   sort_bench [MEGABYTES...]
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <vector>

namespace {

enum class Text { kWords, kLog };

// Lines of words, of which some are far more common than others. A log's lines start alike.
void WriteText(const std::string& path, Text kind, std::size_t bytes) {
  std::mt19937_64 random(1);
  std::vector<std::string> words(1 << 16);
  for (std::string& word : words) {
    word.resize(2 + random() % 9);
    for (char& c : word) c = static_cast<char>('a' + random() % 26);
  }
  std::ofstream file(path);
  std::string line;
  for (std::size_t written = 0; written < bytes; written += line.size()) {
    line = kind == Text::kLog ? "2026-10-07 node1 " + std::to_string(random() % 1000000) + ' ' : "";
    for (std::size_t count = 3 + random() % 10; count-- > 0;) {
      line.append(words[random() % (words.size() >> random() % 12)]).append(count > 0 ? " " : "\n");
    }
    file << line;
  }
}

double SecondsToRun(const std::string& command) {
  sync();  // Or one program would wait for what the other had written.
  const auto start = std::chrono::steady_clock::now();
  if (std::system(command.c_str()) != 0) {
    std::fprintf(stderr, "sort_bench: this failed: %s\n", command.c_str());
    std::exit(1);
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void Compare(const std::string& directory, Text kind, std::size_t megabytes, std::size_t memory) {
  cpu_set_t cpus{};
  sched_getaffinity(0, sizeof cpus, &cpus);
  const std::string there = "cd '" + directory + "' && ";
  const std::string size = std::to_string(memory) + "M";
  const std::string ours = there + DCL " -c 'DEFINE SORT$MEMORY " + size +
                           "\nDEFINE SYS$SCRATCH \"" + directory + "/\"\nSORT ./in ./ours'";
  const std::string theirs = there + "LC_ALL=C sort -T . -S " + size +
                             " --parallel=" + std::to_string(std::min(CPU_COUNT(&cpus), 2)) +
                             " -o theirs in";
  constexpr int kRuns = 3;
  std::array<double, kRuns> our_times;
  std::array<double, kRuns> their_times;
  for (int run = 0; run < kRuns; ++run) {
    SecondsToRun(there + "rm -f ours theirs");
    our_times[run] = SecondsToRun(ours);
    their_times[run] = SecondsToRun(theirs);
  }
  SecondsToRun(there + "cmp ours theirs");
  std::ranges::sort(our_times);
  std::ranges::sort(their_times);
  const double ratio = our_times[kRuns / 2] / their_times[kRuns / 2];
  std::printf("| %zu MB of %s | %zu MiB | %.2f s | %.2f s | %.2f× | 0.8×%s |\n", megabytes,
              kind == Text::kLog ? "a log" : "words", memory, our_times[kRuns / 2],
              their_times[kRuns / 2], ratio, ratio > 0.8 ? ", missed" : "");
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<std::size_t> sizes;
  for (int i = 1; i < argc; ++i) sizes.push_back(std::strtoul(argv[i], nullptr, 10));
  if (sizes.empty()) sizes = {100, 1000};
  std::string directory = std::filesystem::temp_directory_path() / "bench.XXXXXX";
  if (std::ranges::count(sizes, 0) != 0 || mkdtemp(directory.data()) == nullptr) {
    std::fputs("Usage: sort_bench [MEGABYTES...], with room in $TMPDIR for four times as much\n",
               stderr);
    return 2;
  }
  std::puts(
      "| Input | Memory | SORT | `LC_ALL=C sort` | Ratio | Target |\n|---|---|---|---|---|---|");
  for (const std::size_t megabytes : sizes) {
    for (const Text kind : {Text::kWords, Text::kLog}) {
      WriteText(directory + "/in", kind, megabytes * 1'000'000);
      Compare(directory, kind, megabytes, 1024);
      if (kind == Text::kWords) Compare(directory, kind, megabytes, 32);
    }
  }
  std::filesystem::remove_all(directory);
  return 0;
}
