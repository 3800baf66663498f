/* Record files and versions, between the C library and RMS: compiled with __DECC_VMS_DEFAULTS. */
#include <descrip.h>
#include <errno.h>
#include <iodef.h>
#include <rms.h>
#include <stat.h>
#include <string.h>
#include <unixio.h>
#include <unixlib.h>
#include "check.h"

static struct FAB fab;
static struct RAB rab;
static char text[4096];

static void name_file(char *name, int access)
{
    fab = cc$rms_fab;
    fab.fab$l_fna = name;
    fab.fab$b_fns = strlen(name);
    fab.fab$b_fac = access;
    rab = cc$rms_rab;
    rab.rab$l_fab = &fab;
}

/* The records as RMS reads them, each followed by a bar. A null is shown as a tilde. */
static char *records_of(char *name)
{
    int size = 0, i;

    name_file(name, FAB$M_GET);
    CHECK(sys$open(&fab) & 1 && sys$connect(&rab) & 1);
    rab.rab$w_usz = 600;
    for (rab.rab$l_ubf = text; sys$get(&rab) & 1; rab.rab$l_ubf = text + size) {
        size += rab.rab$w_rsz;
        text[size++] = '|';
    }
    CHECK(rab.rab$l_sts == RMS$_EOF && sys$close(&fab) & 1);
    for (i = 0; i < size; i++) if (text[i] == '\0') text[i] = '~';
    text[size] = '\0';
    return text;
}

static void make(char *name, int format, int attributes, int size, char *records)
{
    name_file(name, FAB$M_PUT);
    fab.fab$b_rfm = format;
    fab.fab$b_rat = attributes;
    fab.fab$w_mrs = size;
    CHECK(sys$create(&fab) & 1 && sys$connect(&rab) & 1);
    for (; *records != '\0'; records += strcspn(records, "|") + 1) {
        rab.rab$l_rbf = records;
        rab.rab$w_rsz = strcspn(records, "|");
        CHECK(sys$put(&rab) & 1);
    }
    CHECK(sys$close(&fab) & 1);
}

static char *bytes_of(FILE *file)
{
    CHECK(file != NULL);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    CHECK(fclose(file) == 0);
    return text;
}

static void put(FILE *file, char *bytes)
{
    CHECK(file != NULL && fputs(bytes, file) >= 0 && fclose(file) == 0);
}

#define SAME(a, b) CHECK(strcmp(a, b) == 0)

static void c_writes(void)
{
    struct stat facts;
    FILE *file = fopen("a.dat", "w", "rfm=var", "rat=cr", "mrs=6");
    int fd;

    CHECK(fprintf(file, "one\n\ntoo long\nhalf") > 0 && fflush(file) == 0);
    CHECK(fwrite("abcd", 2, 2, file) == 2 && fstat(fileno(file), &facts) == 0);
    put(file, "last");
    SAME(records_of("a.dat"), "one||too lo|ng|half|ab|cd|last|");
    CHECK(fab.fab$b_rfm == FAB$C_VAR && fab.fab$b_rat == FAB$M_CR && fab.fab$w_mrs == 6);
    CHECK(facts.st_fab_rfm == FAB$C_VAR && facts.st_fab_rat == FAB$M_CR && facts.st_fab_mrs == 6);
    put(fopen("a.dat", "a"), "more\n");
    SAME(records_of("a.dat"), "one||too lo|ng|half|ab|cd|last|more|");

    fd = creat("b.dat", 0, "rfm=var", "ctx=bin");
    CHECK(write(fd, "x\ny", 3) == 3 && write(fd, "z", 1) == 1 && close(fd) == 0);
    SAME(records_of("b.dat"), "x\ny|z|");

    put(fopen("c.dat", "w", "rfm=fix", "mrs=4", "rat=cr"), "abcd\nef\n");
    SAME(records_of("c.dat"), "abcd|ef~~|");
    put(fopen("d.dat", "wb", "rfm=fix", "mrs=4", "ctx=stm"), "ab\ndefgh");
    SAME(records_of("d.dat"), "ab\nd|efgh|");
    put(fopen("e.dat", "w", "rfm=vfc", "fsz=2", "rat=prn"), "printed\n");
    SAME(records_of("e.dat"), "printed|");
    CHECK(stat("E.DAT", &facts) == 0 && facts.st_fab_fsz == 2);

    CHECK(fopen("a.dat", "w", "rfm=fix") == NULL && vaxc$errno == RMS$_MRS);
    CHECK(fopen("a.dat", "w", "rfm=odd") == NULL && errno == EINVAL && access("./a.dat;1", 0) != 0);
}

