// Privileges by name.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/status.h"
#include "model/security/privileges.h"

namespace starlet::dcl {

// Every name with and without NO, for a syntax table. It includes ALL.
std::string_view PrivilegeKeywords();

// What a list such as (NOALL, TMPMBX) asks for. A later name overrides an earlier one.
struct PrivilegeChange {
  explicit PrivilegeChange(std::span<const std::string> keywords);

  Privileges enable;
  Privileges disable;
};

// Changes the process's privileges for good. The result is SS$_NOTALLPRIV if some were refused.
Status SetPrivileges(const PrivilegeChange& change);

}  // namespace starlet::dcl
