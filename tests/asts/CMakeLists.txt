# Where and when ASTs are delivered. The cases are optimized, as the programs that starve are, but
# every call of the C library in them is a real one.
find_package(Threads REQUIRED)
add_library(asts_common STATIC common.c ../runner/runner.c)
target_link_libraries(asts_common PUBLIC starlet starlet_warnings Threads::Threads)
target_compile_definitions(asts_common PUBLIC _GNU_SOURCE)
target_compile_options(asts_common PUBLIC -O1 -fno-builtin)

function(asts_test name)
  add_executable(asts_${name} ${ARGN})
  target_link_libraries(asts_${name} PRIVATE asts_common)
  add_dependencies(asts_${name} starlet_command loginout)
  set_target_properties(asts_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME asts.${name} COMMAND starlet_command run -- $<TARGET_FILE:asts_${name}>)
  set_tests_properties(asts.${name} PROPERTIES LABELS asts TIMEOUT 300)
endfunction()

asts_test(confinement confinement.c)
# A sanitizer has an allocator of its own, and loses track of threads that are started in the child of
# a threaded process, as the storm's are.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  asts_test(storm storm.c storm_calls.c storm_memory_rows.c storm_module_rows.c storm_rows.c
    storm_sort_rows.c)
  target_compile_definitions(asts_storm PRIVATE ROUTINE_LIST="${PROJECT_SOURCE_DIR}/tools/routines.txt")
  asts_test(own_malloc own_malloc.c)
  asts_test(heap heap.cc)
  target_link_libraries(asts_heap PRIVATE starlet_heap)
endif()

if(NOT STARLET_HAVE_HANDLERS)
  return()
endif()
asts_test(safe_points busy.c asleep.c trapped.cc)
if(STARLET_M32)
  starlet_twin(asts_safe_points)
  set_target_properties(asts_safe_points32 PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME asts.safe_points.m32 COMMAND starlet_command run --
    ${CMAKE_CURRENT_SOURCE_DIR}/natively.sh $<TARGET_FILE:asts_safe_points32>)
  set_tests_properties(asts.safe_points.m32 PROPERTIES LABELS asts TIMEOUT 300 SKIP_RETURN_CODE 77)
endif()
