// What DCL shares with the image that it runs, and hands on to a subprocess. It lies in a file in
// memory, and a logical name gives that file's path. context_copy.h says how an image changes it.
#pragma once

#include <libclidef.h>
#include <libdef.h>

#include <csignal>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/ascii.h"
#include "base/result.h"
#include "model/logical.h"
#include "model/security/privileges.h"
#include "os/kept_fd.h"
#include "protocol/transport/dcl_definitions.h"
#include "text/messages.h"

namespace starlet::protocol {

inline constexpr std::size_t kLongestSymbolName = 255;
inline constexpr std::size_t kLongestSymbolValue = 8192;

inline constexpr Status kCliError{LIB$_UNECLIERR};
inline constexpr Status kNoCliMemory{LIB$_INSCLIMEM};

struct DclSymbol {
  enum class Table : std::uint8_t {
    kLocal = LIB$K_CLI_LOCAL_SYM,
    kGlobal = LIB$K_CLI_GLOBAL_SYM,
    kOuter,  // Local to a calling procedure, so it can be read but not changed.
  };

  Table table{};
  std::string name;
  std::string value;
  bool is_integer = false;
  std::uint32_t optional_letters = 0;  // How many an abbreviation may leave off.
  STARLET_FIELDS(table, name, value, is_integer, optional_letters)

  friend bool operator==(const DclSymbol&, const DclSymbol&) = default;
};

struct DclContext {
  std::vector<DclSymbol> symbols;  // The local ones of each level, from the innermost outwards.
  std::string arguments;           // Of the foreign command that is running.
  std::string prompt = "$ ";
  bool carriage_control = true;
  bool verify_procedure = false;
  bool verify_image = false;
  std::uint32_t message_parts = kWholeMessage;
  bool has_terminal = false;  // DCL has given the terminal its control keys.
  bool logs_spawn = false;    // SPAWN/LOG: LIB$SPAWN announces the subprocess before it can write.
  bool awaits_spawn = false;  // SPAWN/WAIT: DCL will wait, though LIB$SPAWN is not to.
  STARLET_FIELDS(symbols, arguments, prompt, carriage_control, verify_procedure, verify_image,
                 message_parts, has_terminal, logs_spawn, awaits_spawn)
};

// From LIB$SPAWN to the DCL that it starts, which answers with an empty message in its termination
// mailbox, and goes on when that has been read.
struct SpawnOrder {
  DclContext context;
  std::vector<Translation> names;  // Each table comes before the names in it.
  Privileges privileges;
  std::string command;
  bool has_input = false;
  bool awaited = false;
  DclDefinitions definitions;
  STARLET_FIELDS(context, names, privileges, command, has_input, awaited, definitions)
};

inline NameQuery NameOfContext() { return {"LNM$PROCESS_DIRECTORY", "DCL$CONTEXT"}; }

// What an image leaves for DCL, or for the next image, under a name of the process.
inline constexpr std::string_view kDisabledControlKeys = "DCL$NOCONTROL";
inline constexpr std::string_view kCommonArea = "DCL$COMMON";
inline constexpr std::string_view kNextCommand = "DCL$NEXT_COMMAND";
inline constexpr std::string_view kTerminalCharacteristics = "DCL$TERMINAL";

// In an image's environment: DCL's terminal, which a procedure's data lines may hide from it.
inline constexpr const char* kCommandTerminalVariable = "STARLET_COMMAND_TERMINAL";

// While this exists, ATTACH may give the process the terminal, and then sends it the signal.
inline NameQuery NameOfAttachable(Pid process) {
  return {"LNM$JOB", "DCL$ATTACH_" + FormatUnsigned(Number(process), 16, 8)};
}
inline constexpr int kAttachSignal = SIGWINCH;

inline NameQuery NameOfSpawnOrder(MailboxUnit termination_mailbox) {
  return {"LNM$JOB", "DCL$SPAWN_" + std::to_string(Number(termination_mailbox))};
}

// A file that lasts as long as this object, and that the user's other processes can open.
class MemoryFile {
 public:
  static Result<MemoryFile> Create();
  const std::string& path() const { return path_; }

 private:
  os::KeptFd fd_;
  std::string path_;
};

Status Store(const std::string& path, const DclContext& context);
Status Store(const std::string& path, const SpawnOrder& order);
Status Store(const std::string& path, const DclDefinitions& definitions);
Status Store(const std::string& path, const ImageCommand& command);
Result<DclContext> LoadContext(const std::string& path);
Result<SpawnOrder> LoadSpawnOrder(const std::string& path);
Result<DclDefinitions> LoadDefinitions(const std::string& path);
Result<ImageCommand> LoadImageCommand(const std::string& path);

}  // namespace starlet::protocol
