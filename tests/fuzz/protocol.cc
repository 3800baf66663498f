// Requests as a client might send them, mixed with well-formed ones that build up state for them to
// act on. Whatever comes, the database must stay consistent.

#include <cstdio>
#include <cstdlib>

#include "workload/workload.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace protocol = starlet::protocol;
  protocol::Reader reader({reinterpret_cast<const char*>(data), size});
  starlet::kernel::FakeSystem system;
  starlet::kernel::Workload workload(system, reader.Next<std::uint8_t>());

  for (int step = 0; step < 64 && !reader.at_end(); ++step) {
    workload.Stir();
    auto [actor, id, request] = workload.Draw();
    const auto kind = reader.Next<std::uint8_t>() % 4;
    if (kind == 0) {
      const auto envelope = reader.Next<protocol::Envelope>();
      actor.thread = envelope.thread;
      actor.mode = envelope.mode;
      actor.may_wait = envelope.may_wait;
    }
    // A record is encoded as a string is, so any string is a fair try at a request's members.
    if (kind < 2) request = protocol::Encode(id) + protocol::Encode(reader.Next<std::string>());
    if (reader.ok()) system.Ask(actor, request);
  }
  for (const std::string& fault : Inconsistencies(system.k)) {
    std::fprintf(stderr, "inconsistent: %s\n", fault.c_str());
    std::abort();
  }
  return 0;
}
