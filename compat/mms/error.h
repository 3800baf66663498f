#pragma once

#include <string>

namespace starlet::mms {

struct Place {
  std::string file;
  int line = 0;  // Zero if there is none to blame.
};

// What ends MMS: "%MMS-F-ident, text". Whoever knows the place adds it on the way up.
struct Error {
  std::string ident;
  std::string text;
  Place place = {};
};

// Calls `work`, and blames `place` for an error that has no place yet.
template <typename Work>
auto At(const Place& place, Work work) {
  try {
    return work();
  } catch (Error& error) {
    if (error.place.line == 0) error.place = place;
    throw;
  }
}

}  // namespace starlet::mms
