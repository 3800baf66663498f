// A fake system with its manager logged in, as a fixture.
#pragma once

#include <gtest/gtest.h>

#include "fake_system.h"
#include "kernel/all_requests.h"

namespace starlet::kernel {

class InASystem : public testing::Test, public FakeSystem {
 protected:
  Status Bind(Pid target, const CpuSet& cpus, CapFlags flags = {}) {
    return Call(manager, protocol::ChangeAffinity{{target}, {{~CpuSet(), cpus}}, flags}).status();
  }

  Pid Create(const Actor& creator, const ProcessSpec& spec = {}, Pid launcher = kNobody) {
    const Pid child = host.Fork();
    EXPECT_EQ(Call(creator, protocol::CreateProcess{spec, child, launcher}), kNormal);
    return child;
  }

  const Actor manager = LogInAs({4, 1}, kAllPrivileges);
};

}  // namespace starlet::kernel
