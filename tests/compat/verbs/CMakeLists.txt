# Transcripts of the build verbs. All but pointer_sizes make 64-bit programs.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
configure_file(compiler.sh.in compiler.sh @ONLY USE_SOURCE_PERMISSIONS)

file(GLOB transcripts CONFIGURE_DEPENDS *.txt)
list(FILTER transcripts EXCLUDE REGEX CMakeLists)
if(NOT STARLET_M32)
  list(FILTER transcripts EXCLUDE REGEX pointer_sizes)
endif()
foreach(transcript IN LISTS transcripts)
  cmake_path(GET transcript STEM name)
  add_test(NAME compat.verbs.${name}
    COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tests/dcl/transcript.py ${transcript})
  set_tests_properties(compat.verbs.${name} PROPERTIES LABELS compat TIMEOUT 120
    ENVIRONMENT "STARLET_BUILD=${PROJECT_BINARY_DIR};STARLET_CC=${CMAKE_CURRENT_BINARY_DIR}/compiler.sh;ASAN_OPTIONS=handle_segv=0:detect_leaks=0")
endforeach()

starlet_gtest(verb_formats_test LABELS compat SOURCES formats_test.cc
  USES starlet_link_options starlet_modules)
target_compile_definitions(verb_formats_test PRIVATE SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}")
