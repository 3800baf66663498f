#include "dcl/commands/process/privileges.h"

#include "dcl/session/session.h"

namespace starlet::dcl {
namespace {

struct Alias {
  std::string_view name;
  Privileges mask;
};

constexpr Privileges kNamedPrivileges{(std::uint64_t{1} << kPrivilegeNames.size()) - 1};
constexpr Alias kAliases[] = {{"ALL", kNamedPrivileges}, {"DETACH", kImpersonate}};

Privileges MaskOf(std::string_view name) {
  for (const Alias& alias : kAliases) {
    if (alias.name == name) return alias.mask;
  }
  const auto found = std::find(kPrivilegeNames.begin(), kPrivilegeNames.end(), name);
  return {std::uint64_t{1} << (found - kPrivilegeNames.begin())};
}

Value HasPrivileges(Session&, const Arguments& arguments) {
  const PrivilegeChange wanted(arguments.List(0));
  const auto held = OwnItem(JPI$_CURPRIV).As<Privileges>();
  return Value::Truth(held.HasAll(wanted.enable) &&
                      !held.HasAny(wanted.disable & kNamedPrivileges));
}

// The result says how the privileges named were before, so it can be passed back to restore them.
Value ChangePrivileges(Session&, const Arguments& arguments) {
  const auto held = OwnItem(JPI$_PROCPRIV).As<Privileges>();
  const std::vector<std::string> names = arguments.List(0);
  std::string before;
  for (const std::string& name : names) {
    const PrivilegeChange one(std::span(&name, 1));
    for (std::size_t bit = 0; bit < kPrivilegeNames.size(); ++bit) {
      const Privileges mask{std::uint64_t{1} << bit};
      if (!(one.enable | one.disable).HasAny(mask)) continue;
      before.append(before.empty() ? "" : ",").append(held.HasAny(mask) ? "" : "NO");
      before += kPrivilegeNames[bit];
    }
  }
  SetPrivileges(PrivilegeChange(names)).Ignore();
  return before;
}

}  // namespace

void AddPrivilegeLexicals(Session& session) {
  session.dcl.Add(session, Lexicals{
                               {{"F$PRIVILEGE", "V"}, HasPrivileges},
                               {{"F$SETPRV", "V"}, ChangePrivileges},
                           });
}

std::string_view PrivilegeKeywords() {
  static const std::string keywords = [] {
    std::string text;
    const auto add = [&](std::string_view name) {
      text.append(name).append(" NO").append(name) += ' ';
    };
    for (const Alias& alias : kAliases) add(alias.name);
    for (const std::string_view name : kPrivilegeNames) add(name);
    return text;
  }();
  return keywords;
}

PrivilegeChange::PrivilegeChange(std::span<const std::string> keywords) {
  for (const std::string& keyword : keywords) {
    std::string_view name = MatchKeyword(keyword, PrivilegeKeywords());
    const bool negated = TakePrefix(name, "NO");
    const Privileges mask = negated && name == "ALL" ? kAllPrivileges : MaskOf(name);
    enable = negated ? enable & ~mask : enable | mask;
    disable = negated ? disable | mask : disable & ~mask;
  }
}

Status SetPrivileges(const PrivilegeChange& change) {
  constexpr int kPermanently = 1;
  const Status status = StatusOf(sys$setprv(1, &change.enable, kPermanently));
  Check(status);
  Check(sys$setprv(0, &change.disable, kPermanently));
  return status;
}

}  // namespace starlet::dcl
