# The store alone, on a disk that the test controls.
starlet_gtest(store_test LABELS indexed SOURCES store_test.cc USES starlet_rms_indexed)
target_link_options(store_test PRIVATE
  LINKER:--wrap=pwrite64,--wrap=fdatasync,--wrap=ftruncate64)

starlet_gtest(indexed PRIVATE_SYSTEM
  SOURCES damage_test.cc host_test.cc kill_test.cc model_test.cc sample_test.cc
  USES starlet starlet_os)
set_target_properties(indexed PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_executable(record_counter counter.c)
target_link_libraries(record_counter PRIVATE starlet starlet_warnings)
set_target_properties(record_counter PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_dependencies(indexed record_counter)
target_compile_definitions(indexed PRIVATE SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/samples"
  COUNTER="$<TARGET_FILE:record_counter>" STARLET="$<TARGET_FILE:starlet_command>")

# The same again, with the records kept by the helper process.
add_test(NAME indexed_through_helper COMMAND indexed --gtest_filter=-*TwoSystems*)
set_tests_properties(indexed_through_helper PROPERTIES
  ENVIRONMENT USE_HELPER=1 LABELS indexed TIMEOUT 300)

add_test(NAME indexed_guide COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/guide_test.sh ${PROJECT_BINARY_DIR})
set_tests_properties(indexed_guide PROPERTIES LABELS indexed TIMEOUT 120 SKIP_RETURN_CODE 77
  ENVIRONMENT "STARLET_CC=${CMAKE_C_COMPILER};CFLAGS=${CMAKE_C_FLAGS}")
