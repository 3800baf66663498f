/* A sequential file for a case to work on. It is in the default directory, has a name that a case
 * shares with its helpers, and is deleted with all its versions when the case ends. */

#ifndef CONFORMANCE_HARNESS_RECORDS_H_
#define CONFORMANCE_HARNESS_RECORDS_H_

#include <rms.h>

#include "harness.h"

/* One opening of the file, with one stream. */
typedef struct {
  struct FAB fab;
  struct RAB rab;
  struct NAM nam;
  char name[40];
  char expanded[NAM$C_MAXRSS];
  char resultant[NAM$C_MAXRSS];
  char buffer[1024];
} File;

#define ANY_ACCESS (FAB$M_GET | FAB$M_PUT | FAB$M_UPD | FAB$M_TRN)
#define ANY_SHARING (FAB$M_SHRGET | FAB$M_SHRPUT | FAB$M_SHRUPD | FAB$M_SHRDEL)

/* Sets up the blocks, for variable-length records with carriage control and a default type. */
void DeclareFile(File* file, int access, int sharing);
void AimAtFile(File* file, const char* name);

/* Each connects the stream too. */
void CreateRecords(File* file);
void OpenRecords(File* file);
void CloseRecords(File* file);

/* Makes the file, with these records, which have blanks between them. */
void MakeRecords(int format, int size, const char* records);

/* These return the service's status. `options` are RAB$L_ROP, and a record is a C string. */
unsigned PutRecord(File* file, const char* record, unsigned options);
unsigned PutBytes(File* file, const void* bytes, size_t size);
unsigned GetRecord(File* file, unsigned options);
unsigned UpdateRecord(File* file, const char* record);

/* Each sets up the RAB for the next call, and for those after it. */
void SelectInSequence(File* file);
void SelectByRfa(File* file, const unsigned short* rfa);
void SelectByNumber(File* file, int number);

#define EXPECT_RMS(call) EXPECT_STATUS(call, RMS$_NORMAL)
#define EXPECT_READ(file, record) EXPECT_TEXT((file)->rab.rab$l_rbf, (file)->rab.rab$w_rsz, record)
#define EXPECT_NEXT(file, record) (EXPECT_RMS(GetRecord(file, 0)), EXPECT_READ(file, record))

/* The file has just these records, which have blanks between them. */
#define EXPECT_RECORDS(records) ExpectRecords(HERE, records)
void ExpectRecords(const char* source, int line, const char* records);

#endif /* CONFORMANCE_HARNESS_RECORDS_H_ */
