// The bytes on the wire. golden/protocol-N has a sample of each message that protocol N added or
// extended, as a name and hexadecimal. Once N is released, its file is never changed.

#include <absl/strings/escaping.h>
#include <gtest/gtest.h>

#include <fstream>
#include <map>

#include "hexadecimal.h"
#include "kernel/all_requests.h"
#include "protocol/messages.h"
#include "sample.h"

namespace starlet::protocol {
namespace {

class Golden : public testing::Test {
 protected:
  Golden() {
    for (std::uint32_t version = kOldestProtocol; version <= kProtocol; ++version) {
      std::ifstream file(STARLET_GOLDEN "/protocol-" + std::to_string(version));
      for (std::string name, digits; file >> name >> digits;) {
        unmatched_[name].push_back(FromHexadecimal(digits));
      }
    }
  }

  ~Golden() override {
    for (const auto& [name, samples] : unmatched_) ADD_FAILURE() << name << " has gone";
  }

  // Today's bytes are the latest on record, and all the earlier ones can still be read.
  template <typename T>
  void Expect(const std::string& name, const T& sample, bool may_grow = false) {
    Compare(name, Encode(sample), may_grow,
            [](std::string_view bytes) { return Decode<T>(bytes).has_value(); });
  }

  template <typename R>
  void ExpectRequest() {
    const std::string id = std::to_string(R::kTraits.id);
    Expect("request-" + id, Sample<R>(), /*may_grow=*/true);
    if constexpr (!std::is_empty_v<typename R::Reply>)
      Expect("reply-" + id, Sample<typename R::Reply>());
  }

 private:
  void Compare(const std::string& name, const std::string& today, bool may_grow,
               bool (*reads)(std::string_view)) {
    const std::vector<std::string> samples = unmatched_[name];
    unmatched_.erase(name);
    EXPECT_TRUE(!samples.empty() && samples.back() == today)
        << "today it is\n"
        << name << ' ' << absl::BytesToHexString(today);
    EXPECT_TRUE(may_grow || samples.size() <= 1) << "an older library could not read " << name;
    for (const std::string& sample : samples) EXPECT_TRUE(reads(sample)) << name;
  }

  std::map<std::string, std::vector<std::string>> unmatched_;
};

TEST_F(Golden, EveryMessageHasTheBytesOnRecord) {
  Expect("envelope", Sample<Envelope>(), /*may_grow=*/true);
  Expect("delivery", Sample<Delivery>());
  [this]<typename... Kinds>(std::variant<Kinds...>* /*event*/) {
    (Expect("event-" + std::to_string(Event(Kinds{}).index()), Event(Sample<Kinds>())), ...);
  }(static_cast<Event*>(nullptr));
  [this]<typename... R>(RequestList<R...>) { (ExpectRequest<R>(), ...); }(SystemRequests{});
  ForEachRequest([this]<typename R>(const R&) { ExpectRequest<R>(); });
}

}  // namespace
}  // namespace starlet::protocol
