starlet_layer(mms UNITY USES starlet_text)
starlet_layer(mms_system UNITY IN utility EXCEPT utility/main.cc
  USES starlet starlet_mms starlet_modules starlet_rms_client starlet_utility)
starlet_utility(mms COMPONENT development TABLES utility/mms.cld SOURCES utility/main.cc
  USES starlet_mms_system)
starlet_system_names(mms MMS.EXE)
