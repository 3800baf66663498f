// The services that return text, made to fill a string of any class.
#include <starlet.h>

#include <memory>
#include <vector>

#include "base/describe.h"
#include "rtl/string_argument.h"
#include "services/entry.h"

namespace starlet {
namespace {

using TextLength = Caller<std::uint16_t>;

// Calls `service(length, buffer)`, and stores what it puts in the buffer.
template <typename Service>
Status StoreFrom(StringArgument result, TextLength result_length, const Service& service) {
  const auto text = std::make_unique_for_overwrite<char[]>(kLongestDescribed);
  dsc$descriptor_s buffer = Describe({text.get(), kLongestDescribed});
  std::uint16_t length = 0;
  const Status status(service(&length, &buffer));
  TRY(status);
  return UnlessTruncated(result.Store({text.get(), length}, result_length), status);
}

Status GetMessage(Caller<std::uint32_t> message_id, TextLength result_length, StringArgument result,
                  Caller<std::uint32_t> flags, void* outadr) {
  const std::uint32_t id = TRY(message_id.Read());
  const std::uint32_t parts = TRY(flags.ReadOr(0));
  return StoreFrom(result, result_length, [&](auto* length, auto* buffer) {
    return sys$getmsg(id, length, buffer, parts, outadr);
  });
}

Status Fao(StringArgument control, TextLength result_length, StringArgument result,
           Arguments rest) {
  const dsc$descriptor_s ctrstr = Describe(TRY(control.View()));
  return StoreFrom(result, result_length, [&](auto* length, auto* buffer) {
    const auto word = [](const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); };
    std::vector<unsigned long long> list = {rest.count(), word(&ctrstr), word(length),
                                            word(buffer)};
    list.insert(list.end(), rest.words().begin(), rest.words().end());
    return sys$fao$counted(list.data());
  });
}

Status FaoList(StringArgument control, TextLength result_length, StringArgument result,
               void* list) {
  const dsc$descriptor_s ctrstr = Describe(TRY(control.View()));
  return StoreFrom(result, result_length, [&](auto* length, auto* buffer) {
    return sys$faol(&ctrstr, length, buffer, list);
  });
}

Status AsciiTime(TextLength result_length, StringArgument result, void* time,
                 Caller<std::uint32_t> flags) {
  const std::uint32_t cvtflg = TRY(flags.ReadOr(0));
  return StoreFrom(result, result_length, [&](auto* length, auto* buffer) {
    return sys$asctim(length, buffer, time, cvtflg);
  });
}

Status DateTime(StringArgument result) { return AsciiTime({}, result, nullptr, {}); }

}  // namespace

STARLET_ROUTINE(lib$sys_getmsg, GetMessage);
STARLET_ROUTINE(lib$sys_fao, Fao);
STARLET_ROUTINE(lib$sys_faol, FaoList);
STARLET_ROUTINE(lib$sys_asctim, AsciiTime);
STARLET_ROUTINE(lib$date_time, DateTime);

}  // namespace starlet
