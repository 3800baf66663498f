starlet_layer(modules USES starlet_os)
