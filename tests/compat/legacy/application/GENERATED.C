#include "config.h"
#include <lostdef.h>
#include "lost.h"
#error "this is reached"
LOST after_them() { return sys$hiber(); }
