starlet_layer(model FOLDERS items locks security USES starlet_base)
