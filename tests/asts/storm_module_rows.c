/* The storm's calls of the routines that read libraries and activate images. */
#include <dlfcn.h>
#include <lbr$routines.h>
#include <lbrdef.h>
#include <link.h>

#include "storm.h"

static int TakeKey(void) { return SS$_NORMAL; }

static int ReadLibrary(void) {
  static int written;
  if (!written++) {
    EnterScratchDirectory();
    FILE* file = fopen("a.olb", "w");
    CHECK(file != NULL);
    fprintf(file, "!<arch>\n%-48s%-10d`\nbytes\n", "one.o/", 6);
    CHECK(fclose(file) == 0);
  }
  unsigned index = 0;
  unsigned rfa[2];
  char buffer[64];
  MUST(lbr$ini_control(&index, LONG(LBR$C_READ)));
  MUST(lbr$open(&index, TEXT("A.OLB")));
  MUST(lbr$get_index(&index, LONG(1), TakeKey));
  MUST(lbr$lookup_key(&index, TEXT("ONE"), rfa));
  MUST(lbr$find(&index, rfa));
  MUST(lbr$get_record(&index, STRING(sizeof buffer, DSC$K_CLASS_S, buffer)));
  MUST(lbr$set_module(&index, rfa, STRING(sizeof buffer, DSC$K_CLASS_S, buffer)));
  return lbr$close(&index);
}

ROW(lbr$ini_control) { return ReadLibrary(); }
ROW(lbr$open) { return ReadLibrary(); }
ROW(lbr$get_index) { return ReadLibrary(); }
ROW(lbr$lookup_key) { return ReadLibrary(); }
ROW(lbr$find) { return ReadLibrary(); }
ROW(lbr$get_record) { return ReadLibrary(); }
ROW(lbr$set_module) { return ReadLibrary(); }
ROW(lbr$close) { return ReadLibrary(); }

ROW(lib$find_image_symbol) {
  static struct link_map* library;
  if (library == NULL) {
    CHECK(dlinfo(dlopen("libm.so.6", RTLD_NOW), RTLD_DI_LINKMAP, &library) == 0);
    MUST(lib$set_logical(TEXT("MATHS"), TEXT(library->l_name)));
  }
  void* address = NULL;
  return lib$find_image_symbol(TEXT("MATHS"), TEXT("J0"), &address);
}
