/* VAX C's ways, by their options: writable literals, pasting by comments and packed structures. */
#include <descrip.h>
#include <string.h>
#include "check.h"

#define JOIN(a, b) a b
#define PASTE(a, b) a/**/b

typedef char NAME[8];
struct person { NAME name; char *town; struct { char code[4], *note; } more; };

static struct person people[] = {{"Ann", "Oslo", {"N", "one"}}, "Bo", "Rome", "I", "two"};
static struct person named = {.town = "Bern", .name = "Cy"};
static char grid[2][4] = {"ab", "cd"}, text[] = "text", *words[] = {"same", "same"};
static char *latin = "café";

main()
{
    $DESCRIPTOR(time, "                       ");
    char *joined = JOIN("one,", "two"), local[] = {"local"};

    CHECK(sys$asctim(0, &time, 0, 0) & 1 && time.dsc$a_pointer[2] == '-');
    CHECK(strcmp(strtok(joined, ","), "one") == 0 && sizeof "abc" == 4);
    words[0][0] = 'f';
    CHECK(strcmp(words[0], "fame") == 0 && strcmp(words[1], "same") == 0);
    people[0].town[0] = people[1].town[0] = people[1].more.note[0] = named.town[0] = 'X';
    CHECK(strcmp(people[1].town, "Xome") == 0 && strcmp(people[1].more.note, "Xwo") == 0);
    CHECK(strcmp(people[1].name, "Bo") == 0 && strcmp(people[1].more.code, "I") == 0);
    CHECK(strcmp(named.name, "Cy") == 0 && strcmp(named.town, "Xern") == 0);
    CHECK(strcmp(grid[1], "cd") == 0 && sizeof text == 5 && sizeof local == 6);
    CHECK(strlen(latin) == 4 && latin[3] == '\351' && 'é' == '\351');
    PASTE(la, tin)[3] = 'e';
    CHECK(sizeof (struct { char c; int i; }) == 5);
}
