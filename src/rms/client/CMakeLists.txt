# It calls the public services, so a program that uses it links with `starlet` too.
starlet_layer(rms_client UNITY USES starlet_headers starlet_text)
