/* PARTS.DAT, whose records and keys PARTS.FDL describes. */
#ifndef PARTS_H
#define PARTS_H

enum { BY_NAME, BY_SHELF };

typedef struct {
  char name[20];
  char shelf[8];
  long count;
} Part;

/* Each signals a failure that it does not return. */
void OpenParts(void);
int FindPart(Part* part); /* By its name. It stays locked for the next call. */
void StorePart(Part* part, int is_new);
void DeletePart(void);
void RewindParts(int key);
int NextPart(Part* part);

#endif
