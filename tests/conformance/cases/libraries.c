/* The LBR$ routines and LIB$FIND_IMAGE_SYMBOL, as far as they go without a library or an image. */

#include <lbr$routines.h>
#include <lbrdef.h>
#include <lib$routines.h>
#include <rmsdef.h>

#include "conformance.h"

/* VMS leaves these to the linker. */
#ifndef LBR$_NORMAL
globalvalue LBR$_NORMAL, LBR$_ILLCTL, LBR$_ILLFUNC, LBR$_LIBNOTOPN, LBR$_NOFILNAM;
#endif

void LibraryCases(void) {
  unsigned index = 0;
  unsigned rfa[2];

  Service("LBR$INI_CONTROL");

  CASE("refuses a function that there is not", MANUAL, 0) {
    EXPECT_STATUS(lbr$ini_control(&index, LongRef(99), 0, 0), LBR$_ILLFUNC);
  }

  CASE("gives an index, on which no library is open yet", MANUAL, 0) {
    EXPECT_STATUS(lbr$ini_control(&index, LongRef(LBR$C_READ), 0, 0), LBR$_NORMAL);
    EXPECT_STATUS(lbr$lookup_key(&index, Text("MODULE"), rfa), LBR$_LIBNOTOPN);
    EXPECT_STATUS(lbr$lookup_key(LongRef(index + 100), Text("MODULE"), rfa), LBR$_ILLCTL);
  }

  Service("LBR$OPEN");

  CASE("needs the name of a file that exists", INFERENCE, 0) {
    EXPECT_STATUS(lbr$ini_control(&index, LongRef(LBR$C_READ), 0, 0), LBR$_NORMAL);
    EXPECT_STATUS(lbr$open(&index, 0), LBR$_NOFILNAM);
    EXPECT_STATUS(lbr$open(&index, Text("NO_SUCH_LIBRARY.OLB")), RMS$_FNF);
  }

  Service("LIB$FIND_IMAGE_SYMBOL");

  CASE("takes only a name, with no device, directory or type", MANUAL, 0) {
    void* value;
    EXPECT_STATUS(lib$find_image_symbol(Text("IMAGE.EXE"), Text("A"), &value), SS$_IVLOGNAM);
    EXPECT_STATUS(lib$find_image_symbol(Text("[]IMAGE"), Text("A"), &value), SS$_IVLOGNAM);
  }
}
