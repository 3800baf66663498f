#include "kernel/rules.h"

namespace starlet::kernel {

Rules::Rules(Facilities facilities) {
  for (const Facility* facility : facilities) facility->add_rules(*this);
}

void Rules::Insert(std::uint16_t id, Decoder decoder) {
  if (by_id_.size() <= id) by_id_.resize(id + 1);
  Expects(by_id_[id] == nullptr);
  by_id_[id] = decoder;
}

std::unique_ptr<Request> Rules::Decode(std::uint16_t id, std::string_view bytes) const {
  return id < by_id_.size() && by_id_[id] != nullptr ? by_id_[id](bytes) : nullptr;
}

std::vector<std::uint16_t> Rules::ids() const {
  std::vector<std::uint16_t> ids;
  for (std::size_t id = 0; id < by_id_.size(); ++id) {
    if (by_id_[id] != nullptr) ids.push_back(static_cast<std::uint16_t>(id));
  }
  return ids;
}

}  // namespace starlet::kernel
