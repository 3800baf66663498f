# Build settings, and the functions that declare a layer, a program and a test.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_C_FLAGS_RELEASE "-O2" CACHE STRING "" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# The build tree mirrors the installed one, and each part finds the others by a relative path, so
# either tree works wherever it is put.
set(STARLET_LIBEXEC libexec/starlet)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_INSTALL_RPATH "$ORIGIN/../lib;$ORIGIN/../../lib;$ORIGIN/../../../lib")

find_package(Microsoft.GSL REQUIRED)
find_package(absl REQUIRED)
find_package(PkgConfig REQUIRED)

add_library(starlet_warnings INTERFACE)
target_compile_options(starlet_warnings INTERFACE
  -Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
  $<$<BOOL:${STARLET_WERROR}>:-Werror>)

add_library(starlet_headers INTERFACE)
target_include_directories(starlet_headers INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/starlet>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

# starlet_layer(NAME [OBJECT] [UNITY] [IN folder] [FOLDERS ...] [SOURCES ...] [EXCEPT ...] USES ...)
# makes the target starlet_NAME of this folder, or of one IN it, and of the FOLDERS. Without SOURCES,
# it has all their .cc files.
# UNITY compiles those as one, which is several times quicker where they share templates.
# Its headers are reached by their path in src/ or compat/, through links that only its users have
# on their include path, so an include that points the wrong way fails to build.
function(starlet_layer name)
  cmake_parse_arguments(arg "OBJECT;UNITY" "IN" "FOLDERS;SOURCES;EXCEPT;USES" ${ARGN})
  set(door ${PROJECT_BINARY_DIR}/layers/${name})
  file(RELATIVE_PATH here ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  string(REGEX REPLACE "^(src|compat)/" "" here ${here})
  file(REMOVE_RECURSE ${door})
  set(found)
  if(NOT arg_IN)
    set(arg_IN .)
  endif()
  foreach(folder ${arg_IN} ${arg_FOLDERS})
    file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
      ${folder}/*.cc ${folder}/*.h ${folder}/*.def)
    foreach(file IN LISTS files)
      if(file MATCHES "[.]cc$")
        list(APPEND found ${file})
      else()
        cmake_path(GET file PARENT_PATH parent)
        file(MAKE_DIRECTORY ${door}/${here}/${parent})
        file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${file} ${door}/${here}/${file} SYMBOLIC)
      endif()
    endforeach()
  endforeach()
  if(NOT arg_SOURCES)
    list(REMOVE_ITEM found "" ${arg_EXCEPT})
    set(arg_SOURCES ${found})
  endif()

  if(NOT arg_SOURCES)
    add_library(starlet_${name} INTERFACE)
    target_include_directories(starlet_${name} INTERFACE ${door})
    target_link_libraries(starlet_${name} INTERFACE ${arg_USES})
    return()
  elseif(arg_OBJECT)
    add_library(starlet_${name} OBJECT ${arg_SOURCES})
  else()
    add_library(starlet_${name} STATIC ${arg_SOURCES})
  endif()
  target_include_directories(starlet_${name} PUBLIC ${door})
  target_link_libraries(starlet_${name} PUBLIC ${arg_USES} PRIVATE starlet_warnings)
  target_compile_options(starlet_${name} PRIVATE -ffunction-sections -fdata-sections)
  set_target_properties(starlet_${name} PROPERTIES UNITY_BUILD ${arg_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# The folders in this one, for a layer that is made of them all.
function(starlet_subfolders variable)
  file(GLOB entries CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
  list(FILTER entries EXCLUDE REGEX "[.]")
  set(${variable} ${entries} PARENT_SCOPE)
endfunction()

# starlet_program(TARGET [NAME file] [DESTINATION dir] [COMPONENT name] SOURCES ... USES ...)
# builds a program into DESTINATION (bin by default) and installs it there.
function(starlet_program target)
  cmake_parse_arguments(arg "" "NAME;DESTINATION;COMPONENT" "SOURCES;USES" ${ARGN})
  if(NOT arg_DESTINATION)
    set(arg_DESTINATION bin)
  endif()
  if(NOT arg_COMPONENT)
    set(arg_COMPONENT tools)
  endif()
  add_executable(${target} ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE ${arg_USES} starlet_warnings)
  set_target_properties(${target} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${arg_DESTINATION})
  if(arg_NAME)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${arg_NAME})
  endif()
  install(TARGETS ${target} DESTINATION ${arg_DESTINATION} COMPONENT ${arg_COMPONENT})
endfunction()

# starlet_gtest(TARGET [PRIVATE_SYSTEM] [LABELS ...] SOURCES ... USES ...) registers each GoogleTest
# case with CTest. With PRIVATE_SYSTEM, each case runs under its own `starlet run`.
function(starlet_gtest target)
  cmake_parse_arguments(arg "PRIVATE_SYSTEM" "" "SOURCES;USES;LABELS" ${ARGN})
  add_executable(${target} ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE ${arg_USES} GTest::gtest_main starlet_warnings)
  # Optimizing GoogleTest's macros triples the time to compile them.
  target_compile_options(${target} PRIVATE -O0)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  if(arg_PRIVATE_SYSTEM)
    add_dependencies(${target} starlet_command)
    set_target_properties(${target} PROPERTIES
      CROSSCOMPILING_EMULATOR "${PROJECT_BINARY_DIR}/bin/starlet;run;--")
  endif()
  if(NOT arg_LABELS)
    set(arg_LABELS ${target})
  endif()
  include(GoogleTest)
  gtest_discover_tests(${target} DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 300 LABELS ${arg_LABELS})
endfunction()
