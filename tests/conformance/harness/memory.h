/* Addresses, pages and sections, for the cases of the memory services. */

#ifndef CONFORMANCE_HARNESS_MEMORY_H_
#define CONFORMANCE_HARNESS_MEMORY_H_

#include <prtdef.h>
#include <psldef.h>
#include <secdef.h>
#include <vadef.h>

#include "harness.h"

#define PAGE 8192u
#define PAGELET 512u
#define PAGELETS_PER_PAGE (PAGE / PAGELET)
#define SYSTEM_SPACE 0x80000000u

/* Declared here, as programs do, and not taken from <va_rangedef.h>. */
typedef struct {
  unsigned start;
  unsigned end;
} Range;

/* An argument by reference. It lasts for the next 31 calls. */
Range* RangeOf(unsigned start, unsigned end);
Range* PagesAt(unsigned start, unsigned count);

#define BYTES(address) ((char*)(size_t)(address))
#define SIZE_OF(range) ((range).end - (range).start + 1)
#define NOTHING(range) ((range).start == 0xFFFFFFFFu && (range).end == 0xFFFFFFFFu)

/* What a 64-bit service returns, and the two arguments that it returns it in. */
#ifdef __VMS
#pragma required_pointer_size save
#pragma required_pointer_size 64
#endif
typedef char* Address64;
#ifdef __VMS
#pragma required_pointer_size restore
#endif

typedef struct {
  Address64 start;
  Quad length;
} Extent;

#define INTO(extent) &(extent).start, &(extent).length
#define NO_ADDRESS ((Address64)-1)

/* Adds pages to P0, and returns the address of the first. */
unsigned NewPages(unsigned count);
/* The same, for pages that are then deleted. There is one that exists on each side of them. */
unsigned NewHole(unsigned count);
/* A page that belongs to executive mode. */
unsigned ExecutivePage(void);

/* Whether a service can use the quadword at an address. Its contents are kept. */
int Readable(Address64 address);
int Writable(Address64 address);

/* A group page file section, at the end of P0. Each returns the service's status. */
#define PAGE_FILE (SEC$M_GBL | SEC$M_PAGFIL)
unsigned CreateSection(const char* name, unsigned pagelets, unsigned flags, Range* mapped);
unsigned MapSection(const char* name, unsigned flags, Range* mapped);
int SectionExists(const char* name);

/* A section's version and how to match it, by reference. */
Quad* Version(unsigned match, unsigned major, unsigned minor);

#endif /* CONFORMANCE_HARNESS_MEMORY_H_ */
