/* Files by name: a directory to work in, and a FAB with a NAM. */
#ifndef CONFORMANCE_HARNESS_NAMES_H_
#define CONFORMANCE_HARNESS_NAMES_H_

#include <rms.h>

#include "vms.h"

typedef struct {
  struct FAB fab;
  struct NAM nam;
  char expanded[NAM$C_MAXRSS];
  char resultant[NAM$C_MAXRSS];
} NamedFile;

/* Fills in the blocks. `defaults` may be 0. */
struct FAB* NameFile(NamedFile* file, const char* name, const char* defaults);

/* Makes a new directory the default. It and all in it are deleted when the case ends. */
void EnterNewDirectory(void);

/* That directory's device and name, followed by `rest`, which may be such as ".SUB]X".
 * It lasts for the next 7 calls. */
const char* InNewDirectory(const char* rest);

/* Makes an empty file for each of the names, which blanks separate. */
void MakeNamedFiles(const char* names);
void MakeDirectories(const char* name);

/* The name, type and version of each file that matches, with a blank between each two. */
String FilesMatching(const char* pattern);

/* The same three fields of a name block. */
String NameFields(const struct NAM* nam);

/* The status bits, less those that depend on where the default directory is. */
unsigned NameStatus(const struct NAM* nam);

#define EXPECT_FILES(pattern, names) ExpectNames(HERE, FilesMatching(pattern), names)
#define EXPECT_FIELDS(nam, fields) ExpectNames(HERE, NameFields(nam), fields)
void ExpectNames(const char* file, int line, String actual, const char* expected);

#endif /* CONFORMANCE_HARNESS_NAMES_H_ */
