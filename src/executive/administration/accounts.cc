#include "executive/administration/accounts.h"

#include <absl/strings/str_cat.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/ascii.h"
#include "kernel/process/creation_quotas.h"

namespace starlet::executive {
namespace {

Account ManagersAccount(const Parameters& parameters) {
  Quotas quotas = kernel::DefaultQuotas(parameters);
  for (const Quota counted :
       {Quota::kAsts, Quota::kBufferedIo, Quota::kDirectIo, Quota::kSubprocesses, Quota::kTimers}) {
    quotas[counted] = 16384;
  }
  quotas[Quota::kBufferBytes] = 128 << 20;
  quotas[Quota::kLocks] = kMostLocks;
  const char* home = std::getenv("HOME");
  return {.username = Username("SYSTEM"),
          .name = AccountName("SYSTEM"),
          .uic = kManagersUic,
          .authorized = kAllPrivileges,
          .enabled = kAllPrivileges,
          .priority = static_cast<std::uint8_t>(parameters.DEFPRI),
          .quotas = quotas,
          .home = home != nullptr ? home : "/"};
}

Account Amend(Account account, const AccountEntry& entry) {
  account.username = entry.username.value_or(account.username);
  account.name = entry.name.value_or(account.name);
  account.uic.group = entry.group.value_or(account.uic.group);
  account.uic.member = entry.member.value_or(account.uic.member);
  account.authorized =
      entry.authorized.value_or(account.authorized | entry.enabled.value_or(Privileges()));
  account.enabled = entry.enabled.value_or(account.enabled & account.authorized);
  account.priority = entry.priority.value_or(account.priority);
  for (const auto& [quota, value] : entry.quotas) account.quotas[quota] = value;
  // As in VMS's authorization file, this figure means no limit.
  if (account.quotas[Quota::kLocks] == INT16_MAX) account.quotas[Quota::kLocks] = kMostLocks;
  account.max_detached = entry.max_detached;
  account.home = entry.home.value_or(account.home);
  return account;
}

// Whether a login name is a username that no other login name, and no "U" and uid, could be.
bool ServesAsUsername(std::string_view login) {
  const auto allowed = [](char c) { return IsLower(c) || IsDigit(c) || c == '_'; };
  return !login.empty() && login.size() <= Username::kLongest &&
         std::all_of(login.begin(), login.end(), allowed) &&
         !(login.starts_with('u') && ParseUnsigned(login.substr(1)));
}

}  // namespace

Accounts::Accounts(const Parameters& parameters, std::vector<AccountEntry> entries, bool shared)
    : parameters_(parameters),
      entries_(std::move(entries)),
      shared_(shared),
      owner_(UserId{geteuid()}),
      manager_(ManagersAccount(parameters)) {
  named_[manager_.username] = manager_;
  for (const AccountEntry& entry : entries_) {
    if (entry.username && entry.member) named_[*entry.username] = Amend(OrdinaryAccount(), entry);
  }
}

std::optional<Account> Accounts::Admit(const Credentials& client, kernel::Database& db) {
  const bool is_owner = client.user == owner_;
  if (!is_owner && !(shared_ && owner_ == kRoot)) return std::nullopt;
  const AccountEntry* found = EntryFor(client);
  const AccountEntry entry = found != nullptr ? *found : AccountEntry();
  if (entry.disabled) return std::nullopt;

  const bool manages = is_owner && (found == nullptr || shared_);
  Account account = Amend(manages ? manager_ : PersonalAccount(client.user), entry);
  if (!entry.member && (entry.group || !manages)) {
    const std::optional<std::uint16_t> number = OwnNumberOf(client.user, db);
    if (!number) return std::nullopt;
    account.uic = entry.group ? Uic{*number, *entry.group} : Uic{1, *number};
  }
  return admitted_[client.user] = named_[account.username] = account;
}

std::optional<Account> Accounts::Named(const Username& username) const {
  const auto found = named_.find(username);
  return found != named_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<Account> Accounts::Of(UserId user) const {
  const auto found = admitted_.find(user);
  return found != admitted_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<UserId> Accounts::HolderOf(Uic uic) const {
  std::vector<UserId> holders;
  for (const AccountEntry& entry : entries_) {
    const auto* user = std::get_if<UserId>(&entry.holder);
    if (user != nullptr && entry.group == uic.group && entry.member == uic.member) {
      holders.push_back(*user);
    }
  }
  // Root has this one with no entry.
  if (uic == manager_.uic) holders.push_back(owner_);
  return shared_ && holders.size() == 1 ? std::optional(holders.front()) : std::nullopt;
}

// A user's own entry comes before the first for one of their groups, and that before everyone's.
const AccountEntry* Accounts::EntryFor(const Credentials& client) const {
  const AccountEntry* best = nullptr;
  for (const AccountEntry& entry : entries_) {
    if (const auto* user = std::get_if<UserId>(&entry.holder)) {
      if (*user == client.user) return &entry;
    } else if (const auto* group = std::get_if<GroupId>(&entry.holder)) {
      const bool belongs = std::count(client.groups.begin(), client.groups.end(), *group) > 0;
      if (belongs && (best == nullptr || std::holds_alternative<Everyone>(best->holder))) {
        best = &entry;
      }
    } else if (best == nullptr) {
      best = &entry;
    }
  }
  // An entry that is meant for many must not lock the manager out of a shared system.
  return shared_ && client.user == owner_ ? nullptr : best;
}

// It is the uid where that can be, so that it stays the same from one boot to the next.
std::optional<std::uint16_t> Accounts::OwnNumberOf(UserId user, kernel::Database& db) const {
  const auto usable = [this](std::uint32_t number) {
    const auto claims = [number](const AccountEntry& entry) {
      return entry.group == number || entry.member == number;
    };
    return number > parameters_.MAXSYSGROUP && number <= kLastGroup &&
           std::none_of(entries_.begin(), entries_.end(), claims);
  };
  if (const std::uint16_t* own = db.user_numbers.Find(user); own && usable(*own)) return *own;

  std::set<std::uint32_t> given;
  for (const auto& [other, number] : db.user_numbers) given.insert(number);
  std::uint32_t number = Number(user);
  for (std::uint32_t next = kLastGroup; !usable(number) || given.contains(number);
       number = next--) {
    if (next == 0) return std::nullopt;
  }
  return db.user_numbers.Edit(user) = static_cast<std::uint16_t>(number);
}

Account Accounts::OrdinaryAccount() const {
  return {.authorized = kTmpMbx | kNetMbx,
          .enabled = kTmpMbx | kNetMbx,
          .priority = static_cast<std::uint8_t>(parameters_.DEFPRI),
          .quotas = kernel::DefaultQuotas(parameters_),
          .home = "/"};
}

// The user database may be on another machine, so it is asked once for each user.
const Account& Accounts::PersonalAccount(UserId user) {
  const auto [place, is_new] = personal_.try_emplace(user, OrdinaryAccount());
  Account& account = place->second;
  if (!is_new) return account;
  account.username = Username(absl::StrCat("U", Number(user)));
  if (const passwd* login = getpwuid(Number(user))) {
    const Username name(Upcase(login->pw_name));
    if (ServesAsUsername(login->pw_name) && !IsTaken(name)) account.username = name;
    account.home = login->pw_dir;
  }
  return account;
}

bool Accounts::IsTaken(const Username& username) const {
  const auto has_it = [&](const AccountEntry& entry) { return entry.username == username; };
  return username == manager_.username || std::any_of(entries_.begin(), entries_.end(), has_it);
}

}  // namespace starlet::executive
