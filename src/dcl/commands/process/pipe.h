// A subprocess's side of PIPE.
#pragma once

#include <string>

namespace starlet::dcl {

class Session;

// If PIPE is creating this process, takes the ends of its pipes. Its creator must still be waiting.
bool JoinPipeline(Session& session);

// Runs what PIPE has given to this process.
void RunSegment(Session& session, const std::string& text);

}  // namespace starlet::dcl
