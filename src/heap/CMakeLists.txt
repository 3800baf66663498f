starlet_layer(heap OBJECT)
