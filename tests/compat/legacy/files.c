/* VMS's file specifications and RMS's options. */
#include <descrip.h>
#include <dirent.h>
#include <errno.h>
#include <file.h>
#include <ssdef.h>
#include <stat.h>
#include <string.h>
#include <unixio.h>
#include "check.h"

static void put(FILE *file, char *text)
{
    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int holds(char *name, char *text)
{
    char found[80] = "";
    FILE *file = fopen(name, "r");

    if (file == NULL) return FALSE;
    fread(found, 1, sizeof found - 1, file);
    fclose(file);
    return strcmp(found, text) == 0;
}

static void specifications(void)
{
    $DESCRIPTOR(name, "APP_DATA");
    $DESCRIPTOR(value, "[.data.old]");
    struct stat facts;
    char path[256];
    FILE *file;

    CHECK(mkdir("[.data.old]", 0) == 0);
    CHECK(mkdir("[.data]", 0) == -1 && errno == EEXIST);
    put(fopen("[.DATA.OLD]Notes.txt", "w"), "one");
    CHECK(holds("./data/old/Notes.txt", "one"));
    CHECK(holds("SYS$DISK:[.DATA.OLD]NOTES.TXT;0", "one"));
    CHECK(lib$set_logical(&name, &value) & 1);
    put(fopen("app_data:notes.txt", "a"), " two");
    CHECK(stat("APP_DATA:NOTES.TXT", &facts) == 0 && facts.st_size == 7);
    CHECK(access("APP_DATA:NOTES.TXT", 0) == 0 && opendir("APP_DATA:") != NULL);

    CHECK(rename("APP_DATA:NOTES.TXT", "[.data]") == 0);
    CHECK(chdir("[.data]") == 0 && holds("./Notes.txt", "one two"));
    file = fopen("NOTES.TXT", "r");
    CHECK(strstr(fgetname(file, path), "/data/Notes.txt") != NULL && fclose(file) == 0);
    CHECK(remove("NOTES.TXT;") == 0 && !holds("./Notes.txt", "one two"));
    CHECK(delete("NOTES.TXT") == -1 && errno == ENOENT);
    CHECK(chdir("[-]") == 0);

    put(fopen("NLA0:", "w"), "nothing");
    put(fopen("not (for) VMS.tar.gz", "w"), "Linux");
    CHECK(holds("./not (for) VMS.tar.gz", "Linux"));
}

static void options(void)
{
    struct stat facts;
    int file;

    put(fopen("report", "w", "rat=cr", "RFM = var", "dna=.lis", "shr=get,put"), "text");
    CHECK(holds("./report.lis", "text\n"));
    file = open("REPORT", O_RDONLY, 0, "dna=.lis", "mbc=16");
    CHECK(file >= 0 && close(file) == 0);
    put(fopen("report.lis", "w", "fop=cif"), "n");
    CHECK(holds("report.lis", "next\n"));

    file = creat("made.dat", 0, "alq=10");
    CHECK(file >= 0 && fstat(file, &facts) == 0 && (facts.st_mode & 0600) == 0600);
    put(fopen("scratch.tmp", "w", "fop=sqo,dlt"), "gone");
    CHECK(access("scratch.tmp", 0) == -1);

    CHECK(fopen("report.lis", "w", "nonsense") == NULL && errno == EINVAL);
    CHECK(fopen("report.lis", "w", "err", put, 0) == NULL && vaxc$errno == SS$_UNSUPPORTED);
    CHECK(holds("report.lis", "next\n"));
}

static void versions(void)
{
    char line[8];
    FILE *in, *out;

    put(fopen("list.dat", "w"), "first");
    put(fopen("list.dat", "w"), "old");
    CHECK(access("./list.dat;1", 0) == -1);
    in = fopen("list.dat", "r");
    out = fopen("list.dat", "w");
    CHECK(fgets(line, sizeof line, in) != NULL && fclose(in) == 0);
    put(out, strcat(line, "er"));
    CHECK(holds("list.dat", "older") && holds("list.dat;-1", "old"));
    CHECK(remove("list.dat;-1") == 0 && holds("list.dat", "older"));
}

static void standard_files(void)
{
    CHECK(freopen("[.data]out.log", "w", stdout, "rfm=stmlf") == stdout && fileno(stdout) == 1);
    printf("one ");
    fflush(stdout);
    put(fopen("sys$output:", "w"), "two");
    CHECK(holds("./data/out.log", "one two"));
}

main()
{
    specifications();
    options();
    versions();
    standard_files();
}
