starlet_layer(mms UNITY USES starlet_text)
