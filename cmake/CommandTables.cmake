# Command definition files, built into the programs that use them. See CONTRIBUTING.md.

# starlet_command_tables(NAME FUNCTION f FILES ...) makes the library starlet_NAME, which defines
# `cld::Sources cld::f()`. More files can be added to its property STARLET_TABLES.
function(starlet_command_tables name)
  cmake_parse_arguments(arg "" "FUNCTION" "FILES" ${ARGN})
  set(target starlet_${name})
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cc)
  set(files $<TARGET_PROPERTY:${target},STARLET_TABLES>)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/EmbedTables.cmake)
  add_custom_command(OUTPUT ${source} DEPENDS ${script} ${files} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DFUNCTION=${arg_FUNCTION} -DOUTPUT=${source}
            "-DFILES=$<JOIN:${files},|>" -P ${script})
  add_library(${target} STATIC ${source})
  target_link_libraries(${target} PRIVATE starlet_cld)
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  starlet_add_tables(${name} ${arg_FILES})
endfunction()

function(starlet_add_tables name)
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file)
    set_property(TARGET starlet_${name} APPEND PROPERTY STARLET_TABLES ${file})
  endforeach()
endfunction()

# starlet_utility(NAME [COMPONENT name] TABLES ... SOURCES ... USES ...) builds the program
# libexec/starlet/NAME, whose target is NAME_utility, and gives DCL the verbs of its TABLES.
function(starlet_utility name)
  cmake_parse_arguments(arg "" "COMPONENT" "TABLES;SOURCES;USES" ${ARGN})
  if(NOT arg_COMPONENT)
    set(arg_COMPONENT runtime)
  endif()
  starlet_command_tables(${name}_utility_tables FUNCTION UtilityTables FILES ${arg_TABLES})
  starlet_add_tables(system_tables ${arg_TABLES})
  starlet_program(${name}_utility NAME ${name} DESTINATION ${STARLET_LIBEXEC}
    COMPONENT ${arg_COMPONENT} SOURCES ${arg_SOURCES}
    USES ${arg_USES} starlet_${name}_utility_tables starlet_utility starlet)
endfunction()
