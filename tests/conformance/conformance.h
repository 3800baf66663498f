/* All that a file of cases needs. Start with harness/harness.h. */

#ifndef CONFORMANCE_CONFORMANCE_H_
#define CONFORMANCE_CONFORMANCE_H_

#include <capdef.h>
#include <cstdef.h>
#include <descrip.h>
#include <dvidef.h>
#include <efndef.h>
#include <iodef.h>
#include <jpidef.h>
#include <pcbdef.h>
#include <pqldef.h>
#include <prcdef.h>
#include <prvdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <statedef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syidef.h>

#include "harness/harness.h"
#include "harness/helper.h"
#include "harness/locks.h"
#include "harness/machine.h"
#include "harness/vms.h"

#define GROUP(function) void function(void);
#include "groups.h"
#undef GROUP

#endif /* CONFORMANCE_CONFORMANCE_H_ */
