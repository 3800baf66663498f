/* Declares every routine.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#include <cli$routines.h>
#include <lib$routines.h>
#include <ots$routines.h>
#include <starlet.h>
#include <str$routines.h>
