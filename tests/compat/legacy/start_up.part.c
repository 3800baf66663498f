void note(char);
static void fourth() { note('d'); }
static void fifth() { note('e'); }

globaldef {"LIB$INITIALIZE"} readonly _align(LONGWORD) void (*by_storage_class)() = fourth;
void (*const by_attribute)() __attribute__((section("LIB$INITIALIZE"))) = fifth;

extern void lib$initialize();
globaldef void (*dispatcher)() = &lib$initialize;
