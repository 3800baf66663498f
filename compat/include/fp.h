/* Classifying floating-point values. */
#include <math.h>
