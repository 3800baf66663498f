// .ACTION_STATUS: how to tell the severity of a status that is no condition value.
#pragma once

#include <cstdint>
#include <map>

#include "mms/words.h"

namespace starlet::mms {

class SeverityRule {
 public:
  // The directive's words, after the rule's name.
  explicit SeverityRule(const Words& words);

  // STS$K_WARNING and its like.
  std::uint32_t SeverityOf(std::uint32_t status) const;

 private:
  std::uint32_t mask_ = UINT32_MAX;
  std::map<std::uint32_t, std::uint32_t> severities_;
  std::uint32_t others_;
};

}  // namespace starlet::mms
