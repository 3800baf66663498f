starlet_layer(launcher OBJECT UNITY USES starlet_runtime)

starlet_program(launcher_program NAME launcher DESTINATION ${STARLET_LIBEXEC} COMPONENT runtime
  USES starlet_launcher starlet_runtime)
# The fewer libraries it has mapped, the quicker it forks. Symbols that were bound lazily would
# be bound again in each child.
target_link_options(launcher_program PRIVATE -static-libstdc++ -static-libgcc LINKER:--gc-sections
  LINKER:-z,now)
