#include "conformance.h"

unsigned Enq(Lksb* lksb, unsigned mode, unsigned flags, const char* name) {
  return sys$enq(EFN$C_ENF, mode, (void*)lksb, flags, Text(name), 0, 0, 0, 0, 0, 0, 0);
}

unsigned EnqUnder(const Lksb* parent, Lksb* lksb, unsigned mode, unsigned flags, const char* name) {
  return sys$enq(EFN$C_ENF, mode, (void*)lksb, flags, Text(name), parent->id, 0, 0, 0, 0, 0, 0);
}

unsigned Convert(Lksb* lksb, unsigned mode, unsigned flags) {
  return Enq(lksb, mode, flags | LCK$M_CONVERT, 0);
}

unsigned Deq(const Lksb* lksb, unsigned flags) { return sys$deq(lksb->id, 0, 0, flags); }

unsigned GetLki(unsigned id, int code, void* buffer, size_t size, unsigned* return_length) {
  Item items[2];
  SetItem(items, code, buffer, size, (unsigned short*)return_length);
  return sys$getlkiw(EFN$C_ENF, &id, items, 0, 0, 0, 0);
}

unsigned Lki(unsigned id, int code) {
  unsigned value = 0;
  EXPECT_NORMAL(GetLki(id, code, &value, sizeof value, 0));
  return value;
}
