starlet_program(loginout NAME LOGINOUT.EXE DESTINATION ${STARLET_LIBEXEC}/system COMPONENT runtime
  SOURCES loginout_main.cc USES starlet_dcl)
starlet_program(dcl SOURCES main.cc USES starlet_dcl)
target_compile_definitions(dcl PRIVATE STARLET_VERSION="${PROJECT_VERSION}")
add_dependencies(dcl loginout)
