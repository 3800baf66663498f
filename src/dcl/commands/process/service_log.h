// SET PROCESS/SSLOG. The library writes the log; DCL only tells it, and each image, where.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace starlet::dcl {

class ServiceLog {
 public:
  struct Request {
    // From values such as "STATE=ON".
    explicit Request(const std::vector<std::string>& values);

    std::string_view state;
    std::optional<std::uint32_t> count;
    std::optional<bool> arguments;
  };

  void Change(const Request& request);

  // This process's environment, with what makes an image write to the log while that is on.
  std::vector<std::string> EnvironmentOfImage() const;

  std::string Description() const;  // For SHOW PROCESS/ALL.

 private:
  void Start(std::optional<bool> arguments);

  std::string path_;  // Empty until STATE=ON, and after STATE=UNLOAD.
  bool on_ = false;
  bool arguments_ = false;
  std::uint32_t count_ = 2;
};

}  // namespace starlet::dcl
