# The engine and the two languages, without the library around them.
starlet_gtest(sort_test LABELS sort
  SOURCES fdl_test.cc property_test.cc resources_test.cc specification_test.cc
  USES starlet_fdl starlet_sort)
set_target_properties(sort_test PROPERTIES UNITY_BUILD ON)

add_test(NAME sort.utilities COMMAND starlet_command run --
  ${CMAKE_CURRENT_SOURCE_DIR}/utilities.sh ${PROJECT_BINARY_DIR})
set_tests_properties(sort.utilities PROPERTIES LABELS sort TIMEOUT 300)
