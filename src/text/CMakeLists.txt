starlet_layer(text USES starlet_model)
