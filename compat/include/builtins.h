/* DEC C's built-in functions, where they do not depend on the processor. */
#ifndef __BUILTINS_LOADED
#define __BUILTINS_LOADED 1

#define __MB() __atomic_thread_fence(__ATOMIC_SEQ_CST)
#define __WMB() __MB()
#define __PAL_IMB() __MB()
#define __PAL_DRAINA() __MB()
#define __PAL_BPT() __builtin_trap()
#define __TRAPB() ((void)0)
#define __ALLOCA(size) __builtin_alloca(size)
#define __RETURN_ADDRESS() ((__int64)(long)__builtin_return_address(0))
#define __MEMCPY(to, from, n) __builtin_memcpy(to, from, n)
#define __MEMMOVE(to, from, n) __builtin_memmove(to, from, n)
#define __MEMSET(to, byte, n) __builtin_memset(to, byte, n)
#define __ABS(x) __builtin_abs(x)
#define __LABS(x) __builtin_labs(x)
#define __FABS(x) __builtin_fabs(x)

__DECC_INLINE __int64 _popcnt(unsigned __int64 __bits) { return __builtin_popcountll(__bits); }
__DECC_INLINE __int64 _poppar(unsigned __int64 __bits) { return __builtin_parityll(__bits); }
__DECC_INLINE __int64 _leadz(unsigned __int64 __bits) {
  return __bits == 0 ? 64 : __builtin_clzll(__bits);
}
__DECC_INLINE __int64 _trailz(unsigned __int64 __bits) {
  return __bits == 0 ? 64 : __builtin_ctzll(__bits);
}

/* The high half of a product. */
__DECC_INLINE unsigned __int64 __UMULH(unsigned __int64 __a, unsigned __int64 __b) {
  const unsigned __int64 __half = 0xFFFFFFFF;
  const unsigned __int64 __middle =
      (__a >> 32) * (__b & __half) + ((__a & __half) * (__b & __half) >> 32);
  const unsigned __int64 __carried = (__a & __half) * (__b >> 32) + (__middle & __half);
  return (__a >> 32) * (__b >> 32) + (__middle >> 32) + (__carried >> 32);
}

/* These return the old value. */
#define __DECC_ATOMIC(operation, type, address, value) \
  __atomic_##operation((volatile type*)(address), (type)(value), __ATOMIC_SEQ_CST)

#define __ATOMIC_ADD_LONG(address, value) __DECC_ATOMIC(fetch_add, int, address, value)
#define __ATOMIC_ADD_QUAD(address, value) __DECC_ATOMIC(fetch_add, __int64, address, value)
#define __ATOMIC_AND_LONG(address, value) __DECC_ATOMIC(fetch_and, int, address, value)
#define __ATOMIC_AND_QUAD(address, value) __DECC_ATOMIC(fetch_and, __int64, address, value)
#define __ATOMIC_OR_LONG(address, value) __DECC_ATOMIC(fetch_or, int, address, value)
#define __ATOMIC_OR_QUAD(address, value) __DECC_ATOMIC(fetch_or, __int64, address, value)
#define __ATOMIC_EXCH_LONG(address, value) __DECC_ATOMIC(exchange_n, int, address, value)
#define __ATOMIC_EXCH_QUAD(address, value) __DECC_ATOMIC(exchange_n, __int64, address, value)
#define __ATOMIC_INCREMENT_LONG(address) __ATOMIC_ADD_LONG(address, 1)
#define __ATOMIC_INCREMENT_QUAD(address) __ATOMIC_ADD_QUAD(address, 1)
#define __ATOMIC_DECREMENT_LONG(address) __ATOMIC_ADD_LONG(address, -1)
#define __ATOMIC_DECREMENT_QUAD(address) __ATOMIC_ADD_QUAD(address, -1)

/* These return whether they completed, which here they always do, whatever the count of retries. */
#define __ADD_ATOMIC_LONG(address, value, ...) (__ATOMIC_ADD_LONG(address, value), 1)
#define __ADD_ATOMIC_QUAD(address, value, ...) (__ATOMIC_ADD_QUAD(address, value), 1)
#define __AND_ATOMIC_LONG(address, value, ...) (__ATOMIC_AND_LONG(address, value), 1)
#define __AND_ATOMIC_QUAD(address, value, ...) (__ATOMIC_AND_QUAD(address, value), 1)
#define __OR_ATOMIC_LONG(address, value, ...) (__ATOMIC_OR_LONG(address, value), 1)
#define __OR_ATOMIC_QUAD(address, value, ...) (__ATOMIC_OR_QUAD(address, value), 1)

/* These return whether they stored. */
#define __CMP_SWAP_LONG(address, old, value) \
  __sync_bool_compare_and_swap((volatile int*)(address), old, value)
