/* With an argument, creates a section and that image, which answers in the section. Without, is
   the image. A 32-bit program maps the section over its own array, as programs do on VMS. */
#include descrip
#include secdef
#include ssdef
#include string
#include "check.h"

#define PAGE 8192

static char array[3 * PAGE];

main(argc, argv) char** argv;
{
  struct dsc$descriptor_s image = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S};
  $DESCRIPTOR(name, "ANSWERS");
  unsigned inadr[2] = {0, 0}, retadr[2];
  int flags = SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG;
  volatile int* shared;
  int status, tries;
  float moment = 0.01;

  if (sizeof(char*) == 4) {
    inadr[0] = ((unsigned long)array + PAGE - 1) & -PAGE;
    inadr[1] = inadr[0] + 2 * PAGE - 1;
    flags &= ~SEC$M_EXPREG;
  }
  status = sys$crmpsc(inadr, retadr, 0, flags, &name, 0, 0, 0, 32, 0, 0, 0);
  CHECK(status == (argc == 1 ? SS$_NORMAL : SS$_CREATED));
  CHECK(retadr[1] - retadr[0] == 2 * PAGE - 1 && (inadr[0] == 0 || retadr[0] == inadr[0]));
  shared = (int*)(unsigned long)(retadr[1] - 7);
  if (argc == 1) {
    shared[1] = shared[0] * sizeof(char*);
    return SS$_NORMAL;
  }
  shared[0] = 8;
  image.dsc$a_pointer = argv[1];
  image.dsc$w_length = strlen(argv[1]);
  CHECK(sys$creprc(0, &image, 0, 0, 0, 0, 0, 0, 4) == SS$_NORMAL);
  for (tries = 0; shared[1] == 0; tries++) {
    CHECK(tries < 6000);
    lib$wait(&moment);
  }
  printf("a %d-bit program answered\n", shared[1]);
}
