// Reads a message source file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "text/messages.h"

namespace starlet::message {

struct Symbol {
  std::string name;
  std::uint32_t value = 0;
  int line = 0;
};

struct Definition {
  Symbol symbol;
  Message message;
};

struct Facility {
  std::string name;
  std::uint32_t number = 0;  // With the bit that marks a customer's.
};

struct Mistake {
  int line = 0;
  std::string ident;
  std::string text;
};

struct Source {
  std::string title;
  std::string ident;
  std::vector<Facility> facilities;
  std::vector<Definition> definitions;
  std::vector<Symbol> literals;  // The facilities' numbers are among them.
  std::vector<Mistake> mistakes;
};

// A line that has a mistake is passed over, so that all are found at once.
Source ReadSource(const std::vector<std::string>& lines);

}  // namespace starlet::message