#define __CMP_SWAP_QUAD(address, old, value) \
  __sync_bool_compare_and_swap((volatile __int64*)(address), old, value)
#define __CMP_SWAP_LONG_ACQ __CMP_SWAP_LONG
#define __CMP_SWAP_LONG_REL __CMP_SWAP_LONG
#define __CMP_SWAP_QUAD_ACQ __CMP_SWAP_QUAD
#define __CMP_SWAP_QUAD_REL __CMP_SWAP_QUAD

/* These return whether the bit was already as they leave it. */
__DECC_INLINE int __TESTBITSSI(volatile void* __base, int __position) {
  const int __bit = 1 << (__position & 7);
  return (__DECC_ATOMIC(fetch_or, char, (char*)__base + (__position >> 3), __bit) & __bit) != 0;
}
__DECC_INLINE int __TESTBITCCI(volatile void* __base, int __position) {
  const int __bit = 1 << (__position & 7);
  return (__DECC_ATOMIC(fetch_and, char, (char*)__base + (__position >> 3), ~__bit) & __bit) == 0;
}
#define __INTERLOCKED_TESTBITSS_QUAD __TESTBITSSI
#define __INTERLOCKED_TESTBITCC_QUAD __TESTBITCCI
#define _BBSSI(position, base) __TESTBITSSI(base, position)
#define _BBCCI(position, base) __TESTBITCCI(base, position)

/* A spin lock is bit 0 of a longword, and a semaphore counts what is free. Taking either returns
   whether it succeeded within so many tries. */
int __decc_take_lock(volatile void*, int __tries);
int __decc_take_semaphore(volatile void*, int __tries);
#define __LOCK_LONG(address) __decc_take_lock(address, -1)
#define __LOCK_LONG_RETRY(address, tries) __decc_take_lock(address, tries)
#define __UNLOCK_LONG(address) ((void)__ATOMIC_AND_LONG(address, ~1))
#define __ACQUIRE_SEM_LONG(address) __decc_take_semaphore(address, -1)
#define __ACQUIRE_SEM_LONG_RETRY(address, tries) __decc_take_semaphore(address, tries)
#define __RELEASE_SEM_LONG(address) ((void)__ATOMIC_INCREMENT_LONG(address))

/* Queues whose links are addresses. No AST sees one half changed. Inserting returns whether the
   queue was empty; removing returns -1 if it was, 0 if it now is, and otherwise 1. */
int __PAL_INSQUEL(void* __predecessor, void* __entry);
int __PAL_INSQUEQ(void* __predecessor, void* __entry);
int __PAL_REMQUEL(void* __entry, void* __removed);
int __PAL_REMQUEQ(void* __entry, void* __removed);
#define __PAL_INSQUEL_D(predecessor, entry) __PAL_INSQUEL(*(void**)(predecessor), entry)
#define __PAL_INSQUEQ_D(predecessor, entry) __PAL_INSQUEQ(*(void**)(predecessor), entry)
#define __PAL_REMQUEL_D(entry, removed) __PAL_REMQUEL(*(void**)(entry), removed)
#define __PAL_REMQUEQ_D(entry, removed) __PAL_REMQUEQ(*(void**)(entry), removed)

/* VAX C's spellings, which programs use on any processor that they do not know. They give no
   result here. */
#define _INSQUE(entry, predecessor) ((void)__PAL_INSQUEL((void*)(predecessor), (void*)(entry)))
#define _REMQUE(entry, removed) ((void)__PAL_REMQUEL((void*)(entry), (void*)(removed)))

/* Interlocked queues, whose links are offsets, for threads and processes to share. Each returns -1
   if another holds the interlock. Inserting returns whether the queue was empty; removing returns 0
   if it was, 2 if it now is, and otherwise 1. */
int __PAL_INSQHIL(void* __header, void* __entry);
int __PAL_INSQTIL(void* __header, void* __entry);
int __PAL_INSQHIQ(void* __header, void* __entry);
int __PAL_INSQTIQ(void* __header, void* __entry);
int __PAL_REMQHIL(void* __header, void* __removed);
int __PAL_REMQTIL(void* __header, void* __removed);
int __PAL_REMQHIQ(void* __header, void* __removed);
int __PAL_REMQTIQ(void* __header, void* __removed);
#define __PAL_INSQHILR __PAL_INSQHIL
#define __PAL_INSQTILR __PAL_INSQTIL
#define __PAL_INSQHIQR __PAL_INSQHIQ
#define __PAL_INSQTIQR __PAL_INSQTIQ
#define __PAL_REMQHILR __PAL_REMQHIL
#define __PAL_REMQTILR __PAL_REMQTIL
#define __PAL_REMQHIQR __PAL_REMQHIQ
#define __PAL_REMQTIQR __PAL_REMQTIQ

#endif
