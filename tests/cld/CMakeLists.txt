starlet_gtest(cld_test LABELS cld SOURCES definitions_test.cc parser_test.cc
  USES starlet_cld starlet_os starlet_system_tables starlet_utility)
target_compile_definitions(cld_test PRIVATE
  SAMPLE_TABLE="${PROJECT_SOURCE_DIR}/tests/conformance/tables/commands")
set_target_properties(cld_test PROPERTIES UNITY_BUILD ON)
