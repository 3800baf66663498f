// How a file operation fails, and the messages in which every VMS utility says so.
#pragma once

#include <rmsdef.h>
#include <shrdef.h>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/status.h"
#include "text/messages.h"

namespace starlet::client {

// Thrown by everything in this folder.
struct FileError {
  std::uint32_t attempt;  // SHR$_OPENIN, OPENOUT, READERR, WRITEERR, CLOSEOUT, SEARCHFAIL...
  std::string file;       // As fully as RMS could name it.
  Status sts;
  std::uint32_t stv = 0;
};

// A utility, as its messages name it: {"COPY", 103}.
struct Facility {
  std::string_view name;
  std::uint32_t number = 0;

  // A shared message, such as SHR$_OPENIN, as this facility's own condition value.
  constexpr Status Condition(std::uint32_t shared, std::uint32_t severity) const {
    return Status{number << STS$V_FAC_NO | (shared & STS$M_MSG_NO) | severity};
  }

  // "%COPY-S-COPIED, ...". Every parameter is given as text, and its control characters are hidden.
  std::string Message(std::uint32_t shared, std::uint32_t severity,
                      std::initializer_list<std::string_view> parameters,
                      unsigned parts = kWholeMessage) const;

  // "%COPY-E-OPENIN, error opening X as input", "-RMS-E-FNF, file not found", and the STV's message
  // if it is a condition value.
  std::vector<std::string> Messages(const FileError& error, std::uint32_t severity,
                                    unsigned parts = kWholeMessage) const;
};

// The lines that start with a hyphen.
std::vector<std::string> ExplanationOf(const FileError& error, unsigned parts = kWholeMessage);

}  // namespace starlet::client
