find_package(CLI11 REQUIRED)

starlet_layer(subcommands OBJECT USES starlet_transport CLI11::CLI11 absl::str_format)
# Its time goes in waiting for others, and CLI11 takes long to optimize.
target_compile_options(starlet_subcommands PRIVATE -O0)

starlet_program(starlet_command NAME starlet COMPONENT runtime
  USES starlet_subcommands starlet_transport absl::str_format)
add_dependencies(starlet_command starletd launcher_program)
target_compile_definitions(starlet_subcommands PRIVATE STARLET_VERSION="${PROJECT_VERSION}")
