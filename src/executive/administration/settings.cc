#include "executive/administration/settings.h"

#include <grp.h>
#include <pwd.h>
#include <toml++/toml.h>

#include <algorithm>
#include <map>

#include "base/ascii.h"

namespace starlet::executive {
namespace {

struct Setting {
  std::string_view name;
  std::uint32_t Parameters::*field;
  std::uint32_t least = 1;
  std::uint32_t greatest = INT32_MAX;
};

constexpr Setting kParameters[] = {
#define PARAMETER(name, initial, least, greatest) {#name, &Parameters::name, least, greatest},
#include "model/parameters.def"
#undef PARAMETER
};

struct QuotaName {
  std::string_view name;
  Quota quota;
  std::uint32_t greatest = INT32_MAX;
};

constexpr QuotaName kQuotas[] = {
    {"ASTLM", Quota::kAsts, INT16_MAX},      {"BIOLM", Quota::kBufferedIo, INT16_MAX},
    {"BYTLM", Quota::kBufferBytes},          {"CPULM", Quota::kCpuTime},
    {"DIOLM", Quota::kDirectIo, INT16_MAX},  {"ENQLM", Quota::kLocks},
    {"FILLM", Quota::kOpenFiles, INT16_MAX}, {"JTQUOTA", Quota::kJobTableBytes},
    {"PGFLQUOTA", Quota::kPageFile},         {"PRCLM", Quota::kSubprocesses, INT16_MAX},
    {"TQELM", Quota::kTimers, INT16_MAX},    {"WSDEFAULT", Quota::kWorkingSetDefault},
    {"WSEXTENT", Quota::kWorkingSetExtent},  {"WSQUOTA", Quota::kWorkingSetQuota}};

// Abandons the value that is being read.
struct Mistake {
  toml::source_index line;
  std::string cause;
};

std::string Quoted(std::string_view text) { return '"' + std::string(text) + '"'; }

// A key and what it was given. Keys, like VMS's names, may be in either case.
class Value {
 public:
  Value(std::string_view key, const toml::node& node) : key_(key), node_(&node) {}

  std::string_view key() const { return key_; }
  toml::source_index line() const { return node_->source().begin.line; }
  bool is(std::string_view name) const { return EqualsCaseBlind(key_, name); }
  bool is_integer() const { return node_->is_integer(); }

  [[noreturn]] void Reject(const std::string& cause) const { throw Mistake{line(), cause}; }
  [[noreturn]] void MustBe(const std::string& what) const {
    Reject(std::string(key_) + " must be " + what);
  }

  std::uint32_t Integer(std::uint32_t least, std::uint32_t greatest) const {
    const auto* number = node_->as_integer();
    if (number == nullptr || number->get() < least || number->get() > greatest) {
      MustBe("a whole number from " + std::to_string(least) + " to " + std::to_string(greatest));
    }
    return static_cast<std::uint32_t>(number->get());
  }

  bool Boolean() const { return As<bool>("true or false").get(); }

  const std::string& Text() const {
    const std::string& text = As<std::string>("a string in quotes").get();
    if (std::any_of(text.begin(), text.end(), IsControl)) MustBe("free of control characters");
    return text;
  }

  std::vector<Value> Elements(const char* what) const {
    std::vector<Value> elements;
    for (const toml::node& element : As<toml::array>(what)) elements.emplace_back(key_, element);
    return elements;
  }

  std::vector<Value> Members() const {
    std::vector<Value> members;
    for (const auto& [key, node] : As<toml::table>("a table")) {
      const Value member(key, node);
      for (const Value& other : members) {
        if (other.is(key)) member.Reject(Quoted(key) + " is given twice");
      }
      members.push_back(member);
    }
    return members;
  }

  template <typename Row, std::size_t N>
  const Row& RowIn(const Row (&rows)[N], const char* kind) const {
    for (const Row& row : rows) {
      if (is(row.name)) return row;
    }
    Reject(Quoted(key_) + " is not a " + kind);
  }

 private:
  template <typename T>
  auto As(const char* what) const -> decltype(*std::declval<const toml::node&>().as<T>()) {
    if (!node_->is<T>()) MustBe(what);
    return *node_->as<T>();
  }

