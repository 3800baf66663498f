#include "programs/launcher/other_user.h"

#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <iterator>
#include <string_view>

#include "runtime/image/execution.h"

namespace starlet::launcher {
namespace {

// For a user whom the user database does not know.
constexpr gid_t kNoGroup = 65534;

bool CarriesOver(const std::string& variable) {
  constexpr std::string_view kKept[] = {"LANG=", "LC_", "TZ=", "PATH=", "LD_LIBRARY_PATH="};
  return std::any_of(std::begin(kKept), std::end(kKept),
                     [&](std::string_view start) { return variable.starts_with(start); });
}

}  // namespace

bool BecomeUser(UserId user) {
  const passwd* login = getpwuid(Number(user));
  const gid_t group = login != nullptr ? login->pw_gid : kNoGroup;
  return (login != nullptr ? initgroups(login->pw_name, group) : setgroups(0, nullptr)) == 0 &&
         setgid(group) == 0 && setuid(Number(user)) == 0;
}

std::vector<std::string> EnvironmentFor(UserId user, const std::vector<std::string>& roots) {
  std::vector<std::string> environment;
  std::copy_if(roots.begin(), roots.end(), std::back_inserter(environment), CarriesOver);
  if (const passwd* login = getpwuid(Number(user))) {
    SetVariable(environment, "HOME", login->pw_dir);
    for (const char* name : {"USER", "LOGNAME"}) SetVariable(environment, name, login->pw_name);
  }
  return environment;
}

}  // namespace starlet::launcher
