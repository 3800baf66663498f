#include "testing/options.h"

#include <testing.h>
#include <unistd.h>

#include <algorithm>

#include "base/ascii.h"
#include "model/machine.h"
#include "model/security/privileges.h"
#include "model/security/uic_range.h"

namespace starlet::testing {
namespace {

constexpr std::size_t kLargestOptions = 4096;

// A program from a later release may pass more members, so long as it has set none of them.
Result<starlet$test_options> ReadOptions(Address address) {
  if (address == Address{}) return starlet$test_options{};
  const std::size_t size = TRY(Caller<std::uint32_t>(address).Read());
  if (size < sizeof(starlet$test_options) || size > kLargestOptions) return kBadParam;
  const std::string bytes = TRY(ReadBytes(address, size));
  if (bytes.find_first_not_of('\0', sizeof(starlet$test_options)) != bytes.npos) return kBadParam;
  return Caller<starlet$test_options>(address).Read();
}

std::string ListOf(Privileges privileges) {
  if (privileges == kAllPrivileges) return "['ALL']";
  std::string list = "[";
  for (std::size_t bit = 0; bit < kPrivilegeNames.size(); ++bit) {
    if (privileges.HasAny({1ULL << bit})) list.append("'").append(kPrivilegeNames[bit]) += "',";
  }
  return list + ']';
}

// With no account, the caller is the system manager.
Result<std::string> AccountFor(const starlet$test_options& options) {
  const Caller<Privileges> enabled_mask(AddressOf(options.privileges));
  const Caller<Privileges> authorized_mask(AddressOf(options.authorized));
  if (options.uic == 0 && !enabled_mask.given() && !authorized_mask.given()) return "";

  const Uic uic = options.uic != 0 ? UicOf(options.uic) : kManagersUic;
  const Privileges enabled = TRY(enabled_mask.ReadOr(TRY(authorized_mask.ReadOr(kAllPrivileges))));
  const Privileges authorized = TRY(authorized_mask.ReadOr(enabled));
  if (uic.group == 0 || uic.group > kLastGroup || uic.member > kLastMember ||
      !authorized.HasAll(enabled)) {
    return kBadParam;
  }
  return "[[account]]\nuser = " + std::to_string(geteuid()) +  //
         "\nuic = '[" + FormatUnsigned(uic.group, 8) + ',' + FormatUnsigned(uic.member, 8) + "]'" +
         "\nauthorized_privileges = " + ListOf(authorized) +
         "\ndefault_privileges = " + ListOf(enabled) + '\n';
}

}  // namespace

Result<BootOptions> ReadBootOptions(Address address) {
  const starlet$test_options options = TRY(ReadOptions(address));
  if (options.cpus > kMaxCpus || options.rads > std::clamp(options.cpus, 1U, kMaxRads)) {
    return kBadParam;
  }
  std::vector<std::string> arguments;
  if (options.cpus != 0) arguments.push_back("--cpus=" + std::to_string(options.cpus));
  if (options.rads != 0) arguments.push_back("--rads=" + std::to_string(options.rads));
  auto account = TRY(AccountFor(options));
  return BootOptions{std::move(arguments), std::move(account)};
}

}  // namespace starlet::testing
