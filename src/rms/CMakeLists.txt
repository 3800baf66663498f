starlet_layer(rms USES starlet_model starlet_os starlet_text)
starlet_layer(rms_records UNITY IN records USES starlet_os)
