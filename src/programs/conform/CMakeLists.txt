starlet_program(starlet_conform NAME starlet-conform DESTINATION ${STARLET_LIBEXEC}
  SOURCES main.cc report.cc runner.cc suite.cc
  USES absl::strings absl::str_format ${CMAKE_DL_LIBS})
set_target_properties(starlet_conform PROPERTIES UNITY_BUILD ON)
target_compile_definitions(starlet_conform PRIVATE
  STARLET_SONAME="$<TARGET_SONAME_FILE_NAME:starlet>")
add_dependencies(starlet_conform conformance starlet_command)
