#include "SHARED.H"
#ifdef ON_A_VAX
#include <vax_only.h>
#endif

main()
{
#ifdef WITH_QUEUES
    sys$sndjbc_of_the_future();
#endif
    in_tables();
    nowhere();
    return in_tool() + JPI$_NO_SUCH_ITEM + decc$fix_time(0);
}
