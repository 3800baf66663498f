/* Declares every routine.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#include <cli$routines.h>
#include <conv$routines.h>
#include <fdl$routines.h>
#include <lbr$routines.h>
#include <lib$routines.h>
#include <ots$routines.h>
#include <sor$routines.h>
#include <starlet.h>
#include <str$routines.h>
