starlet_layer(rms_versions UNITY USES starlet_os starlet_text)
