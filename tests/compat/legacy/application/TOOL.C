#ifndef FROM_MMS
#error "MMS did not define it"
#endif
in_tool() { return decc$feature_set("DECC$UNIX_LEVEL", 1, 30); }
