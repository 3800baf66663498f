#include "runtime/devices/standard_files.h"

#include <rmsdef.h>
#include <unistd.h>

#include <cerrno>

#include "runtime/calls/service_scope.h"

namespace starlet {

Status PutLine(std::FILE* stream, std::string_view line) {
  // An AST that printed while this write was blocked would find the stream's buffer half emptied.
  const ServiceScope hold_asts;
  // What the program has printed so far comes first, on whichever stream this line goes to.
  if (stream != stdout) std::fflush(stdout);
  const std::string record = std::string(line) + '\n';
  if (std::fwrite(record.data(), record.size(), 1, stream) == 1 && std::fflush(stream) == 0) {
    return kNormal;
  }
  return errno == ENOSPC ? Status{RMS$_FUL} : Status{RMS$_WER};
}

Result<std::string> GetLine(std::string_view prompt) {
  if (!prompt.empty() && isatty(STDIN_FILENO)) {
    std::fflush(stdout);
    std::FILE* const terminal = isatty(STDOUT_FILENO) ? stdout : stderr;
    std::fwrite(prompt.data(), prompt.size(), 1, terminal);
    std::fflush(terminal);
  }
  // The end of file is a record on a terminal or a mailbox, and more may follow it.
  std::clearerr(stdin);
  std::string line;
  for (int c = 0; (c = std::getc(stdin)) != '\n';) {
    if (c != EOF) {
      line += static_cast<char>(c);
    } else if (std::feof(stdin)) {
      if (line.empty()) return Status{RMS$_EOF};
      break;
    } else if (errno == EINTR) {
      std::clearerr(stdin);
    } else {
      return Status{RMS$_RER};
    }
  }
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

}  // namespace starlet
