#include "testing/failures.h"

#include <rmsdef.h>
#include <testing.h>

#include <string>

#include "base/ascii.h"
#include "services/rms/control_blocks.h"
#include "services/routine_table.h"

namespace starlet::testing {
namespace {

Result<std::string_view> ReadServiceName(Address text) {
  std::string name;
  while (name.size() < sizeof(starlet$test_call::service)) {
    const char next = TRY(Caller<char>(text + name.size()).Read());
    if (next == '\0') break;
    name += next;
  }
  for (const Routine& routine : kRoutines) {
    if (routine.is_service() && EqualsCaseBlind(routine.name, name)) return routine.name;
  }
  return Status{SS$_ILLSER};
}

}  // namespace

Status Failures::Add(Address service, std::uint32_t nth, Status status) {
  Failure failure{.status = status};
  if (service != Address{}) failure.service = TRY(ReadServiceName(service));
  if (nth != STARLET$K_TEST_EVERY_CALL) failure.calls_left = nth;
  if (status.ok() || status.value() == 0) return kBadParam;
  planned_.push_back(failure);
  return kNormal;
}

std::optional<Status> Failures::Count(std::string_view service) {
  std::optional<Status> chosen;
  for (Failure& failure : planned_) {
    if (!failure.service.empty() && failure.service != service) continue;
    const bool due = !failure.calls_left || --*failure.calls_left == 0;
    if (due && !chosen) chosen = failure.status;
  }
  std::erase_if(planned_, [](const Failure& failure) { return failure.calls_left == 0U; });
  return chosen;
}

void TellControlBlock(const ServiceCall& call, Status status) {
  if ((status.value() & STS$M_FAC_NO) >> STS$V_FAC_NO != RMS$_FACILITY) return;
  const auto argument = [&](std::size_t index) {
    return static_cast<Address>(index < call.arguments.size() ? call.arguments[index] : 0);
  };
  if (const Result<FAB*> fab = CheckedFab(argument(0)); fab.ok()) {
    (*fab)->fab$l_stv = 0;
    Conclude(**fab, status, {.error = argument(1)}).Ignore();
  } else if (const Result<RAB*> rab = CheckedRab(argument(0)); rab.ok()) {
    (*rab)->rab$l_stv = 0;
    Conclude(**rab, status, {.error = argument(1)}).Ignore();
  }
}

}  // namespace starlet::testing
