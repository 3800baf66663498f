// Ties each request to the kernel's rule for it.
#pragma once

#include <memory>
#include <string_view>
#include <tuple>
#include <typeinfo>
#include <vector>

#include "kernel/facility.h"
#include "kernel/kernel.h"
#include "os/descriptor.h"
#include "protocol/messages.h"

namespace starlet::kernel {

struct Response {
  protocol::Answer answer;
  os::Fd enclosure;
};

// A request that has been decoded.
class Request {
 public:
  virtual ~Request() = default;

  virtual const std::type_info& kind() const = 0;
  virtual protocol::Traits traits() const = 0;
  virtual bool IsSound() const = 0;
  virtual bool EarnsLease() const = 0;

  // Runs its rule, once, and leaves the transaction open.
  virtual Response Apply(Kernel& k, const Actor& actor) = 0;
};

// A rule takes the kernel, the actor and then the request's fields. It returns nothing, a Status or
// a Result of the reply; for an Enclosure, a Result<os::Fd>. It may answer protocol::kPending, if
// it has kept `actor.deferral` to give to AnswerLater.
template <typename R, auto kRule>
class RequestFor final : public Request {
 public:
  static std::unique_ptr<Request> Decode(std::string_view bytes) {
    auto* request = new RequestFor;
    std::unique_ptr<Request> owned(request);
    protocol::Reader reader(bytes);
    reader.Get(request->fields_);
    if (!reader.ok() || !reader.at_end()) owned.reset();
    return owned;
  }

  const std::type_info& kind() const override { return typeid(R); }
  protocol::Traits traits() const override { return R::kTraits; }

  bool IsSound() const override {
    if constexpr (requires { fields_.IsSound(); }) return fields_.IsSound();
    return true;
  }

  bool EarnsLease() const override {
    if constexpr (requires { fields_.EarnsLease(); }) return fields_.EarnsLease();
    return false;
  }

  Response Apply(Kernel& k, const Actor& actor) override {
    using Returned = decltype(Run(k, actor));
    if constexpr (std::is_void_v<Returned>) {
      Run(k, actor);
      return {};
    } else if constexpr (std::is_same_v<Returned, Status>) {
      return {{Run(k, actor)}};
    } else if constexpr (std::is_same_v<typename R::Reply, protocol::Enclosure>) {
      static_assert(!R::kTraits.changes_state);
      Result<os::Fd> file = Run(k, actor);
      if (!file.ok()) return {{file.status()}};
      return {{kNormal, protocol::Encode(protocol::Enclosure{})}, *std::move(file)};
    } else {
      const Result<typename R::Reply> reply = Run(k, actor);
      return {{reply.status(), reply.ok() ? protocol::Encode(*reply) : ""}};
    }
  }

 private:
  auto Run(Kernel& k, const Actor& actor) {
    if constexpr (std::is_empty_v<R>) {
      return kRule(k, actor);
    } else {
      return std::apply([&](auto&... field) { return kRule(k, actor, std::move(field)...); },
                        fields_.Fields());
    }
  }

  R fields_;
};

class Rules {
 public:
  explicit Rules(Facilities facilities);

  template <typename R, auto kRule>
  void Add() {
    Insert(R::kTraits.id, RequestFor<R, kRule>::Decode);
  }

  // Null if there is no such request, or the bytes are not one.
  std::unique_ptr<Request> Decode(std::uint16_t id, std::string_view bytes) const;

  std::vector<std::uint16_t> ids() const;

 private:
  using Decoder = std::unique_ptr<Request> (*)(std::string_view bytes);
  void Insert(std::uint16_t id, Decoder decoder);

  std::vector<Decoder> by_id_;
};

}  // namespace starlet::kernel
