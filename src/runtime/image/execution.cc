#include "runtime/image/execution.h"

#include <unistd.h>

#include "os/execute.h"
#include "os/file_error.h"
#include "os/spawn.h"
#include "protocol/transport/whereabouts.h"
#include "runtime/image/image_exit.h"

namespace starlet {
void SetVariable(std::vector<std::string>& environment, std::string name,
                 const std::string& value) {
  name += '=';
  std::erase_if(environment, [&](const std::string& entry) { return entry.starts_with(name); });
  environment.push_back(name + value);
}

Status ExecuteImage(const std::string& path, const std::vector<std::string>& arguments,
                    std::vector<std::string> environment, const std::string& system) {
  // The image may have the first release's library, which would not look for a refuge.
  SetVariable(environment, protocol::kSystemVariable,
              Locate(protocol::SystemDirectory(system)).path());
  SetVariable(environment, kImageVariable, std::to_string(getpid()));
  os::Execute(path, arguments, os::PointersTo(environment).data());
  return os::StatusOfErrno();
}

}  // namespace starlet
