/* What the other headers share. Its names are all reserved, so they clash with no program's.

   Each VMS header calls itself a system header, as libc's are. They need `$` in names, long long
   and unnamed members, about which -pedantic would otherwise warn. */
#ifndef __STARLET_TYPES_LOADED
#define __STARLET_TYPES_LOADED 1
#pragma GCC system_header

/* VMS aligns a quadword to 8 bytes; the i386 ABI would settle for 4. */
#define __STARLET_QUAD_ALIGNED __attribute__((__aligned__(8)))

typedef long long __starlet_quad __STARLET_QUAD_ALIGNED;
typedef unsigned long long __starlet_uquad __STARLET_QUAD_ALIGNED;

#endif

/* Opens a record's definition. With __NEW_STARLET it is `struct _accdef`, also called ACCDEF, and
   its quadwords are integers; otherwise it is `struct accdef`, and they are pairs of longwords.
   Each header chooses anew, since starlet-cc reads this one before the program's first line. */
#undef __STARLET_RECORD
#undef __STARLET_QUAD_FIELD
#ifdef __NEW_STARLET
#define __STARLET_RECORD(old_type, tag, name) \
  typedef struct tag name;                    \
  struct tag
#define __STARLET_QUAD_FIELD(name) unsigned long long name __attribute__((__packed__))
#else
#define __STARLET_RECORD(old_type, tag, name) old_type
#define __STARLET_QUAD_FIELD(name)            unsigned int name[2]
#endif
