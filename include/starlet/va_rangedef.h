/* The address range that $CRMPSC, $DELTVA and their like take: its first and last bytes. */
#ifndef __VA_RANGEDEF_LOADED
#define __VA_RANGEDEF_LOADED 1
#pragma GCC system_header

/* Programs declare their own as two longwords, so it is that in a 64-bit program too. */
typedef struct _va_range {
#if __SIZEOF_POINTER__ == 4
  void* va_range$ps_start_va;
  void* va_range$ps_end_va;
#else
  unsigned int va_range$ps_start_va;
  unsigned int va_range$ps_end_va;
#endif
} VA_RANGE;

#endif
