/* How a call written in C or C++ tells a routine the number of its arguments, as on VMS.

   sys$wake(&pid) becomes sys$wake$counted(list), where list is the quadwords {1, &pid}. Since each
   argument is cast to a quadword, 0 and NULL serve for values and addresses alike. The name alone,
   as in `&sys$wake` or `(sys$wake)(&pid, 0)`, is the bare entry, which reads a fixed list.

   A program that has its own prototype or definition of a routine defines STARLET_BARE_CALLS. */
#ifndef __STARLET_CALL_LOADED
#define __STARLET_CALL_LOADED 1
#pragma GCC system_header

#include "starlet_types.h"

#ifdef __cplusplus
#define __STARLET_EXTERN extern "C"
#else
#define __STARLET_EXTERN extern
#endif

#ifndef __unknown_params
#ifdef __cplusplus
#define __unknown_params ...
#else
#define __unknown_params
#endif
#endif

#define __STARLET_INLINE \
  extern __inline__ __attribute__((__gnu_inline__, __always_inline__, __artificial__))

/* As on VMS, the old style declares no parameters. In C23 `()` has come to mean `(void)`, but gcc
   still gives the old type to a definition in the old style. clang has no way left to say it. */
#if defined __NEW_STARLET || defined __cplusplus || \
    (__STDC_VERSION__ > 201710L && defined __clang__)
