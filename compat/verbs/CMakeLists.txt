# DCL's build verbs, on the host's toolchain.
add_subdirectory(frame)
add_subdirectory(cc)
add_subdirectory(library)
add_subdirectory(link)
