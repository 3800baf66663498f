// Requests as a client might send them, mixed with well-formed ones that build up state for them to
// act on. Whatever comes, the database must stay consistent.

#include <cstdio>
#include <cstdlib>

#include "../unit/workload.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace protocol = starlet::protocol;
  protocol::Reader reader({reinterpret_cast<const char*>(data), size});
  starlet::kernel::FakeSystem system;
  starlet::kernel::Workload workload(system, reader.Next<std::uint8_t>());

  for (int step = 0; step < 64 && !reader.at_end(); ++step) {
    workload.Stir();
    starlet::kernel::Actor actor = workload.AnyActor();
    const auto kind = reader.Next<std::uint8_t>() % 4;
    if (kind == 0) {
      const auto envelope = reader.Next<protocol::Envelope>();
      actor = {actor.process, actor.image, envelope.thread, envelope.mode, envelope.may_wait};
    }
    protocol::Request request = kind < 2 ? reader.Next<protocol::Request>() : workload.AnyRequest();
    if (reader.ok()) system.Ask(actor, std::move(request));
  }
  for (const std::string& fault : Inconsistencies(system.k)) {
    std::fprintf(stderr, "inconsistent: %s\n", fault.c_str());
    std::abort();
  }
  return 0;
}
