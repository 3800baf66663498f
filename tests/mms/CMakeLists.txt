starlet_gtest(mms_test LABELS mms SOURCES description_test.cc message_test.cc
  USES starlet_mms starlet_message)
set_target_properties(mms_test PROPERTIES UNITY_BUILD ON)
