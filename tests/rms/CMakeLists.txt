# Sequential files, through the services and as Linux sees them.
starlet_gtest(sequential_test PRIVATE_SYSTEM LABELS rms
  SOURCES devices_test.cc formats_test.cc survival_test.cc
  USES starlet starlet_os util)
set_target_properties(sequential_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
