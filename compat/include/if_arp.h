/* DEC C keeps its headers in one library, with no directories. */
#include <net/if_arp.h>
