// starlet-cc: compiles DEC C with the host's compiler.
#include <cstdio>
#include <exception>

#include "driver/build.h"
#include "driver/command.h"
#include "driver/host.h"

namespace {

constexpr char kHelp[] = R"(Usage: starlet-cc [OPTION...] FILE...

Compiles C written for DEC C on OpenVMS, and links it with libstarlet.
It takes the options of cc, and passes them to the compiler that STARLET_CC
names: gcc or clang, and by default cc.

  -m32                 make long and pointers 4 bytes, as they are on OpenVMS
  --vms-defaults       compile as DCL's CC does: -m32, popen through DCL, the old
                       struct stat, and new versions from fopen
  --architecture=NAME  define the macros of x86_64, Alpha or IA64

`starlet check PATH...` reports what a program needs, without compiling it.
)";

}  // namespace

int main(int argc, char** argv) {
  using starlet::driver::Words;
  const Words arguments(argv + 1, argv + argc);
  if (arguments.empty() || arguments == Words{"--help"}) {
    std::fputs(kHelp, arguments.empty() ? stderr : stdout);
    return arguments.empty() ? 1 : 0;
  }
  try {
    starlet::driver::Build(starlet::driver::ParseCommand(arguments));
    return 0;
  } catch (const starlet::driver::CompilerFailed& failed) {
    return failed.exit_code;
  } catch (const std::exception& failure) {
    std::fprintf(stderr, "starlet-cc: error: %s\n", failure.what());
    return 1;
  }
}
