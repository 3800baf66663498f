// LIB$SPAWN: LOGINOUT in a subprocess, with an order that says what it inherits and is to do.
#include <absl/cleanup/cleanup.h>
#include <accdef.h>
#include <clidef.h>
#include <climsgdef.h>
#include <dvidef.h>
#include <efndef.h>
#include <fcntl.h>
#include <iodef.h>
#include <jpidef.h>
#include <pcbdef.h>
#include <prcdef.h>
#include <rmsdef.h>
#include <starlet.h>

#include <memory>

#include "base/ascii.h"
#include "base/describe.h"
#include "model/quota_list.h"
#include "protocol/requests/names.h"
#include "rms/names/file_resolver.h"
#include "rtl/lib/dcl_context.h"
#include "rtl/string_argument.h"
#include "runtime/devices/devices.h"
#include "runtime/devices/standard_files.h"
#include "runtime/files/logical_names.h"
#include "runtime/link/attachment.h"
#include "services/entry.h"

namespace starlet {
namespace {

using SpawnAst = void (*)(std::uintptr_t);

constexpr std::uint32_t kSpawnFlags = CLI$M_NOWAIT | CLI$M_NOCLISYM | CLI$M_NOLOGNAM |
                                      CLI$M_NOKEYPAD | CLI$M_NOTIFY | CLI$M_NOCONTROL |
                                      CLI$M_TRUSTED | CLI$M_AUTHPRIV | CLI$M_SUBSYSTEM;

template <typename T>
Result<T> CreatorItem(std::uint16_t code) {
  T value{};
  const ItemEntry items[] = {{sizeof value, code, &value}, {}};
  TRY(Status(sys$getjpiw(EFN$C_ENF, nullptr, nullptr, items)));
  return value;
}

// The creator's end of a subprocess: its termination mailbox, and what is to happen at its end.
class Spawned {
 public:
  Spawned() = default;
  Spawned(const Spawned&) = delete;
  Spawned& operator=(const Spawned&) = delete;
  ~Spawned() {
    if (channel_ != 0) sys$dassgn(channel_);
  }

  Result<MailboxUnit> CreateMailbox() {
    constexpr std::uint32_t kOwnerOnly = 0xFF00;
    TRY(Status(sys$crembx(0, &channel_, sizeof message_, 2 * sizeof message_, kOwnerOnly)));
    MailboxUnit unit{};
    const ItemEntry items[] = {{sizeof unit, DVI$_UNIT, &unit}, {}};
    TRY(Status(sys$getdviw(EFN$C_ENF, channel_, nullptr, items)));
    return unit;
  }

  // A subprocess that ends before it has taken its order has failed to start.
  Status AwaitStart() {
    TRY(Read());
    if (iosb_[1] == 0) return kNormal;
    return FinalStatus().ok() ? kAbort : FinalStatus();
  }

  Status AwaitEnd() {
    TRY(Read());
    return completion_status.WriteIfGiven(FinalStatus().value());
  }

  // Reports the end by AST.
  static Status Watch(std::unique_ptr<Spawned> self) {
    TRY(Status(sys$qio(EFN$C_ENF, self->channel_, IO$_READVBLK, self->iosb_, OnEnd, self.get(),
                       &self->message_, sizeof self->message_)));
    static_cast<void>(self.release());
    return kNormal;
  }

  std::string name;
  Caller<std::uint32_t> completion_status;
  std::uint8_t event_flag = EFN$C_ENF;
  SpawnAst ast = nullptr;
  std::uintptr_t ast_argument = 0;
  bool notifies = false;

 private:
  Status Read() {
    TRY(Status(sys$qiow(EFN$C_ENF, channel_, IO$_READVBLK, iosb_, nullptr, 0, &message_,
                        sizeof message_)));
    return Status{iosb_[0]};
  }

  Status FinalStatus() const {
    if (const Status read{iosb_[0]}; !read.ok()) return read;
    return message_.acc$l_finalsts == 0 ? kNormal : Status{message_.acc$l_finalsts};
  }

