/* set_symbols COUNT: sets S0, S1 and so on. */
#include <descrip.h>
#include <lib$routines.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char** argv) {
  char name[16];
  struct dsc$descriptor_s symbol = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S, name};
  for (int n = argc > 1 ? atoi(argv[1]) : 0; n-- > 0;) {
    symbol.dsc$w_length = (unsigned short)sprintf(name, "S%d", n);
    if (!(lib$set_symbol(&symbol, &symbol) & 1)) return 1;
  }
  return 0;
}
