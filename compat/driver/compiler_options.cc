#include "driver/compiler_options.h"

namespace starlet::driver {

Compiler CompilerThatWrote(std::string_view preprocessed) {
  const auto has = [&](std::string_view mark) {
    return preprocessed.find(mark) != std::string_view::npos;
  };
  if (has("__decc_host_is_clang")) return Compiler::kClang;
  if (has("__decc_host_is_gcc_15")) return Compiler::kGcc15;
  return has("__decc_host_is_gcc_14") ? Compiler::kGcc14 : Compiler::kOlderGcc;
}

Words DialectOptions(Compiler compiler) {
  Words options{
      "-fcommon",
      "-fno-strict-aliasing",
      "-Wno-implicit-int",
      "-Wno-implicit-fallthrough",  // Preprocessing has removed the comments that excuse it.
      "-Wno-address-of-packed-member",
      "-Wno-error=implicit-function-declaration",
      "-Wno-error=incompatible-pointer-types",
      "-Wno-error=int-conversion"};
  if (compiler == Compiler::kClang) {
    options += {"-Qunused-arguments", "-Wno-unknown-warning-option", "-Wno-gnu-line-marker",
                "-Wno-error=return-type", "-Wno-error=return-mismatch",
                "-Wno-error=incompatible-function-pointer-types", "-Wno-deprecated-non-prototype",
                "-Wno-dollar-in-identifier-extension",
                // These would now find fault with what macros expanded to.
                "-Wno-parentheses-equality", "-Wno-constant-logical-operand", "-Wno-self-assign"};
    return options;
  }
  options += {"-Wno-builtin-declaration-mismatch"};
  // This turns back into warnings all that gcc 14 made errors, such as `return;` in an int
  // function.
  if (compiler >= Compiler::kGcc14) options += {"-fpermissive"};
  // Otherwise `= {0}` clears only the first member of a union.
  if (compiler >= Compiler::kGcc15) options += {"-fzero-init-padding-bits=unions"};
  return options;
}

Words FrameOptions(Compiler compiler) {
  Words options{"-fasynchronous-unwind-tables", "-fno-optimize-sibling-calls",
                "-fno-delete-null-pointer-checks"};
  if (compiler != Compiler::kClang) options += {"-fno-isolate-erroneous-paths-dereference"};
  return options;
}

Words EstablisherOptions(Compiler compiler) {
  if (compiler == Compiler::kClang) return {"-O0"};
  return {"-fno-inline",     "-fnon-call-exceptions", "-fno-ipa-ra", "-fno-ipa-pure-const",
          "-fno-ipa-modref", "-fno-ipa-sra",          "-fno-ipa-cp", "-fno-ipa-vrp"};
}

}  // namespace starlet::driver
