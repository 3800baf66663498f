// SET COMMAND, the Command Definition Utility.
#pragma once

#include "dcl/session/session.h"

namespace starlet::dcl {

// Changes this process's table, and that of each later subprocess.
void ChangeTable(Session& session, const protocol::TableChange& change);

}  // namespace starlet::dcl
