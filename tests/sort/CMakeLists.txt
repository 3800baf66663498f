# The engine and the two languages, without the library around them.
starlet_gtest(sort_test LABELS sort
  SOURCES fdl_test.cc property_test.cc resources_test.cc specification_test.cc
  USES starlet_fdl starlet_sort)
set_target_properties(sort_test PROPERTIES UNITY_BUILD ON)
