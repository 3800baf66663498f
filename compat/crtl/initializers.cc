// LIB$INITIALIZE in a shareable image, whose routines run as it is loaded. A program has start.cc.
#include "crtl/crtl.h"

extern "C" [[gnu::weak]] void __decc_add_initializer(__decc_initializer* initializer) {
  starlet::crtl::CallInitializer(*initializer, [] { return SS$_NORMAL; });
}
