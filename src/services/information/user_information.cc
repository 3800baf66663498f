// $GETUAI.

#include <uaidef.h>

#include "base/ascii.h"
#include "protocol/requests/process.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"
#include "services/item_list.h"
#include "text/file_spec.h"

namespace starlet {
namespace {

constexpr std::size_t kNameField = 32;

ItemValue Padded(std::string_view text, std::size_t size) {
  ItemValue field(text);
  field.resize(std::max(size, text.size()), ' ');
  return field;
}

ItemValue CountedString(std::string_view text) {
  text = text.substr(0, UINT8_MAX);
  return static_cast<char>(text.size()) + ItemValue(text);
}

ItemValue Word(std::uint32_t value) {
  return BytesOf(static_cast<std::uint16_t>(std::min<std::uint32_t>(value, UINT16_MAX)));
}

Result<ItemValue> AccountItem(const Account& account, int code) {
  const Quotas& quotas = account.quotas;
  const FileSpec home =
      FileSpecOfPath(account.home.ends_with('/') ? account.home : account.home + '/');
  // clang-format off
  switch (code) {
    case UAI$_USERNAME:  return Padded(account.username.view(), kNameField);
    case UAI$_ACCOUNT:   return Padded(account.name.view(), kNameField);
    case UAI$_OWNER:     return CountedString(account.username.view());
    case UAI$_UIC:       return Longword(account.uic.longword());
    case UAI$_GRP:       return Word(account.uic.group);
    case UAI$_MEM:       return Word(account.uic.member);
    case UAI$_DEFDEV:    return CountedString(FormatFileSpec({.device = home.device}));
    case UAI$_DEFDIR:    return CountedString(FormatFileSpec({.directory = home.directory}));
    case UAI$_DEFCLI:    return CountedString("DCL");
    case UAI$_CLITABLES:
    case UAI$_LGICMD:    return CountedString("");
    case UAI$_PRIV:      return BytesOf(account.authorized);
    case UAI$_DEF_PRIV:  return BytesOf(account.enabled);
    case UAI$_PRI:       return BytesOf(account.priority);
    case UAI$_MAXDETACH: return Word(account.max_detached);
    case UAI$_ASTLM:     return Word(quotas[Quota::kAsts]);
    case UAI$_BIOLM:     return Word(quotas[Quota::kBufferedIo]);
    case UAI$_DIOLM:     return Word(quotas[Quota::kDirectIo]);
    case UAI$_ENQLM:     return Word(quotas[Quota::kLocks]);
    case UAI$_FILLM:     return Word(quotas[Quota::kOpenFiles]);
    case UAI$_PRCCNT:    return Word(quotas[Quota::kSubprocesses]);
    case UAI$_TQCNT:     return Word(quotas[Quota::kTimers]);
    case UAI$_BYTLM:     return Longword(quotas[Quota::kBufferBytes]);
    case UAI$_CPUTIM:    return Longword(quotas[Quota::kCpuTime]);
    case UAI$_JTQUOTA:   return Longword(quotas[Quota::kJobTableBytes]);
    case UAI$_PGFLQUOTA: return Longword(quotas[Quota::kPageFile]);
    case UAI$_DFWSCNT:   return Longword(quotas[Quota::kWorkingSetDefault]);
    case UAI$_WSQUOTA:   return Longword(quotas[Quota::kWorkingSetQuota]);
    case UAI$_WSEXTENT:  return Longword(quotas[Quota::kWorkingSetExtent]);

    // Logging in is Linux's business, so no account is restricted or expires.
    case UAI$_USER_DATA:   return ItemValue();
    case UAI$_PRIMEDAYS:
    case UAI$_QUEPRI:      return ItemValue(1, 0);
    case UAI$_LOGFAILS:
    case UAI$_MAXJOBS:
    case UAI$_MAXACCTJOBS:
    case UAI$_SHRFILLM:    return Word(0);
    case UAI$_BATCH_ACCESS_P:   case UAI$_BATCH_ACCESS_S:
    case UAI$_DIALUP_ACCESS_P:  case UAI$_DIALUP_ACCESS_S:
    case UAI$_LOCAL_ACCESS_P:   case UAI$_LOCAL_ACCESS_S:
    case UAI$_NETWORK_ACCESS_P: case UAI$_NETWORK_ACCESS_S:
    case UAI$_REMOTE_ACCESS_P:  case UAI$_REMOTE_ACCESS_S:
                           return ItemValue(3, 0);
    case UAI$_FLAGS:
    case UAI$_PBYTLM:      return Longword(0);
    case UAI$_EXPIRATION:
    case UAI$_LASTLOGIN_I:
    case UAI$_LASTLOGIN_N:
    case UAI$_PWD_DATE:
    case UAI$_PWD_LIFETIME: return BytesOf(Time{});
    default:               return kBadParam;
  }
  // clang-format on
}

// The manual reserves the event flag, the status block and the AST.
Status GetUserInformation(std::uint32_t /*efn*/, Address /*contxt*/, Descriptor usrnam,
                          ItemList itmlst) {
  const std::string name = Upcase(TrimTrailingBlanks(TRY(usrnam.Read())));
  if (name.size() > Username::kLongest) return kBadParam;
  const Account account = TRY(Call(protocol::ReadAccount{Username(name)}));
  // For this service an item code of zero ends the list, whatever the length beside it.
  for (std::optional<Item> item; (item = TRY(itmlst.Next())) && item->code != 0;) {
    TRY(item->Fill(TRY(AccountItem(account, item->code))));
  }
  return kNormal;
}

}  // namespace

STARLET_ROUTINE(sys$getuai, GetUserInformation);

}  // namespace starlet
