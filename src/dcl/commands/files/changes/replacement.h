// A Linux path and a symbolic link get no new version. So that a failure leaves such a file as it
// was, its replacement is made beside it, and then takes its place.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>

namespace starlet::dcl {

class Replacement {
 public:
  explicit Replacement(const std::string& spec);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  const std::string& spec() const { return spec_; }      // Where to make the file.
  const std::string& target() const { return target_; }  // Empty if nothing is to be replaced.

  void Commit(bool keeps_mode) const;

 private:
  [[noreturn]] void FailWith(std::uint32_t attempt) const;

  std::string spec_;
  std::string target_;
  mode_t mode_ = 0;
};

}  // namespace starlet::dcl
