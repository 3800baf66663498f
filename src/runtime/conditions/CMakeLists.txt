target_sources(starlet_runtime PRIVATE catch_all.cc message_vector.cc signal_arrays.cc)

include(CheckCXXSourceCompiles)
check_cxx_source_compiles("
  #if defined __i386__ || (defined __x86_64__ && defined __LP64__)
  int main() {}
  #endif" STARLET_HAVE_HANDLERS)
if(NOT STARLET_HAVE_HANDLERS)
  target_sources(starlet_runtime PRIVATE other_processors.cc)
  return()
endif()

target_sources(starlet_runtime PRIVATE
  dispatcher.cc
  faults.cc
  remove_frames.cc
  requests.cc
  return_stubs.cc
  return_traps.cc
  stack_walk.cc
  traceback.cc
  x86.S
  x86.cc)

# Through the C compiler, it gets the same -m32 as everything else.
set_source_files_properties(x86.S TARGET_DIRECTORY starlet_runtime PROPERTIES
  LANGUAGE C COMPILE_OPTIONS -xassembler-with-cpp SKIP_UNITY_BUILD_INCLUSION ON)

# Only the header is used here. Debian's multilib has no libunwind, so a 32-bit build does without.
include(CheckIncludeFileCXX)
check_include_file_cxx(libunwind.h STARLET_HAVE_LIBUNWIND)
if(STARLET_HAVE_LIBUNWIND)
  target_compile_definitions(starlet_runtime PRIVATE STARLET_HAVE_LIBUNWIND)
elseif(CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(STATUS "Without libunwind.h, a damaged stack may end a program with no traceback")
endif()
