/* What differs under the CC command: compiled with __DECC_VMS_DEFAULTS. */
#include <descrip.h>
#include <errno.h>
#include <fab.h>
#include <processes.h>
#include <ssdef.h>
#include <stat.h>
#include <string.h>
#include <unixio.h>
#include <unixlib.h>
#include <utime.h>
#include "check.h"

static char heard[512];

static void put(char *name, char *text)
{
    FILE *file = fopen(name, "w");

    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int hear(char *name, int type)
{
    sprintf(heard + strlen(heard), "%s=%d ", name, type);
    return 1;
}

static int to_vms(char *path, int wild, int directory, char *wanted)
{
    *heard = '\0';
    return decc$to_vms(path, hear, wild, directory) > 0 && strcmp(heard, wanted) == 0;
}

static int ends(char *text, char *end)
{
    return text != NULL && strlen(text) >= strlen(end) &&
           strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static void names(void)
{
    $DESCRIPTOR(name, "APP");
    $DESCRIPTOR(value, "[.sub]");
    struct utimbuf times = {5, 7};
    struct stat facts, again;
    char buffer[256];
    int file;

    CHECK(mkdir("[.sub]", 0) == 0 && lib$set_logical(&name, &value) & 1);
    put("/app/a.c", "text");
    put("[.sub]b.c", "");
    CHECK(to_vms("sub/a.c", 0, 0, "[.sub]a.c=1 ") && to_vms("sub", 0, 0, "[.sub]=2 "));
    CHECK(to_vms("../x/y.z", 0, 0, "[-.x]y.z=1 ") && to_vms("new", 0, 2, "[.new]=2 "));
    CHECK(to_vms("/usr/a.b.c", 0, 1, "DKA0:[usr]a^.b.c=1 ") && to_vms("/app/a.c", 0, 0, "app:a.c=1 "));
    CHECK(to_vms("sub/*.c", 1, 0, "[.sub]a.c=1 [.sub]b.c=1 "));
    CHECK(strcmp(decc$translate_vms("[-.x]y.z;3"), "../x/y.z") == 0);
    CHECK(strcmp(decc$translate_vms("APP:[q]A.C"), "/APP/q/A.C") == 0);
    CHECK(strcmp(decc$translate_vms("DKA0:[usr.bin]"), "/usr/bin") == 0);

    CHECK(chdir("[.sub]") == 0 && ends(getcwd(buffer, sizeof buffer), ".sub]"));
    CHECK(ends(getcwd(buffer, sizeof buffer, 0), "/sub") && getcwd(buffer, 3) == NULL);
    file = open("A.C", O_RDONLY);
    CHECK(strstr(getname(file, buffer), ".sub]a.c") && ends(getname(file, buffer, 0), "/sub/a.c"));

    CHECK(utime("[]A.C", &times) == 0 && stat("A.C", &facts) == 0 && fstat(file, &again) == 0);
    CHECK(facts.st_mtime == 7 && facts.st_size == 4 && facts.st_fab_rfm == FAB$C_STMLF);
    CHECK(sizeof facts.st_ino == 6 && strstr(facts.st_dev, "DKA0") != NULL);
    CHECK(memcmp(facts.st_ino, again.st_ino, 6) == 0 && isapipe(file) == 0);
    CHECK(write(creat("BYTES", 0), "a\0b", 3) == 3 && stat("BYTES", &again) == 0);
    CHECK(again.st_fab_rfm == FAB$C_STMLF && remove("BYTES") == 0);
    CHECK(lstat("B.C", &again) == 0 && memcmp(facts.st_ino, again.st_ino, 6) != 0);
    CHECK(DECC$ACCESS("A.C", 0) == 0 && decc$strlen("abc") == 3 && chdir("[-]") == 0);
}

static void pipes(void)
{
    char line[80];
    FILE *stream = popen("WRITE SYS$OUTPUT F$EDIT(\"quiet\", \"UPCASE\")", "r");

    CHECK(stream != NULL && fgets(line, sizeof line, stream) && strcmp(line, "QUIET\n") == 0);
    CHECK(isapipe(fileno(stream)) == 1 && !fgets(line, sizeof line, stream) && pclose(stream) & 1);

    put("answer.com", "$ READ SYS$COMMAND line\n$ EXIT %X10000000 + line\n");
    stream = popen("@ANSWER", "w");
    CHECK(stream != NULL && fputs("3\n", stream) >= 0 && pclose(stream) == 0x10000003);
}

/* What a child writes, as VMS programs get it: the code after vfork runs in the parent. */
static char *output_of(char *image, char *argument)
{
    static char line[80];
    static int ran_in_parent;
    int ends[2], child, status, length;

    ran_in_parent = 0;
    CHECK(pipe(ends) == 0 && decc$set_child_standard_streams(-1, ends[1], -1) == 1);
    if ((child = vfork()) == 0) {
        ran_in_parent = 1;
        execl(image, image, argument, (char *) 0);
        return strerror(errno);
    }
    CHECK(ran_in_parent && decc$set_child_standard_streams(-1, -1, -1) == 0 && close(ends[1]) == 0);
    length = read(ends[0], line, sizeof line - 1);
    CHECK(length >= 0 && wait(&status) == child && status == 0);
    line[length] = '\0';
    return line;
}

static void children(void)
{
    put("greet.com", "$ WRITE SYS$OUTPUT \"Hello, \", P1\n");
    CHECK(strcmp(output_of("DKA0:[USR.BIN]ECHO.EXE", "image"), "image\n") == 0);
    CHECK(strcmp(output_of("GREET", "you"), "Hello, you\n") == 0);
    CHECK(strcmp(output_of("[.SUB]ABSENT", ""), strerror(ENOENT)) == 0);
}

main()
{
    names();
    pipes();
    children();
}
