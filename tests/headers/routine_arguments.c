/* A bare call takes an AST routine or a handler of any type, as a counted one does. */
#define STARLET_BARE_CALLS
#include <lib$routines.h>
#include <ssdef.h>
#include <starlet.h>
#include <stddef.h>

#include "check.h"
#include "recorder.h"

static void TakesNothing(void) {}
static void TakesAnInt(int parameter) { (void)parameter; }
static void TakesAnAddress(struct Record* parameter) { (void)parameter; }
static unsigned Handler(void* signal, void* mechanism) { return signal == mechanism; }

#define CHECK_PASSED(routine) CHECK((unsigned long)lib$establish(routine) == (unsigned long)routine)

int main(void) {
  CHECK_PASSED(TakesNothing);
  CHECK_PASSED(TakesAnInt);
  CHECK_PASSED(&TakesAnAddress);
  CHECK_PASSED(Handler);
  CHECK_PASSED(NULL);
  CHECK(sys$qio(0, 0, 0, NULL, TakesAnInt, 0UL, NULL, 0UL, 0UL, 0UL, 0UL, 0UL) == SS$_WASSET);
  CHECK(starlet$record.words[4] == (unsigned long)TakesAnInt);
  CHECK(sys$qio(0, 0, 0, NULL, 0, 0UL, NULL, 0UL, 0UL, 0UL, 0UL, 0UL) == SS$_WASSET);
  return failures;
}