  std::string_view key_;
  const toml::node* node_;
};

std::string ReadName(const Value& value, std::size_t longest, std::string_view also) {
  const std::string& name = value.Text();
  const auto allowed = [&](char c) {
    return IsLetter(c) || IsDigit(c) || also.find(c) != std::string_view::npos;
  };
  if (name.empty() || name.size() > longest || !std::all_of(name.begin(), name.end(), allowed)) {
    value.MustBe("1 to " + std::to_string(longest) +
                 (also.empty() ? " letters and digits" : " letters, digits, $ and _"));
  }
  return Upcase(name);
}

// "[200,1]", or "[200,*]" to give each user a member number of their own.
void ReadUic(const Value& value, AccountEntry& entry) {
  std::string_view text = TrimBlanks(value.Text());
  const auto take = [&text](char end) {
    return TrimBlanks(TakeWhile(text, [end](char c) { return c != end; }));
  };
  const bool opened = TakePrefix(text, "[");
  const std::uint64_t group = ParseUnsigned(take(','), 8).value_or(0);
  const std::string_view member = TakePrefix(text, ",") ? take(']') : "";
  const std::uint64_t number = ParseUnsigned(member, 8).value_or(UINT64_MAX);
  if (!opened || text != "]" || group < 1 || group > kLastGroup ||
      (member != "*" && number > kLastMember)) {
    value.MustBe(R"("[group,member]" or "[group,*]", in octal, from [1,0] to [37776,177776])");
  }
  entry.group = static_cast<std::uint16_t>(group);
  if (member != "*") entry.member = static_cast<std::uint16_t>(number);
}

Privileges ReadPrivileges(const Value& list) {
  Privileges privileges;
  for (const Value& element : list.Elements(R"(a list, such as ["TMPMBX", "NETMBX"])")) {
    std::string name = Upcase(element.Text());
    if (name == "DETACH") name = "IMPERSONATE";  // Its older name.
    const auto* found = std::find(kPrivilegeNames.begin(), kPrivilegeNames.end(), name);
    if (name == "ALL") {
      privileges = kAllPrivileges;
    } else if (found != kPrivilegeNames.end()) {
      privileges.bits |= std::uint64_t{1} << (found - kPrivilegeNames.begin());
    } else {
      element.Reject(Quoted(element.Text()) + " is not a privilege");
    }
  }
  return privileges;
}

decltype(AccountEntry::holder) ReadHolder(const Value& value) {
  const bool is_user = value.is("user");
  if (value.is_integer()) {
    const std::uint32_t id = value.Integer(0, UINT32_MAX - 1);
    if (is_user) return UserId{id};
    return GroupId{id};
  }
  const std::string& name = value.Text();
  if (is_user && name == "*") return Everyone{};
  if (const passwd* user = is_user ? getpwnam(name.c_str()) : nullptr) return UserId{user->pw_uid};
  if (const group* found = is_user ? nullptr : getgrnam(name.c_str()))
    return GroupId{found->gr_gid};
  value.Reject("Linux has no " + Downcase(value.key()) + ' ' + Quoted(name) +
               (ParseUnsigned(name) ? "; a number takes no quotes" : ""));
}

// Reads all that it can, so that one run finds every mistake.
class FileReader {
 public:
  explicit FileReader(Settings& settings) : settings_(settings) {}

  std::multimap<toml::source_index, std::string> Read(const toml::table& file) && {
    ForEach({Value("", file)}, [this](const Value& whole) {
      ForEach(whole.Members(), [this](const Value& value) { ReadSection(value); });
    });
    return std::move(mistakes_);
  }

 private:
  template <typename Visit>
  void ForEach(const std::vector<Value>& values, Visit visit) {
    for (const Value& value : values) {
      try {
        visit(value);
      } catch (const Mistake& mistake) {
        mistakes_.emplace(mistake.line, mistake.cause);
      }
    }
  }

  void ReadSection(const Value& value) {
    if (value.is("node")) {
      ReadNode(value);
    } else if (value.is("architecture")) {
      settings_.architecture = ArchitectureNamed(value.Text());
      if (settings_.architecture == nullptr) value.MustBe(std::string(kArchitectureChoices));
    } else if (value.is("parameters")) {
      ForEach(value.Members(), [this](const Value& one) { ReadParameter(one); });
    } else if (value.is("limits")) {
      ForEach(value.Members(), [this](const Value& one) { ReadLimit(one); });
    } else if (value.is("account")) {
      ForEach(value.Elements("written [[account]]"),
              [this](const Value& one) { ReadAccount(one); });
    } else {
      value.Reject(Quoted(value.key()) +
                   " is not node, architecture, [parameters], [limits] or [[account]]");
    }
  }

