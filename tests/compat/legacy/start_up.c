/* LIB$INITIALIZE in each of its spellings, and the feature switches that programs set there. */
#include <descrip.h>
#include <errno.h>
#include <ssdef.h>
#include <string.h>
#include <unixlib.h>
#include "check.h"

char order[16];
int under_wrapper;

void note(char letter) { order[strlen(order)] = letter; }

static void first(void) { note('a'); }
static void second(void) { note('b'); }
static int third() { note('c'); return 1; }

static void set_features(void)
{
    int index = DECC$FEATURE_GET_INDEX("decc$filename_unix_report");

    CHECK(index >= 0 && decc$feature_set_value(index, 1, 1) == 0);
}

static int wrapper(int (*proceed)(void))
{
    under_wrapper = 1;
    return proceed();
}

#pragma nostandard
#pragma extern_model save
#pragma extern_model strict_refdef "LIB$INITIALIZ" 2, nopic, nowrt
const int spare[8] = {0};
#pragma extern_model strict_refdef "LIB$INITIALIZE" nopic, con, rel, gbl, noshr, noexe, nowrt, long
void (*const one)() = first;
void (*const several[])() = {second, (void (*)()) &wrapper, set_features};
const int as_longword = (int) third;
#pragma extern_model restore
void (*not_listed)() = first;

int LIB$INITIALIZE(void);
int reference = (int) LIB$INITIALIZE;
#pragma standard

static void features(void)
{
    $DESCRIPTOR(name, "DECC$FILE_SHARING");
    $DESCRIPTOR(value, "ENABLE");
    int index = decc$feature_get_index("DECC$FILENAME_UNIX_REPORT");

    CHECK(strcmp(decc$feature_get_name(index), "DECC$FILENAME_UNIX_REPORT") == 0);
    CHECK(decc$feature_get_value(index, __FEATURE_MODE_CURVAL) == 1);
    CHECK(decc$feature_get_value(index, __FEATURE_MODE_DEFVAL) == 0);
    CHECK(decc$feature_get_value(index, __FEATURE_MODE_INIT_STATE) == 2);
    CHECK(decc$feature_set_value(index, 1, 2) == -1 && errno == EINVAL);
    CHECK(decc$feature_get_index("DECC$NO_SUCH") == -1 && errno == EINVAL);

    CHECK(lib$set_logical(&name, &value) & 1);
    CHECK(decc$feature_set("DECC$FILE_SHARING", __FEATURE_MODE_DEFVAL, 0) == 0);
    CHECK(decc$feature_get("DECC$FILE_SHARING", __FEATURE_MODE_CURVAL) == 1);
    CHECK(decc$feature_get("DECC$FILE_SHARING", __FEATURE_MODE_INIT_STATE) == 1);

    CHECK(decc$feature_set("DECC$EFS_CHARSET", 1, 1) == 1);
    CHECK(decc$feature_set("DECC$XPG4_STRPTIME", 1, 1) == -1 && vaxc$errno == SS$_UNSUPPORTED);
    CHECK(decc$feature_get("DECC$XPG4_STRPTIME", 1) == 0);
}

main()
{
    CHECK(strcmp(order, "abcde") == 0 && under_wrapper);
    features();
}
