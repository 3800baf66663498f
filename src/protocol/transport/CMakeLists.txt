starlet_layer(transport UNITY USES starlet_os starlet_protocol starlet_text)
