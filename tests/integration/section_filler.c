/* Runs in a system on a small file system, and fills that. It prints only what goes wrong. */
#include <descrip.h>
#include <fcntl.h>
#include <glob.h>
#include <secdef.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { kSize = 1 << 20 };

#define REQUIRE(truth) ((truth) ? (void)0 : (printf("line %d: %s\n", __LINE__, #truth), exit(1)))

static unsigned range[2];

/* Touches every page that it is given. */
static int Create(char letter, unsigned flags) {
  struct dsc$descriptor_s name = {1, 0, 0, &letter};
  unsigned p0[2] = {0};
  flags |= SEC$M_GBL | SEC$M_PAGFIL | SEC$M_EXPREG;
  const int status = sys$crmpsc(p0, range, 0, flags, &name, 0, 0, 0, kSize / 512);
  if (status & 1) memset((char*)(size_t)range[0], letter, kSize);
  return status;
}

static int MapToRead(char letter) {
  struct dsc$descriptor_s name = {1, 0, 0, &letter};
  unsigned p0[2] = {0};
  return sys$mgblsc(p0, range, 0, SEC$M_EXPREG, &name);
}

static void FillTheRest(void) {
  static char block[4096];
  const int file = open("ballast", O_WRONLY | O_CREAT, 0600);
  while (write(file, block, sizeof block) > 0) continue;
  close(file);
}

int main(void) {
  REQUIRE(chdir(getenv("STARLET_SYSTEM")) == 0);

  /* As if its creator had been killed before it gave the section any pages. */
  glob_t first;
  REQUIRE(Create('A', SEC$M_PERM) == SS$_CREATED && sys$deltva(range) == SS$_NORMAL);
  REQUIRE(glob("sections/*", 0, NULL, &first) == 0);
  REQUIRE(truncate(first.gl_pathv[0], 0) == 0 && truncate(first.gl_pathv[0], kSize) == 0);
  globfree(&first);

  char letter = 'B';
  while (letter < 'Z' && Create(letter, SEC$M_PERM) == SS$_CREATED) ++letter;
  REQUIRE(letter > 'C' && Create(letter, SEC$M_PERM) == SS$_EXGBLPAGFIL);
  REQUIRE(MapToRead(letter) == SS$_NOSUCHSEC);

  FillTheRest();
  REQUIRE(Create('A', 0) == SS$_EXGBLPAGFIL);
  REQUIRE(MapToRead('A') == SS$_EXGBLPAGFIL);
  REQUIRE(Create('B', 0) == SS$_NORMAL);

  REQUIRE(unlink("ballast") == 0);
  REQUIRE(Create('A', 0) == SS$_NORMAL);
  return 0;
}
