starlet_layer(protocol USES starlet_model)
add_subdirectory(transport)