static void c_reads(void)
{
    int fd;

    make("f.dat", FAB$C_VAR, FAB$M_CR, 0, "one||two\nlines|");
    SAME(bytes_of(fopen("f.dat", "r")), "one\n\ntwo\nlines\n");
    SAME(bytes_of(fopen("f.dat", "r", "ctx=bin")), "onetwo\nlines");
    SAME(bytes_of(freopen("f.dat", "r", stdin)), "one\n\ntwo\nlines\n");
    fd = open("f.dat", O_RDONLY);
    CHECK(read(fd, text, 99) == 4 && read(fd, text, 99) == 1 && read(fd, text, 2) == 2);
    CHECK(lseek(fd, 0, SEEK_CUR) == 7 && lseek(fd, -3, SEEK_END) == 12);
    SAME(bytes_of(fdopen(fd, "r")), "es\n");

    make("g.dat", FAB$C_VAR, 0, 0, "no|ends|");
    SAME(bytes_of(fopen("g.dat", "r")), "noends");
    make("h.dat", FAB$C_FIX, 0, 3, "abc|def|");
    SAME(bytes_of(fopen("h.dat", "r")), "abcdef");
    make("i.dat", FAB$C_VAR, FAB$M_FTN, 0, "1title|0after a gap| next|");
    SAME(bytes_of(fopen("i.dat", "r")), "\ftitle\n\nafter a gap\nnext\n");
    make("j.dat", FAB$C_STMCR, FAB$M_CR, 0, "old|mac|");
    SAME(bytes_of(fopen("j.dat", "r")), "old\nmac\n");
}

static void seeking(void)
{
    FILE *file = fopen("k.dat", "w+", "rfm=var");
    int i;

    for (i = 0; i < 5000; i++) fprintf(file, "line %04d\n", i);
    for (i = 4999; i >= 0; i -= 997) {
        CHECK(fseek(file, 10L * i, SEEK_SET) == 0 && fgets(text, 99, file) && atoi(text + 5) == i);
        CHECK(ftell(file) == 10L * i + 10);
    }
    CHECK(fseek(file, 30000, SEEK_SET) == 0 && fputs("LINE", file) >= 0);
    CHECK(fseek(file, 0, SEEK_END) == 0 && ftell(file) == 50000 && fputs("end\n", file) >= 0);
    CHECK(fseek(file, 30000, SEEK_SET) == 0 && fgets(text, 99, file));
    SAME(text, "LINE 3000\n");
    CHECK(fseek(file, -4, SEEK_END) == 0);
    SAME(bytes_of(file), "end\n");
}

static int choose_format(int *format, struct FAB *chosen, struct RAB *unused)
{
    chosen->fab$b_rfm = *format;
    return 0;
}

static void options(void)
{
    $DESCRIPTOR(mailbox, "APP_MAILBOX");
    unsigned short channel, status[4];
    int format = FAB$C_VAR;
    FILE *file = fopen("l.dat", "w", "acc", choose_format, &format);

    CHECK(file != NULL && fopen("l.dat", "r") == NULL && vaxc$errno == RMS$_FLK);
    put(file, "private\n");
    file = fopen("l.dat", "a", "shr=get");
    CHECK(file != NULL && fputs("shared\n", file) >= 0 && fflush(file) == 0);
    SAME(bytes_of(fopen("l.dat", "r", "shr=get,put,upd")), "private\nshared\n");
    CHECK(fclose(file) == 0);
    put(fopen("l.dat", "w", "rfm=var", "fop=dlt"), "gone");
    put(fopen("l.dat", "w", "fop=tmd"), "gone");
    SAME(bytes_of(fopen("./l.dat", "r")), "private\nshared\n");

    CHECK(sys$crembx(0, &channel, 0, 0, 0, 0, &mailbox) & 1);
    CHECK(sys$qiow(0, channel, IO$_WRITEVBLK | IO$M_NOW, status, 0, 0, "hello", 5) & 1);
    file = fopen("APP_MAILBOX", "r");
    CHECK(file != NULL && fgets(text, 99, file) && fclose(file) == 0);
    SAME(text, "hello\n");
}

static int count(char *path) { return strstr(path, "/v.txt") != NULL; }

static void versions(void)
{
    FILE *file;

    put(fopen("v.txt", "w"), "first");
    put(fopen("V.TXT", "w"), "second");
    put(file = fopen("w.txt", "w"), "third");
    SAME(bytes_of(fopen("v.txt;1", "r")), "first");
    CHECK(rename("w.txt", "V") == 0 && decc$from_vms("V.*;*", count, 1) == 3);
    file = fopen("v.txt", "r");
    CHECK(strstr(fgetname(file, text), "]v.txt;3") != NULL);
    SAME(bytes_of(file), "third");
    CHECK(remove("v.txt") == 0);
    SAME(bytes_of(fopen("./v.txt", "r")), "second");
    put(fopen("./v.txt", "w"), "in place");
    CHECK(delete("V.TXT;1") == 0 && decc$from_vms("V.*;*", count, 1) == 1);
}

static void child(void)
{
    fputs("unclosed", fopen("m.dat", "w", "rfm=var"));
    CHECK(freopen("n.dat", "w", stdout, "rfm=var", "rat=cr") && puts("redirected") >= 0);
    exit(0);
}

main(int argc, char **argv)
{
    int status;

    if (argc > 1) child();
    c_writes();
    c_reads();
    seeking();
    options();
    versions();
    if (vfork() == 0) CHECK(execl(argv[0], argv[0], "child", (char *) 0) == 0);
    CHECK(wait(&status) > 0 && status == 0);
    SAME(records_of("m.dat"), "unclosed|");
    SAME(records_of("n.dat"), "redirected|");
    CHECK(fab.fab$b_rfm == FAB$C_VAR);
}
