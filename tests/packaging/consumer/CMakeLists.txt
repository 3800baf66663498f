# Someone else's project, which gets Starlet in either way that docs/guides/installing.md gives.
cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES C)
include(CTest)  # Its own tests must not bring in Starlet's.

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(Starlet GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(Starlet)
else()
  find_package(Starlet 1 REQUIRED)
endif()

add_executable(demo ${DEMO})
target_link_libraries(demo PRIVATE Starlet::starlet)
