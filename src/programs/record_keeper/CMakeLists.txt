starlet_program(record_keeper DESTINATION ${STARLET_LIBEXEC} COMPONENT runtime
  SOURCES main.cc USES starlet_rms_indexed)
# A program waits for it to start.
target_link_options(record_keeper PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections)
