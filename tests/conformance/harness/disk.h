/* Files on channels, for the cases of the disk and of sections. */

#ifndef CONFORMANCE_HARNESS_DISK_H_
#define CONFORMANCE_HARNESS_DISK_H_

#include <rms.h>

#include "harness.h"

#define BLOCK 512u

/* The case has one file, which is deleted when the case ends. Each of these returns a channel that
 * has it, by a user file open that anyone may share. */
unsigned short CreateBlocks(unsigned count);
unsigned short OpenBlocks(int writable);

/* A FAB for that file, and the NAM block that the last of those calls has filled in. */
struct FAB BlocksFab(void);
const struct NAM* BlocksNam(void);

/* $QIOW's status, or else that in its status block. */
unsigned ReadBlocks(unsigned short channel, unsigned first, void* buffer, size_t size);
unsigned WriteBlocks(unsigned short channel, unsigned first, const void* buffer, size_t size);

#endif /* CONFORMANCE_HARNESS_DISK_H_ */
