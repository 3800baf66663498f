/* What lib$establish needs from the compiler of the routine that calls it. starlet-cc sees to this
   with options; for any other compiler command, the macro does what it can. */
#ifndef __STARLET_FRAME_LOADED
#define __STARLET_FRAME_LOADED 1
#pragma GCC system_header

#if defined STARLET_BARE_CALLS || defined __DECC

#define __STARLET_IN_OWN_FRAME(...) __VA_ARGS__

#else

/* An unwind can give the routine any result, but clang folds a constant one into its callers unless
   it sees another `return`. A routine that returns a structure cannot have this one: call
   (lib$establish)(handler) there, and declare the routine noinline. */
#if defined __clang__ && defined __OPTIMIZE__ && !defined __cplusplus
/* clang-format off */
#define __STARLET_RETURN_ANYTHING(value)                                              \
  _Pragma("clang diagnostic push")                                                    \
  _Pragma("clang diagnostic ignored \"-Wreturn-type\"")                               \
  _Pragma("clang diagnostic ignored \"-Wunknown-warning-option\"")                    \
  _Pragma("clang diagnostic ignored \"-Wreturn-mismatch\"")                           \
  _Pragma("clang diagnostic ignored \"-Wint-conversion\"")                            \
  return value; /* To return a structure, see __STARLET_RETURN_ANYTHING's comment. */ \
  _Pragma("clang diagnostic pop")
#elif __GNUC__ >= 14 && defined __OPTIMIZE__ && !defined __cplusplus
/* So does gcc, from 14 on, but it is content with a `return` that suits any routine. */
#define __STARLET_RETURN_ANYTHING(value)                  \
  _Pragma("GCC diagnostic push")                          \
  _Pragma("GCC diagnostic ignored \"-Wreturn-mismatch\"") \
  _Pragma("GCC diagnostic ignored \"-Wreturn-type\"")     \
  return;                                                 \
  _Pragma("GCC diagnostic pop")
/* clang-format on */
#else
#define __STARLET_RETURN_ANYTHING(value)
#endif

/* gcc turns a routine's last call to itself into a loop, unless a longjmp might come back to it. */
#if defined __OPTIMIZE__ && !defined __clang__
#define __STARLET_KEEP_RECURSION(size) (void)__builtin_setjmp(__builtin_alloca(size));
#else
#define __STARLET_KEEP_RECURSION(size)
#endif

/* A routine that might call alloca is not inlined, and does not end by jumping to another. */
#define __STARLET_KEEP_FRAME                                              \
  __extension__({                                                         \
    int __never = 0;                                                      \
    __asm__ __volatile__("" : "+r"(__never));                             \
    if (__never) {                                                        \
      __asm__ __volatile__("" : : "r"(__builtin_alloca(__never & 0xff))); \
      __STARLET_KEEP_RECURSION(__never & 0xff)                            \
      __STARLET_RETURN_ANYTHING(__never)                                  \
    }                                                                     \
  })

#define __STARLET_IN_OWN_FRAME(...) __VA_OPT__((__STARLET_KEEP_FRAME, __VA_ARGS__))

#endif

/* The C library's name for it. */
#define VAXC$ESTABLISH lib$establish
#define vaxc$establish lib$establish

#endif
