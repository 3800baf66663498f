/* Carries out the command on its own command line, or else those that it asks for. */
#include <cli$routines.h>
#include <descrip.h>
#include <lib$routines.h>
#include <rmsdef.h>
#include <ssdef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <stsdef.h>

#include "parts.h"

extern char STOCK_COMMANDS;
globalvalue STOCK_NOWHAS, STOCK_NOPART, STOCK_TOOFEW;

static struct dsc$descriptor_s Text(char* text, int length) {
  struct dsc$descriptor_s descriptor = {0, DSC$K_DTYPE_T, DSC$K_CLASS_S, 0};
  descriptor.dsc$w_length = length;
  descriptor.dsc$a_pointer = text;
  return descriptor;
}

static int Has(char* entity) {
  struct dsc$descriptor_s name = Text(entity, strlen(entity));
  return cli$present(&name) & 1;
}

/* Fills `field` out with blanks, and returns the value's length. */
static int GetValue(char* entity, char* field, int size) {
  struct dsc$descriptor_s name = Text(entity, strlen(entity)), value = Text(field, size);
  unsigned short length = 0;
  cli$get_value(&name, &value, &length);
  return length;
}

static long Count(void) {
  char digits[12] = "";
  GetValue("COUNT", digits, sizeof digits - 1);
  return atol(digits);
}

int add_parts(void) {
  Part part = {"", "        ", 0};
  int length = GetValue("PART", part.name, sizeof part.name);
  int is_new = !FindPart(&part);
  if (Has("SHELF")) GetValue("SHELF", part.shelf, sizeof part.shelf);
  part.count += Count();
  StorePart(&part, is_new);
  lib$signal(STOCK_NOWHAS, 3, length, part.name, part.count);
  return SS$_NORMAL;
}

int take_parts(void) {
  Part part;
  int length = GetValue("PART", part.name, sizeof part.name);
  long count = Count();
  if (!FindPart(&part)) {
    lib$signal(STOCK_NOPART, 2, length, part.name);
    return STOCK_NOPART;
  }
  if (Has("ALL")) count = part.count;
  if (count > part.count) {
    lib$signal(STOCK_TOOFEW, 1, part.count);
    return STOCK_TOOFEW;
  }
  part.count -= count;
  part.count == 0 ? DeletePart() : StorePart(&part, 0);
  return SS$_NORMAL;
}

int list_parts(void) {
  Part part;
  RewindParts(Has("BY_SHELF") ? BY_SHELF : BY_NAME);
  while (NextPart(&part)) printf("%.20s %.8s %5ld\n", part.name, part.shelf, part.count);
  return SS$_NORMAL;
}

int main(void) {
  $DESCRIPTOR(prompt, "STOCK> ");
  char text[256];
  struct dsc$descriptor_s line = Text(text, sizeof text);
  int status;

  OpenParts();
  lib$get_foreign(&line, 0, &line.dsc$w_length);
  if (line.dsc$w_length > 0) {
    status = cli$dcl_parse(&line, &STOCK_COMMANDS);
    return (status & 1 ? cli$dispatch() : status) | STS$M_INHIB_MSG;
  }
  while ((status = cli$dcl_parse(0, &STOCK_COMMANDS, lib$get_input, lib$get_input, &prompt)) !=
         RMS$_EOF) {
    if (status & 1) cli$dispatch();
  }
  return SS$_NORMAL;
}
