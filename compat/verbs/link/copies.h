// The copies of modules that the host's linker is given.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "driver/host.h"
#include "verbs/link/symbols.h"

namespace starlet::link {

class Copies {
 public:
  Copies(driver::Host& host, bool m32) : host_(host), m32_(m32) {}

  // The path of a copy that has the image's pointer size and spellings, and in which references to
  // the `weak` symbols need no definition.
  std::string Of(const Module& module, const std::set<std::string>& weak);

  // Puts modules' names in place of the paths of their copies.
  std::string Tidied(std::string_view text) const;

 private:
  void Respell(const std::string& path, const std::map<std::string, std::string>& respellings);

  driver::Host& host_;
  bool m32_;
  std::map<std::string, std::string> names_;  // By path.
};

}  // namespace starlet::link
