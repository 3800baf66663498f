/* The images that DCL's tests run. The first argument chooses one, or else the program's name. */
#define _GNU_SOURCE
#include <cli$routines.h>
#include <descrip.h>
#include <efndef.h>
#include <iodef.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <libclidef.h>
#include <sched.h>
#include <ssdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct dsc$descriptor_s Text(const char* text) {
  struct dsc$descriptor_s descriptor = {(unsigned short)strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S,
                                        (char*)text};
  return descriptor;
}

static int PrintItem(int code) {
  char text[256];
  struct dsc$descriptor_s result = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  unsigned short length = 0;
  const int status = lib$getjpi(&code, 0, 0, 0, &result, &length);
  printf("%.*s\n", length, text);
  return status;
}

/* The mask as VMS has it, and whether Linux has bound this program to one CPU. */
static int Affinity(void) {
  unsigned long long mask = 0;
  cpu_set_t cpus;
  const int status = sys$process_affinity(0, 0, 0, 0, &mask, 0);
  if (sched_getaffinity(0, sizeof cpus, &cpus) != 0) return SS$_ABORT;
  printf("affinity %llX%s\n", mask, mask != 0 && CPU_COUNT(&cpus) == 1 ? ", bound by Linux" : "");
  return status;
}

static int Arguments(char** arguments) {
  struct dsc$descriptor_d line = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  const int status = lib$get_foreign(&line);
  for (; *arguments; ++arguments) printf("[%s]", *arguments);
  printf(" %.*s\n", line.dsc$w_length, line.dsc$a_pointer);
  lib$sfree1_dd(&line);
  return status;
}

/* Each entity that the symbol ENTITIES names, with its status and its values. */
static int Entities(char** arguments) {
  const struct dsc$descriptor_s symbol = Text("ENTITIES");
  char names[256] = "", text[256];
  struct dsc$descriptor_s list = {sizeof names - 1, DSC$K_DTYPE_T, DSC$K_CLASS_S, names};
  struct dsc$descriptor_s value = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  unsigned short length = 0;
  lib$get_symbol(&symbol, &list);
  for (const char* name = strtok(names, " "); name != NULL; name = strtok(NULL, " ")) {
    const struct dsc$descriptor_s entity = Text(name);
    printf("  %s %X", name, cli$present(&entity));
    for (unsigned status = 0; status != SS$_NORMAL;) {
      status = cli$get_value(&entity, &value, &length);
      if (!(status & 1)) break;
      printf(" <%.*s>", length, text);
    }
    printf("\n");
  }
  return Arguments(arguments);
}

static int GetSymbol(const char* symbol) {
  const struct dsc$descriptor_s name = Text(symbol);
  char text[256];
  struct dsc$descriptor_s value = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  unsigned short length = 0;
  int table = 0;
  const int status = lib$get_symbol(&name, &value, &length, &table);
  if (status & 1) printf("%.*s in table %d\n", length, text, table);
  return status;
}

static int ChangeSymbol(const char* symbol, const char* table_number, const char* text) {
  const struct dsc$descriptor_s name = Text(symbol), value = Text(text ? text : "");
  const int table = atoi(table_number);
  return text ? lib$set_symbol(&name, &value, &table) : lib$delete_symbol(&name, &table);
}

static int Spawn(const char* text) {
  const struct dsc$descriptor_s command = Text(text);
  unsigned completion = 0;
  const int status = lib$spawn(&command, 0, 0, 0, 0, 0, &completion);
  return status & 1 ? (int)completion : status;
}

static void SayGoodbye(void) { puts("exit handler ran"); }

/* Answers each line, until EXIT or the end of its input. */
static int Converse(const char* prompt) {
  char line[256];
  setvbuf(stdin, 0, _IONBF, 0); /* What follows is for DCL. */
  for (;;) {
    fputs(prompt, stdout);
    fflush(stdout);
    if (!fgets(line, sizeof line, stdin) || strcmp(line, "EXIT\n") == 0) return SS$_NORMAL;
    printf("got %s", line);
  }
}

