// One file or stream of a merge.
#pragma once

#include <sordef.h>

#include <optional>
#include <string>
#include <string_view>

#include "sort/engine/item.h"
#include "sort/job/intake.h"
#include "sort/job/request.h"

namespace starlet::sort {

class MergeInput final : public Source {
 public:
  MergeInput(const Request& request, Intake& intake, Origin origin)
      : request_(request),
        intake_(intake),
        origin_(origin),
        checks_(request.checks_sequence.value_or(false)) {}

  // It warns of the first record that is out of order.
  Result<const Item*> Next() override {
    while (!ended_) {
      const std::optional<std::string_view> record =
          origin_.file != nullptr ? origin_.file->Get() : request_.supplier(origin_.index);
      ended_ = !record;
      const std::optional<Item> item = ended_ ? std::nullopt : intake_.Take(*record, origin_);
      if (!item) continue;
      const bool disordered =
          checks_ && begun_ && Compare(request_.comparison, item->key, key_) < 0;
      begun_ = true;
      key_ = item->key;
      record_ = item->record;
      item_ = {key_, record_};
      if (disordered) {
        checks_ = false;
        request_.warn({Status{SOR$_BAD_ORDER}});
      }
      return &item_;
    }
    return nullptr;
  }

 private:
  const Request& request_;
  Intake& intake_;
  const Origin origin_;
  bool checks_;
  bool begun_ = false;
  bool ended_ = false;
  std::string key_;
  std::string record_;
  Item item_;
};

}  // namespace starlet::sort
