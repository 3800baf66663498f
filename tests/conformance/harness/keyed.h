/* A relative or indexed file for a case to work on. It is in the default directory, and is deleted
 * when the case ends. */

#ifndef CONFORMANCE_HARNESS_KEYED_H_
#define CONFORMANCE_HARNESS_KEYED_H_

#include <rms.h>

#include "harness.h"

/* One opening of the file, with one stream. */
typedef struct {
  struct FAB fab;
  struct RAB rab;
  struct XABKEY keys[3];
  int key_count;
  char buffer[600];
} Keyed;

#define SHARE_ALL (FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL)

/* Sets up the blocks for every kind of access, to variable-length records of up to 40 bytes. */
void DeclareKeyed(Keyed* file, int organization);
/* Adds the next key to the chain of XABs. */
struct XABKEY* DeclareKey(Keyed* file, int type, int position, int size, int flags);

/* Each connects the stream too. OpenKeyed declares the file itself, and shares everything. */
void CreateKeyed(Keyed* file);
void OpenKeyed(Keyed* file);
/* Puts each of the records, which have blanks between them. */
void FillKeyed(Keyed* file, const char* records);

/* These return the service's status. Records and keys are C strings. */
unsigned PutByKey(Keyed* file, const char* record);
unsigned PutNext(Keyed* file, const char* record);
unsigned PutInCell(Keyed* file, int cell, const char* record, unsigned options);
unsigned GetByKey(Keyed* file, int key_of_reference, const char* key, unsigned options);
unsigned GetCell(Keyed* file, int cell, unsigned options);
unsigned GetNext(Keyed* file);
unsigned GetByRfa(Keyed* file, const unsigned short* rfa);
unsigned Rewrite(Keyed* file, const char* record);

/* Only sets up the RAB. */
struct RAB* AimAtKey(Keyed* file, int key_of_reference, const void* key, int size,
                     unsigned options);

int RfaIsZero(const Keyed* file);

/* The call gives this status and this record. */
#define EXPECT_RECORD_WITH(file, call, status, record) \
  (ExpectStatus(HERE, #call, call, #status, status), EXPECT_LAST_READ(file, record))
#define EXPECT_RECORD(file, call, record) \
  (ExpectStatus(HERE, #call, call, "RMS$_NORMAL", RMS$_NORMAL), EXPECT_LAST_READ(file, record))
#define EXPECT_LAST_READ(file, record) \
  EXPECT_TEXT((file)->rab.rab$l_rbf, (file)->rab.rab$w_rsz, record)

/* Reading on to the end of the file gives these records, with blanks between them. */
#define EXPECT_REST(file, records) ExpectRest(HERE, file, records)
#define EXPECT_ORDER(file, key_of_reference, records) \
  ((file)->rab.rab$b_krf = (key_of_reference),        \
   EXPECT_STATUS(sys$rewind(&(file)->rab, 0, 0), RMS$_NORMAL), EXPECT_REST(file, records))
void ExpectRest(const char* source, int line, Keyed* file, const char* records);

#endif /* CONFORMANCE_HARNESS_KEYED_H_ */
