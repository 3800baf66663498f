// Who each Linux user is to VMS.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "executive/administration/settings.h"
#include "kernel/database.h"

namespace starlet::executive {

// What Linux says of a client.
struct Credentials {
  UserId user{};
  std::vector<GroupId> groups;
};

class Accounts : public kernel::Authorization {
 public:
  // The user who runs the executive is the system manager, unless an entry says otherwise. Only a
  // shared system admits anyone else.
  explicit Accounts(const Parameters& parameters, std::vector<AccountEntry> entries = {},
                    bool shared = false);

  // Nothing, for a user who may not join this system. One who needs a UIC of their own is given a
  // number for it, which the database keeps.
  std::optional<Account> Admit(const Credentials& client, kernel::Database& db);

  std::optional<Account> Named(const Username& username) const override;
  std::optional<Account> Of(UserId user) const override;
  std::optional<UserId> HolderOf(Uic uic) const override;

 private:
  const AccountEntry* EntryFor(const Credentials& client) const;
  std::optional<std::uint16_t> OwnNumberOf(UserId user, kernel::Database& db) const;
  Account OrdinaryAccount() const;
  const Account& PersonalAccount(UserId user);
  bool IsTaken(const Username& username) const;

  const Parameters parameters_;
  const std::vector<AccountEntry> entries_;
  const bool shared_;
  const UserId owner_;
  const Account manager_;
  std::map<UserId, Account> personal_;
  std::map<UserId, Account> admitted_;
  std::map<Username, Account> named_;
};

}  // namespace starlet::executive
