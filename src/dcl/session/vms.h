// The system services that several commands use, in C++'s terms. Each fails the command on an
// error.
#pragma once

#include <descrip.h>
#include <efndef.h>
#include <jpidef.h>
#include <starlet.h>
#include <syidef.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/cpu_set.h"
#include "base/describe.h"
#include "dcl/language/command.h"
#include "dcl/language/scanner.h"
#include "dcl/language/value.h"
#include "model/logical.h"
#include "text/messages.h"

namespace starlet::dcl {

// A string passed by descriptor. It refers to the string, which must outlive it.
class Described {
 public:
  explicit Described(std::string_view text) : descriptor_(Describe(text)) {}

  dsc$descriptor_s* get() { return &descriptor_; }
  dsc$descriptor_s* unless_empty() { return descriptor_.dsc$w_length == 0 ? nullptr : get(); }

 private:
  dsc$descriptor_s descriptor_;
};

// The value of an item, as bytes.
class ItemValue {
 public:
  explicit ItemValue(std::string bytes) : bytes_(std::move(bytes)) {}

  const std::string& bytes() const { return bytes_; }
  std::string text() const;  // Without the blanks that fill it.
  std::uint32_t number() const { return As<std::uint32_t>(); }

  template <typename T>
  T As() const {
    T value{};
    std::memcpy(static_cast<void*>(&value), bytes_.data(), std::min(sizeof value, bytes_.size()));
    return value;
  }

 private:
  std::string bytes_;
};

// A process as a command names it: by PID, by name, or by neither for this one.
struct Target {
  Pid pid = kNobody;
  std::string name = {};

  // Calls a service whose first arguments are pidadr and prcnam.
  template <typename Service>
  int Call(Service service) const {
    std::uint32_t number = Number(pid);
    return service(&number, Described(name).unless_empty());
  }
};

// From /IDENTIFICATION, or else the first parameter.
Target TargetOf(const Command& command);
Pid ParsePid(std::string_view text);
Uic ParseUic(std::string_view text);  // [group,member] in octal
std::string FormatPid(Pid pid);

// Answers to $GETJPI, all taken in one call.
class ProcessInfo {
 public:
  using Codes = std::vector<std::uint16_t>;

  static ProcessInfo Of(const Target& target, const Codes& codes);

  // Every process, or every kernel thread, that this process may see.
  enum class Unit { kProcess, kThread };
  static std::vector<ProcessInfo> All(const Codes& codes, Unit unit = Unit::kProcess);

  // The next process of a wildcard or $PROCESS_SCAN context.
  static std::optional<ProcessInfo> Next(std::uint32_t& context, const Codes& codes,
                                         Unit unit = Unit::kProcess);

  const ItemValue& operator[](std::uint16_t code) const { return values_.at(code); }

 private:
  Status Fetch(std::uint32_t* pidadr, void* prcnam, const Codes& codes, Unit unit);

  std::map<std::uint16_t, ItemValue> values_;
};

// From JPI$_PPGCNT and JPI$_GPGCNT.
std::uint32_t PagesInMemory(const ProcessInfo& process);

Style StyleOfProcess();

ItemValue OwnItem(std::uint16_t jpi_code);
ItemValue SystemItem(std::uint16_t syi_code, std::string_view node = {});
Result<ItemValue> DeviceItem(std::uint16_t dvi_code, std::string_view device);

// A thread's whole affinity mask, of which $GETJPI gives only the first 64 CPUs.
Result<CpuSet> AffinityOf(Pid thread, bool permanent = false);
Status ChangeAffinity(const Target& target, const CpuSet& select, const CpuSet& modify,
                      bool permanent);

inline constexpr std::string_view kProcessTable = "LNM$PROCESS";
inline constexpr std::string_view kJobTable = "LNM$JOB";
inline constexpr std::string_view kFileTables = "LNM$FILE_DEV";

std::optional<Translation> Translate(const NameQuery& query);
std::optional<std::string> TranslateName(std::string_view name,
                                         std::string_view table = kFileTables);
Status DefineName(const NameQuery& name, const std::vector<Equivalence>& equivalences);
Status DeleteName(const NameQuery& name);

// An absolute Linux path, or a device such as "MBA12:".
Result<std::string> Resolve(std::string_view spec, std::string_view default_spec = {},
                            unsigned flags = 0);

// The VMS name of a Linux path.
std::string SpecOfPath(std::string_view path);
std::string DefaultDirectory();
std::uint16_t DefaultProtection();

// A files::Translator.
std::vector<Equivalence> TranslateFileName(std::string_view name);

std::string Fao(std::string_view control, const std::vector<Value>& parameters);

// A whole message, with its parameters filled in. The CLI facility calls itself DCL.
std::string MessageLine(Status status, const std::vector<Value>& parameters = {},
                        unsigned parts = kWholeMessage, std::string_view facility = {});

inline Status StatusOf(int returned) { return Status{static_cast<std::uint32_t>(returned)}; }

}  // namespace starlet::dcl
