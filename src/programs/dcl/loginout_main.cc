// SYS$SYSTEM:LOGINOUT.EXE, the image that gives a created process DCL.
#include "dcl/session/login.h"

int main() { starlet::dcl::RunSession(starlet::dcl::LogIn); }
