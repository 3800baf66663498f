starlet_program(terminal_keeper DESTINATION ${STARLET_LIBEXEC} COMPONENT runtime
  SOURCES main.cc USES starlet_os)
add_dependencies(starlet terminal_keeper)
