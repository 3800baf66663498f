add_test(NAME packaging.prepare COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/prepare.sh)
set_tests_properties(packaging.prepare PROPERTIES LABELS packaging TIMEOUT 120)

# The slower checks, of the Debian packages and of CMake's, are in scripts/check-packages.
add_test(NAME packaging.relocation
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/relocation.sh ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})
set_tests_properties(packaging.relocation PROPERTIES LABELS packaging TIMEOUT 300
  ENVIRONMENT "CC=${CMAKE_C_COMPILER};CFLAGS=${CMAKE_C_FLAGS}")
