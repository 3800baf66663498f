#include descrip
