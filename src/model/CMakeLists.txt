starlet_layer(model FOLDERS items USES starlet_base)
