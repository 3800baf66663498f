starlet_layer(rms USES starlet_model starlet_os starlet_text)
