/* Calls a routine knowing only its row in the list. */
#include <dlfcn.h>
#include <stdint.h>

#include "storm.h"

int ReadSignature(FILE* list, struct Signature* signature) {
  char line[2048];
  do {
    if (fgets(line, sizeof line, list) == NULL) return 0;
  } while (strchr("#=\n", line[0]) != NULL);

  line[strcspn(line, "|")] = '\0';
  *signature = (struct Signature){.returns_status = strstr(line, "->") == NULL, .required = -1};
  line[strcspn(line, ")")] = '\0';
  char* rest = line;
  CHECK(sscanf(strsep(&rest, "("), "%47s", signature->name) == 1 && rest != NULL);
  for (char* text; (text = strsep(&rest, ",;")) != NULL && *(text += strspn(text, " ")) != '\0';) {
    if (*text == '[') signature->required = signature->count, ++text;
    if (*text == '.') break;
    CHECK(signature->count < kMostArguments);
    const int n = signature->count++;
    CHECK(sscanf(text, "%7s %47[^]]", signature->arguments[n].type, signature->arguments[n].name) ==
          2);
  }
  if (signature->required < 0) signature->required = signature->count;
  return 1;
}

static int Succeed(void) { return SS$_NORMAL; }

/* Room for whatever an address leads to. */
union Room {
  long long number;
  struct {
    struct dsc$descriptor descriptor;
    char text[64];
  } string;
  char bytes[1024];
};

/* A guess is a set of these. */
enum { kWithOptions = 1, kOnesForZeros = 2, kDynamicStrings = 4 };

static uintptr_t GuessString(const char* name, int guess, union Room* room) {
  if (strcmp(name, "prcnam") == 0 || strstr(name, "node") != NULL) return 0;
  if (strncmp(name, "tab", 3) == 0 || strcmp(name, "partab") == 0) {
    room->string.descriptor = *TEXT("LNM$PROCESS");
  } else if (guess & kDynamicStrings && strstr(name, "destination") != NULL) {
    room->string.descriptor = *STRING(0, DSC$K_CLASS_D, NULL);
  } else {
    memset(room->string.text, guess & kDynamicStrings ? 'A' : '1', sizeof room->string.text);
    room->string.descriptor =
        *STRING(guess & kOnesForZeros ? 1 : 64, DSC$K_CLASS_S, room->string.text);
  }
  return (uintptr_t)room;
}

static uintptr_t Guess(const char* type, const char* name, int guess, union Room* room) {
  /* The process is always the caller. */
  const int number = guess & kOnesForZeros && !strstr(name, "pid") && !strstr(name, "process_id");
  if (strcmp(type, "proc") == 0) return (uintptr_t)Succeed;
  if (strcmp(type, "dsc") == 0) return GuessString(name, guess, room);
  if (strcmp(type, "quad") == 0 || strchr(type, '*') != NULL) {
    room->number = number;
  } else if (strpbrk(type, "12468") != NULL || strcmp(type, "word") == 0) {
    return (uintptr_t)number;
  }
  return (uintptr_t)room;
}

int CallWithGuess(const struct Signature* signature, int guess) {
  static union Room rooms[kMostArguments];
  static int (*entry)(const unsigned long long* list);
  if (entry == NULL) {
    char name[64];
    snprintf(name, sizeof name, "%s$counted", signature->name);
    CHECK((entry = (int (*)(const unsigned long long*))dlsym(RTLD_DEFAULT, name)) != NULL);
  }
  const int count = guess & kWithOptions ? signature->count : signature->required;
  unsigned long long list[1 + kMostArguments] = {(unsigned)count};
  for (int i = 0; i < count; ++i) {
    memset(&rooms[i], 0, sizeof rooms[i]);
    list[1 + i] =
        Guess(signature->arguments[i].type, signature->arguments[i].name, guess, &rooms[i]);
  }
  return entry(list);
}
