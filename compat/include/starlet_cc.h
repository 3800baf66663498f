/* What DEC C provides unasked, and what starlet-cc's rewriting refers to. It is read ahead of every
   source file, so it includes no header of the C library: the program chooses its feature macros.
 */
#ifndef __STARLET_CC_LOADED
#define __STARLET_CC_LOADED 1

/* A program that has code for both systems is to take its VMS branch only. */
#undef unix
#undef __unix
#undef __unix__
#undef linux
#undef __linux

#define __VMS 1
#define __vms 1
#define __VMS_VERSION "V8.4    "
#define __vms_version __VMS_VERSION
#ifndef __VMS_VER
#define __VMS_VER 80400022
#endif
#ifndef __CRTL_VER
#define __CRTL_VER 80400000
#endif
#ifdef __cplusplus
#define __DECCXX 1
#define __DECCXX_VER 70390010
#else
#define __DECC 1
#define __DECC_VER 70390010
#endif
#define __PRAGMA_ENVIRONMENT 1

#ifndef __STRICT_ANSI__
#ifndef VMS
#define VMS 1
#endif
#ifndef vms
#define vms 1
#endif
#define VMS_VERSION __VMS_VERSION
#define vms_version __VMS_VERSION
#endif

#define __IEEE_FLOAT 1
#define __G_FLOAT 0
#define __D_FLOAT 0
#define CC$gfloat 0

#ifndef __INITIAL_POINTER_SIZE
#if __SIZEOF_POINTER__ == 8
#define __INITIAL_POINTER_SIZE 64
#else
#define __INITIAL_POINTER_SIZE 0
#endif
#endif
#if __SIZEOF_POINTER__ == 4
#define __32BITS 1
#endif

#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define __unaligned
#define __optional_params ...

/* Every pointer has the program's one size. */
#define __DECC_POINTER_TYPES(bits)                    \
  typedef void* __void_ptr##bits;                     \
  typedef const void* __const_void_ptr##bits;         \
  typedef void** __void_ptr_ptr##bits;                \
  typedef char* __char_ptr##bits;                     \
  typedef const char* __const_char_ptr##bits;         \
  typedef char** __char_ptr_ptr##bits;                \
  typedef const char** __const_char_ptr_ptr##bits;    \
  typedef char* const* __char_ptr_const_ptr##bits;    \
  typedef unsigned char* __unsigned_char_ptr##bits;   \
  typedef short* __short_ptr##bits;                   \
  typedef unsigned short* __unsigned_short_ptr##bits; \
  typedef int* __int_ptr##bits;                       \
  typedef unsigned int* __unsigned_int_ptr##bits;     \
  typedef long* __long_ptr##bits;                     \
  typedef unsigned long* __unsigned_long_ptr##bits;   \
  typedef float* __float_ptr##bits;                   \
  typedef double* __double_ptr##bits;                 \
  typedef __WCHAR_TYPE__* __wchar_ptr##bits;          \
  typedef const __WCHAR_TYPE__* __const_wchar_ptr##bits;
__DECC_POINTER_TYPES(32)
__DECC_POINTER_TYPES(64)
#undef __DECC_POINTER_TYPES

/* Tells starlet-cc which options the compiler needs. */
#ifdef __clang__
typedef int __decc_host_is_clang;
#elif __GNUC__ >= 15
typedef int __decc_host_is_gcc_15;
#elif __GNUC__ >= 14
typedef int __decc_host_is_gcc_14;
#endif

/* Tells the rewriter what the command line has chosen. */
#define __DECC_OPTION(name) __DECC_OPTION_(name)
#define __DECC_OPTION_(name) typedef int __decc_option_##name;
#ifdef __DECC_VMS_DEFAULTS
__DECC_OPTION_(vms_defaults)
#endif
#ifdef __DECC_WRITABLE_STRINGS
__DECC_OPTION_(writable_strings)
#endif
#ifdef __DECC_PACKED
__DECC_OPTION_(packed)
#endif
#ifdef __DECC_EXTERN_MODEL
__DECC_OPTION(__DECC_EXTERN_MODEL)
#endif

#ifdef __cplusplus
#include "starlet_cxx.h"
#else
/* The rewriter makes the calls counted, and learns from these which routines there are. */
#define STARLET_BARE_CALLS 1
#include "starlet_routines.h"
#endif

/* DEC C's additions to the C library. */
#include "starlet_crtl.h"

#endif