  void ReadNode(const Value& value) {
    if (std::exchange(named_node_, true)) value.Reject("node and SCSNODE are one setting");
    settings_.node = NodeName(ReadName(value, 6, ""));
  }

  void ReadParameter(const Value& value) {
    if (value.is("SCSNODE")) return ReadNode(value);
    const Setting& row = value.RowIn(kParameters, "system parameter that can be set");
    settings_.parameters.*row.field = value.Integer(row.least, row.greatest);
  }

  void ReadLimit(const Value& value) {
    for (const kernel::Allowance* allowance : AllAllowances()) {
      if (!value.is(allowance->name)) continue;
      return settings_.limits.Set(*allowance, value.Integer(allowance->least, INT32_MAX));
    }
    value.Reject(Quoted(value.key()) + " is not a limit");
  }

  void ReadAccount(const Value& table) {
    const std::vector<Value> members = table.Members();
    const std::size_t earlier_mistakes = mistakes_.size();
    AccountEntry entry;
    ForEach(members, [&](const Value& value) { ReadField(value, entry); });

    const auto names_holder = [](const Value& one) { return one.is("user") || one.is("group"); };
    if (std::count_if(members.begin(), members.end(), names_holder) != 1) {
      table.Reject("an account needs either a user or a group");
    }
    if (mistakes_.size() > earlier_mistakes) return;
    if (entry.authorized && entry.enabled && !entry.authorized->HasAll(*entry.enabled)) {
      table.Reject("this account has a default privilege that is not authorized");
    }
    for (const AccountEntry& other : settings_.accounts) {
      if (other.holder == entry.holder) table.Reject("an earlier account has this user or group");
      if (entry.username && other.username == entry.username) {
        table.Reject("an earlier account has the username " + Quoted(entry.username->view()));
      }
    }
    settings_.accounts.push_back(std::move(entry));
  }

  void ReadField(const Value& value, AccountEntry& entry) {
    if (value.is("user") || value.is("group")) {
      entry.holder = ReadHolder(value);
    } else if (value.is("disabled")) {
      entry.disabled = value.Boolean();
    } else if (value.is("username")) {
      entry.username = Username(ReadName(value, Username::kLongest, "$_"));
    } else if (value.is("account")) {
      entry.name = AccountName(ReadName(value, AccountName::kLongest, "$_"));
    } else if (value.is("uic")) {
      ReadUic(value, entry);
    } else if (value.is("authorized_privileges")) {
      entry.authorized = ReadPrivileges(value);
    } else if (value.is("default_privileges")) {
      entry.enabled = ReadPrivileges(value);
    } else if (value.is("priority")) {
      entry.priority = static_cast<std::uint8_t>(value.Integer(0, kHighestPriority));
    } else if (value.is("max_detached")) {
      entry.max_detached = value.Integer(0, UINT16_MAX);
    } else if (value.is("home")) {
      if (!value.Text().starts_with('/')) value.MustBe("an absolute Linux path");
      entry.home = value.Text();
    } else if (value.is("quotas")) {
      ForEach(value.Members(), [&](const Value& quota) {
        const QuotaName& row = quota.RowIn(kQuotas, "quota");
        entry.quotas.push_back({row.quota, quota.Integer(0, row.greatest)});
      });
    } else {
      value.Reject(Quoted(value.key()) + " is not something that an account has");
    }
  }

  Settings& settings_;
  bool named_node_ = false;
  std::multimap<toml::source_index, std::string> mistakes_;
};

}  // namespace

std::vector<std::string> ParseSettings(std::string_view text, std::string_view path,
                                       Settings& settings) {
  std::vector<std::string> lines;
  const auto report = [&](toml::source_index line, std::string_view cause) {
    lines.push_back((std::string(path) + ':' + std::to_string(line) + ": ").append(cause));
  };
  if (text.substr(0, 4).find('\0') != std::string_view::npos) {
    report(1, "the file is in UTF-16 or UTF-32; save it as UTF-8");
    return lines;
  }
  try {
    for (const auto& [line, cause] : FileReader(settings).Read(toml::parse(text))) {
      report(line, cause);
    }
  } catch (const toml::parse_error& error) {
    report(error.source().begin.line, error.description());
  }
  return lines;
}

}  // namespace starlet::executive