#define __STARLET_DECLARE_BARE(type, name, parameters) __STARLET_EXTERN type name parameters
#elif __STDC_VERSION__ > 201710L
#define __STARLET_DECLARE_BARE(type, name, parameters) \
  __STARLET_INLINE type name##$old(__any) int __any;   \
  { return 0; }                                        \
  extern __typeof__(name##$old) name
#else
#define __STARLET_DECLARE_BARE(type, name, parameters) extern type name()
#endif

struct _generic_64;
struct _iosb;

/* A parameter that takes an AST routine or a handler, whatever its own parameters and result. */
#ifdef __cplusplus
typedef void (*__starlet_routine)(__unknown_params);
#elif __STDC_VERSION__ > 201710L && defined __clang__ && __clang_major__ >= 15
typedef void* __starlet_routine;
#else
typedef union __attribute__((__transparent_union__)) {
  void (*__procedure)();
  int (*__function)();
  unsigned int (*__unsigned_function)();
  void* __any; /* To gcc, that includes any routine. */
} __starlet_routine;
#endif

#define __STARLET_DECLARE(type, name, parameters)               \
  __STARLET_DECLARE_BARE(type, name, parameters);               \
  __STARLET_EXTERN type name##$counted(const __starlet_uquad*); \
  __STARLET_DEFINE_EMPTY_CALL(type, name)

#if defined STARLET_BARE_CALLS

#define __STARLET_CALL(name, arguments) name arguments
#define __STARLET_DEFINE_EMPTY_CALL(type, name)

#elif defined __cplusplus

#define __STARLET_CALL(name, arguments) __starlet_call(name##$counted __STARLET_REST arguments)
#define __STARLET_REST(...)             __VA_OPT__(, ) __VA_ARGS__
#define __STARLET_DEFINE_EMPTY_CALL(type, name)

extern "C++" {
template <class __T>
inline __starlet_uquad __starlet_word(__T __value) {
  return (unsigned long long)__value;
}

template <class __T>
inline __starlet_uquad __starlet_word(__T* __address) {
  return (unsigned long)__address;
}

/* Always inlined, so that a routine which looks for its caller's frame finds the program's. */
template <class __Result, class... __Ts>
__attribute__((__always_inline__, __artificial__)) inline __Result __starlet_call(
    __Result (*__entry)(const __starlet_uquad*), __Ts... __arguments) {
  const __starlet_uquad __list[] = {sizeof...(__Ts), __starlet_word(__arguments)...};
  return __entry(__list);
}
}

#else

/* `sys$wake()` may be a call or part of `extern int sys$wake();`, so it becomes sys$wake$empty(),
   which is right as either. */
#define __STARLET_CALL(name, arguments) \
  __STARLET_FORM arguments(name##$counted, name##$empty, arguments)
#define __STARLET_FORM(...) \
  __STARLET_FIRST(__VA_OPT__(__STARLET_CALL_LIST, ) __STARLET_CALL_EMPTY, ~)
#define __STARLET_FIRST(first, ...)                     first
#define __STARLET_CALL_EMPTY(counted, empty, arguments) empty()
#define __STARLET_CALL_LIST(counted, empty, arguments) \
  counted(__STARLET_LIST(__STARLET_COUNT arguments, arguments))
#define __STARLET_LIST(count, arguments) __STARLET_LIST_OF(count, arguments)
#define __STARLET_LIST_OF(count, arguments) \
  __extension__(const __starlet_uquad[]) { count, __STARLET_WORDS##count arguments }

#define __STARLET_DEFINE_EMPTY_CALL(type, name) \
  __STARLET_INLINE type name##$empty(void) {    \
    const __starlet_uquad __count = 0;          \
    return name##$counted(&__count);            \
  }

#if __SIZEOF_POINTER__ == 8
#define __STARLET_WORD(a) (__starlet_uquad)(a)
#else
/* An address goes by way of an integer of its own size, or gcc would warn and extend its sign. */
#define __STARLET_IS_ADDRESS(a) (__builtin_classify_type(a) == __builtin_classify_type((void*)0))
#define __STARLET_WORD(a) \
  (__starlet_uquad) __builtin_choose_expr(__STARLET_IS_ADDRESS(a), (unsigned long)(a), (a))
#endif

#define __STARLET_COUNT(...)                                                                      \
  __STARLET_33RD(__VA_ARGS__, 32, 31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16, \
                 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, ~)
#define __STARLET_33RD(_1, _2, _3, _4, _5, _6, _7, _8, _9, _10, _11, _12, _13, _14, _15, _16, _17, \
                       _18, _19, _20, _21, _22, _23, _24, _25, _26, _27, _28, _29, _30, _31, _32,  \
                       count, ...)                                                                 \
  count

#define __STARLET_WORDS1(a)       __STARLET_WORD(a)
#define __STARLET_WORDS2(a, ...)  __STARLET_WORD(a), __STARLET_WORDS1(__VA_ARGS__)
#define __STARLET_WORDS3(a, ...)  __STARLET_WORD(a), __STARLET_WORDS2(__VA_ARGS__)
#define __STARLET_WORDS4(a, ...)  __STARLET_WORD(a), __STARLET_WORDS3(__VA_ARGS__)
#define __STARLET_WORDS5(a, ...)  __STARLET_WORD(a), __STARLET_WORDS4(__VA_ARGS__)
#define __STARLET_WORDS6(a, ...)  __STARLET_WORD(a), __STARLET_WORDS5(__VA_ARGS__)
#define __STARLET_WORDS7(a, ...)  __STARLET_WORD(a), __STARLET_WORDS6(__VA_ARGS__)
#define __STARLET_WORDS8(a, ...)  __STARLET_WORD(a), __STARLET_WORDS7(__VA_ARGS__)
#define __STARLET_WORDS9(a, ...)  __STARLET_WORD(a), __STARLET_WORDS8(__VA_ARGS__)
#define __STARLET_WORDS10(a, ...) __STARLET_WORD(a), __STARLET_WORDS9(__VA_ARGS__)
#define __STARLET_WORDS11(a, ...) __STARLET_WORD(a), __STARLET_WORDS10(__VA_ARGS__)
#define __STARLET_WORDS12(a, ...) __STARLET_WORD(a), __STARLET_WORDS11(__VA_ARGS__)
#define __STARLET_WORDS13(a, ...) __STARLET_WORD(a), __STARLET_WORDS12(__VA_ARGS__)
#define __STARLET_WORDS14(a, ...) __STARLET_WORD(a), __STARLET_WORDS13(__VA_ARGS__)
#define __STARLET_WORDS15(a, ...) __STARLET_WORD(a), __STARLET_WORDS14(__VA_ARGS__)
#define __STARLET_WORDS16(a, ...) __STARLET_WORD(a), __STARLET_WORDS15(__VA_ARGS__)
#define __STARLET_WORDS17(a, ...) __STARLET_WORD(a), __STARLET_WORDS16(__VA_ARGS__)
#define __STARLET_WORDS18(a, ...) __STARLET_WORD(a), __STARLET_WORDS17(__VA_ARGS__)
#define __STARLET_WORDS19(a, ...) __STARLET_WORD(a), __STARLET_WORDS18(__VA_ARGS__)
#define __STARLET_WORDS20(a, ...) __STARLET_WORD(a), __STARLET_WORDS19(__VA_ARGS__)
#define __STARLET_WORDS21(a, ...) __STARLET_WORD(a), __STARLET_WORDS20(__VA_ARGS__)
#define __STARLET_WORDS22(a, ...) __STARLET_WORD(a), __STARLET_WORDS21(__VA_ARGS__)
#define __STARLET_WORDS23(a, ...) __STARLET_WORD(a), __STARLET_WORDS22(__VA_ARGS__)
#define __STARLET_WORDS24(a, ...) __STARLET_WORD(a), __STARLET_WORDS23(__VA_ARGS__)
#define __STARLET_WORDS25(a, ...) __STARLET_WORD(a), __STARLET_WORDS24(__VA_ARGS__)
#define __STARLET_WORDS26(a, ...) __STARLET_WORD(a), __STARLET_WORDS25(__VA_ARGS__)
#define __STARLET_WORDS27(a, ...) __STARLET_WORD(a), __STARLET_WORDS26(__VA_ARGS__)
#define __STARLET_WORDS28(a, ...) __STARLET_WORD(a), __STARLET_WORDS27(__VA_ARGS__)
#define __STARLET_WORDS29(a, ...) __STARLET_WORD(a), __STARLET_WORDS28(__VA_ARGS__)
#define __STARLET_WORDS30(a, ...) __STARLET_WORD(a), __STARLET_WORDS29(__VA_ARGS__)
#define __STARLET_WORDS31(a, ...) __STARLET_WORD(a), __STARLET_WORDS30(__VA_ARGS__)
#define __STARLET_WORDS32(a, ...) __STARLET_WORD(a), __STARLET_WORDS31(__VA_ARGS__)

#endif
#endif