/* Asks at the terminal, which a procedure's data lines hide from standard input. */
static int AskAtTerminal(void) {
  const struct dsc$descriptor_s prompt = Text("Command? "), terminal = Text("TT:");
  char text[20];
  struct dsc$descriptor_s line = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
  unsigned short length = 0, channel = 0, iosb[4];
  lib$get_command(&line, &prompt, &length);
  printf("got %.*s\n", length, text);
  sys$assign(&terminal, &channel);
  sys$qiow(0, channel, IO$_READPROMPT, iosb, 0, 0, text, sizeof text, 0, 0, "Keys? ", 6);
  printf("got %.*s\n", iosb[1], text);
  return Converse("");
}

static void NoteControlY(void) { sys$wake(0, 0); }

static int TakeControlY(void) {
  const struct dsc$descriptor_s terminal = Text("TT:");
  const unsigned key = LIB$M_CLI_CTRLY;
  unsigned short channel = 0;
  sys$assign(&terminal, &channel);
  sys$qiow(0, channel, IO$_SETMODE | IO$M_CTRLYAST, 0, 0, 0, NoteControlY);
  lib$disable_ctrl(&key);
  puts("waiting");
  sys$hiber();
  puts("got Ctrl/Y");
  return SS$_NORMAL;
}

/* Shows the common area, and leaves a new one and a command. */
static int Chain(const char* common, const char* next) {
  const struct dsc$descriptor_s left = Text(common), command = Text(next ? next : "");
  struct dsc$descriptor_d found = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};
  lib$get_common(&found);
  printf("common <%.*s>\n", found.dsc$w_length, found.dsc$w_length ? found.dsc$a_pointer : "");
  lib$sfree1_dd(&found);
  lib$put_common(&left);
  return next ? lib$do_command(&command) : SS$_NORMAL;
}

static int AttachToOwner(void) {
  const int item = JPI$_OWNER;
  unsigned owner = 0;
  lib$getjpi(&item, 0, 0, &owner);
  const int status = lib$attach(&owner);
  puts("back in the image");
  return status;
}

static int MyProgram(void) {
  static unsigned status;
  static struct {
    void* link;
    void (*handler)(void);
    unsigned long count;
    unsigned* status;
  } block = {0, SayGoodbye, 1, &status};
  sys$dclexh(&block);
  return Converse("MYPROG> ");
}

int main(int argc, char** argv) {
  const char* const name = basename(argv[0]);
  const char* const what = argc > 1 && strcmp(name, "entities") != 0 ? argv[1] : name;
  if (strcmp(what, "affinity") == 0) return Affinity();
  if (strcmp(what, "arguments") == 0) return Arguments(argv + 2);
  if (strcmp(what, "ask") == 0) return AskAtTerminal();
  if (strcmp(what, "attach") == 0) return AttachToOwner();
  if (strcmp(what, "chain") == 0) return Chain(argv[2], argv[3]);
  if (strcmp(what, "controly") == 0) return TakeControlY();
  if (strcmp(what, "calc") == 0) return sys$hiber();
  if (strcmp(what, "change") == 0) return ChangeSymbol(argv[2], argv[3], argv[4]);
  if (strcmp(what, "entities") == 0) return Entities(argv + 1);
  if (strcmp(what, "exit") == 0) return sys$exit(strtoul(argv[2], 0, 0));
  if (strcmp(what, "flag") == 0) return sys$setef(atoi(argv[2]));
  if (strcmp(what, "get") == 0) return GetSymbol(argv[2]);
  if (strcmp(what, "mail") == 0) return Converse("MAIL> ");
  if (strcmp(what, "myprog") == 0) return MyProgram();
  if (strcmp(what, "name") == 0) return PrintItem(JPI$_PRCNAM);
  if (strcmp(what, "read") == 0) return Converse("");
  if (strcmp(what, "spawn") == 0) return Spawn(argv[2]);
  return SS$_BADPARAM;
}