  static void OnEnd(Spawned* watched) {
    std::unique_ptr<Spawned> self(watched);
    if (self->notifies) {
      os::WriteAll(os::Open("/dev/tty", O_WRONLY | O_NOCTTY).get(),
                   "\r\n\aSubprocess " + self->name + " has completed\r\n");
    }
    self->completion_status.WriteIfGiven(self->FinalStatus().value()).Ignore();
    sys$setef(self->event_flag);
    if (self->ast != nullptr) self->ast(self->ast_argument);
  }

  std::uint16_t channel_ = 0;
  std::uint16_t iosb_[4] = {};
  accdef message_{};
};

// The process's own names in user and supervisor mode, but for those that are confined to it.
Status ListNamesToCopy(const std::string& table, std::vector<Translation>& names) {
  std::vector<std::string> tables;
  for (NameQuery after{table};;) {
    const Result<Translation> name = Call(protocol::NextName{after});
    if (name.status() == kNoLogNam) break;
    TRY(name);
    after = {table, name->name, name->mode};
    if ((name->attributes & LNM$M_TABLE) != 0 && name->name != table) tables.push_back(name->name);
    if (!IsPrivileged(name->mode) && (name->attributes & LNM$M_CONFINE) == 0)
      names.push_back(*name);
  }
  for (const std::string& inner : tables) TRY(ListNamesToCopy(inner, names));
  return kNormal;
}

// A file is looked for now, so that the caller hears of a mistake.
Result<std::string> ResolveStream(std::string_view spec, std::string_view type, FileIntent intent) {
  std::string name = Upcase(spec);
  if (name.ends_with(':')) name.pop_back();
  if (name == "SYS$INPUT") return "_TTA0:";
  if (name == "SYS$OUTPUT") return "_TTA1:";
  const ResolvedFile file = TRY(ResolveFile(spec, type, intent, TranslateForFiles));
  if (!file.device.empty()) return '_' + file.device + ':';
  if (intent == FileIntent::kExisting) return file.path;
  // Only a VMS name makes a new version.
  files::FileName output = TRY(ExpandForgivingly(spec, type, TranslateForFiles)).front();
  if (!output.linux_path.empty() || !output.on_disk()) return file.path;
  output.spec.type = output.spec.type.value_or("");
  return FormatFileSpec(output.spec);
}

Result<QuotaList> NondeductibleQuotas() {
  constexpr std::pair<Quota, std::uint16_t> kInherited[] = {
      {Quota::kAsts, JPI$_ASTLM},
      {Quota::kBufferedIo, JPI$_BIOLM},
      {Quota::kDirectIo, JPI$_DIOLM},
      {Quota::kWorkingSetDefault, JPI$_DFWSCNT},
      {Quota::kWorkingSetQuota, JPI$_WSQUOTA},
      {Quota::kWorkingSetExtent, JPI$_WSEXTENT}};
  QuotaList list;
  for (const auto& [quota, item] : kInherited)
    list.Add(quota, TRY(CreatorItem<std::uint32_t>(item)));
  return list;
}

// The lowest USERNAME_n from `number` on that no process has.
Result<std::string> NextFreeName(unsigned& number) {
  const auto username = TRY(CreatorItem<std::array<char, Username::kLongest>>(JPI$_USERNAME));
  const std::string_view base = TrimTrailingBlanks({username.data(), username.size()});
  for (;;) {
    const std::string suffix = '_' + std::to_string(++number);
    std::string name = std::string(base.substr(0, ProcessName::kLongest - suffix.size())) + suffix;
    const dsc$descriptor_s described = Describe(name);
    const ItemEntry none{};
    const Status status(sys$getjpiw(EFN$C_ENF, nullptr, &described, &none));
    if (!status.ok() && status != kNoPriv) return name;
  }
}

struct Creation {
  std::string name;  // Empty until one is chosen.
  std::string input;
  std::string output;
  MailboxUnit mailbox{};
  Privileges authorized;
};

Result<Pid> CreateSubprocess(Creation& creation) {
  const dsc$descriptor_s image = Describe("SYS$SYSTEM:LOGINOUT.EXE"),
                         input = Describe(creation.input), output = Describe(creation.output);
  const QuotaList quotas = TRY(NondeductibleQuotas());
  const auto priority = TRY(CreatorItem<std::uint32_t>(JPI$_PRIB));
  const std::uint32_t flags =
      (TRY(CreatorItem<std::uint32_t>(JPI$_PARSE_STYLE_PERM)) != 0 ? PRC$M_PARSE_EXTENDED : 0) |
      (TRY(CreatorItem<std::uint32_t>(JPI$_CASE_LOOKUP_PERM)) != 0 ? PRC$M_CASE_SENSITIVE : 0);

  // $CREPRC passes on only the privileges that are enabled.
  Privileges enabled;
  TRY(Status(sys$setprv(1, &creation.authorized, 0, &enabled)));
  const absl::Cleanup restore = [added = creation.authorized & ~enabled] { sys$setprv(0, &added); };

  const bool chooses_name = creation.name.empty();
  for (unsigned number = 0;;) {
    if (chooses_name) creation.name = TRY(NextFreeName(number));
    const dsc$descriptor_s name = Describe(creation.name);
    Pid pid = kNobody;
    const Status status(sys$creprc(&pid, &image, &input, &output, nullptr, &creation.authorized,
                                   quotas.get(), &name, priority, 0, Number(creation.mailbox),
                                   flags));
    if (status.ok()) return pid;
    if (status != kDuplNam || !chooses_name) return status;
  }
}

void Announce(std::uint32_t condition, const std::string& name, unsigned parts) {
  if (parts == 0) return;
  std::string text = MessageFor(Status{condition}, parts, "DCL");
  if (const std::size_t place = text.find("!AS"); place != text.npos) text.replace(place, 3, name);
  PutLine(stdout, text).Ignore();
}

// Returns when the subprocess has taken its order.
Result<Pid> StartSubprocess(Spawned& spawned, Creation creation,
                            const protocol::SpawnOrder& order) {
  creation.mailbox = TRY(spawned.CreateMailbox());
  const protocol::MemoryFile file = TRY(protocol::MemoryFile::Create());
  TRY(protocol::Store(file.path(), order));
  const NameQuery name = protocol::NameOfSpawnOrder(creation.mailbox);
  TRY(Call(protocol::CreateName{name, {{file.path()}}}));
  const absl::Cleanup withdraw = [&] { Call(protocol::DeleteName{name}).Ignore(); };

  std::fflush(stdout);
  const Pid pid = TRY(CreateSubprocess(creation));
  spawned.name = creation.name;
  if (order.context.logs_spawn) {
    Announce(CLI$_SPAWNED, creation.name, order.context.message_parts);
    if (order.awaited) Announce(CLI$_ATTACHED, creation.name, order.context.message_parts);
  }
  TRY(spawned.AwaitStart());
  return pid;
}

Status CheckMaySpawn(std::uint32_t flags, std::string_view cli, std::string_view table) {
  if ((flags & ~kSpawnFlags) != 0) return kInvalidArgument;
  if ((!cli.empty() && cli != "DCL") || (!table.empty() && table != "DCLTABLES")) {
    return Status{RMS$_FNF};
  }
  if ((TRY(CreatorItem<std::uint32_t>(JPI$_STS)) & PCB$M_SSRWAIT) != 0) return Status{CLI$_NOSPAWN};
  const bool may_notify = (flags & CLI$M_NOWAIT) != 0 &&
                          TRY(CreatorItem<std::uint32_t>(JPI$_MODE)) == JPI$K_INTERACTIVE;
  return (flags & CLI$M_NOTIFY) == 0 || may_notify ? kNormal : Status{CLI$_NOTIFY};
}

Result<protocol::SpawnOrder> PrepareOrder(std::uint32_t flags, StringArgument prompt) {
  protocol::SpawnOrder order{.context = TRY(ReadCliContext())};
  order.privileges = TRY(CreatorItem<Privileges>(JPI$_CURPRIV));
  order.awaited = (flags & CLI$M_NOWAIT) == 0 || order.context.awaits_spawn;
  if (prompt.given()) order.context.prompt = TRY(prompt.View());
  if ((flags & CLI$M_NOCONTROL) != 0) order.context.carriage_control = false;
  if ((flags & CLI$M_NOCLISYM) != 0) order.context.symbols.clear();
  order.definitions = TRY(ReadCliDefinitions());
  if ((flags & CLI$M_NOKEYPAD) != 0) order.definitions.keys.clear();
  if ((flags & CLI$M_NOLOGNAM) == 0) TRY(ListNamesToCopy("LNM$PROCESS_DIRECTORY", order.names));
  return order;
}

// A string of fixed length arrives filled out with blanks.
Result<std::string> ReadTrimmed(StringArgument argument) {
  return std::string(TrimTrailingBlanks(TRY(argument.ViewOr(""))));
}

// It is one line, so that text which the program has pasted into it cannot start a second command.
// It may still have the end that fgets left on it.
Result<std::string> ReadCommand(StringArgument argument) {
  const std::string_view text = TRY(argument.ViewOr(""));
  const std::string_view line = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  if (line.find_first_of("\r\n") != line.npos) return kInvalidArgument;
  return std::string(line);
}

Status SpawnSubprocess(StringArgument command, StringArgument input_file,
                       StringArgument output_file, Caller<std::uint32_t> flags_argument,
                       StringArgument process_name, Caller<Pid> pid,
                       Caller<std::uint32_t> completion_status, Caller<std::uint8_t> event_flag,
                       SpawnAst ast, std::uintptr_t ast_argument, StringArgument prompt,
                       StringArgument cli, StringArgument table) {
  // VMS does all this in supervisor mode, where the caller's ASTs are not delivered. They run as
  // the scope ends.
  const ServiceScope scope;
  const absl::Cleanup release = [had_asts = sys$setast(0) == SS$_WASSET] {
    if (had_asts) sys$setast(1);
  };

  const std::uint32_t flags = TRY(flags_argument.ReadOr(0));
  TRY(CheckMaySpawn(flags, TRY(ReadTrimmed(cli)), TRY(ReadTrimmed(table))));
  TRY(pid.ProbeIfGiven());
  TRY(completion_status.ProbeIfGiven());

  const std::string input = TRY(ReadTrimmed(input_file)), output = TRY(ReadTrimmed(output_file));
  protocol::SpawnOrder order = TRY(PrepareOrder(flags, prompt));
  order.command = TRY(ReadCommand(command));
  order.has_input = !input.empty();
  Creation creation{.name = TRY(ReadTrimmed(process_name)), .authorized = order.privileges};
  creation.input =
      TRY(ResolveStream(input.empty() ? "SYS$INPUT" : input, ".COM", FileIntent::kExisting));
  creation.output =
      TRY(ResolveStream(output.empty() ? "SYS$OUTPUT" : output, ".LOG", FileIntent::kCreate));
  if ((flags & CLI$M_AUTHPRIV) != 0)
    creation.authorized = TRY(CreatorItem<Privileges>(JPI$_AUTHPRIV));

  auto spawned = std::make_unique<Spawned>();
  spawned->completion_status = completion_status;
  spawned->event_flag = TRY(event_flag.ReadOr(EFN$C_ENF));
  spawned->ast = ast;
  spawned->ast_argument = ast_argument;
  spawned->notifies = (flags & CLI$M_NOTIFY) != 0;
  if ((flags & CLI$M_NOWAIT) != 0) TRY(Status(sys$clref(spawned->event_flag)));

  TRY(pid.WriteIfGiven(TRY(StartSubprocess(*spawned, std::move(creation), order))));
  return (flags & CLI$M_NOWAIT) != 0 ? Spawned::Watch(std::move(spawned)) : spawned->AwaitEnd();
}

}  // namespace

STARLET_ROUTINE(lib$spawn, SpawnSubprocess);

}  // namespace starlet
