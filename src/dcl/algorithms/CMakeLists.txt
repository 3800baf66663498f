starlet_layer(dcl_algorithms UNITY USES starlet_cld)
