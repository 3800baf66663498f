// The configuration file, which docs/guides/administration.md describes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "executive/administration/limits.h"
#include "model/architecture.h"
#include "model/machine.h"
#include "model/process.h"
#include "model/security/uic_range.h"

namespace starlet::executive {

enum class GroupId : std::uint32_t {};  // Linux's gid
struct Everyone {
  friend bool operator==(Everyone, Everyone) = default;
};

// One [[account]]. What it leaves out is the user's own, or the default.
struct AccountEntry {
  std::variant<UserId, GroupId, Everyone> holder;
  bool disabled = false;
  std::optional<Username> username;
  std::optional<AccountName> name;
  std::optional<std::uint16_t> group;
  std::optional<std::uint16_t> member;
  std::optional<Privileges> authorized;
  std::optional<Privileges> enabled;
  std::optional<std::uint8_t> priority;
  std::vector<QuotaEntry> quotas;
  std::uint32_t max_detached = 0;
  std::optional<std::string> home;
};

struct Settings {
  std::optional<NodeName> node;
  const Architecture* architecture = nullptr;  // By default, the host's.
  Parameters parameters;
  Limits limits;
  std::vector<AccountEntry> accounts;
};

// Adds what a file's text says to `settings`. Returns a line for each mistake, "PATH:LINE: cause".
std::vector<std::string> ParseSettings(std::string_view text, std::string_view path,
                                       Settings& settings);

}  // namespace starlet::executive
