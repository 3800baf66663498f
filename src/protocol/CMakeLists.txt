starlet_layer(protocol FOLDERS requests USES starlet_model)
add_subdirectory(transport)
