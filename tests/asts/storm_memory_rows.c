/* Rows for the memory services, whose guessed addresses would only be refused. */
#include <prtdef.h>
#include <secdef.h>
#include <vadef.h>

#include "storm.h"

enum { kPage = 8192 };

#define DONE(call) CHECK((call)&1)

static int UseClassicPages(void) {
  unsigned range[2];
  DONE(sys$expreg(16, range));
  DONE(sys$cretva(range));
  DONE(sys$setprt(range, 0, 0, PRT$C_UR));
  DONE(sys$lkwset(range));
  DONE(sys$lckpag(range));
  DONE(sys$ulwset(range));
  DONE(sys$ulkpag(range));
  DONE(sys$purgws(range));
  DONE(sys$crmpsc(range, 0, 0, SEC$M_GBL | SEC$M_PAGFIL, TEXT("ROW"), 0, 0, 0, 16));
  DONE(sys$mgblsc(range, 0, 0, 0, TEXT("ROW")));
  DONE(sys$updsec(range, 0, 0, 0, EFN$C_ENF));
  DONE(sys$updsecw(range, 0, 0, 0, EFN$C_ENF));
  DONE(sys$dgblsc(0, TEXT("ROW")));
  return sys$deltva(range);
}

static int UseARegion(void) {
  unsigned long long id, length;
  char* page;
  REGSUM summary;
  DONE(sys$create_region_64(2 * kPage, 0, 0, &id, &page, &length));
  DONE(sys$get_region_info(VA$_REGSUM_BY_ID, &id, 0, 0, sizeof summary, &summary));
  DONE(sys$expreg_64(&id, kPage, 0, 0, &page, &length));
  DONE(sys$cretva_64(&id, page, kPage, 0, 0, &page, &length));
  DONE(sys$setprt_64(page, kPage, 0, PRT$C_UR, &page, &length));
  DONE(sys$lkwset_64(page, kPage, 0, &page, &length));
  DONE(sys$lckpag_64(page, kPage, 0, &page, &length));
  DONE(sys$ulwset_64(page, kPage, 0, &page, &length));
  DONE(sys$ulkpag_64(page, kPage, 0, &page, &length));
  DONE(sys$create_gpfile(TEXT("ROW"), 0, 0, kPage, 0, 0));
  DONE(sys$crmpsc_gpfile_64(TEXT("ROW"), 0, 0, kPage, &id, 0, 0, 0, &page, &length, page));
  DONE(sys$dgblsc(0, TEXT("ROW")));
  DONE(sys$create_gdzro(TEXT("ROW"), 0, 0, kPage, 0, 0));
  DONE(sys$crmpsc_gdzro_64(TEXT("ROW"), 0, 0, kPage, &id, 0, 0, 0, &page, &length, page));
  DONE(sys$mgblsc_64(TEXT("ROW"), 0, &id, 0, 0, 0, 0, &page, &length, page));
  DONE(sys$dgblsc(0, TEXT("ROW")));
  DONE(sys$deltva_64(&id, page, kPage, 0, &page, &length));
  return sys$delete_region_64(&id, 0, &page, &length);
}

ROW(sys$expreg) { return UseClassicPages(); }
ROW(sys$cretva) { return UseClassicPages(); }
ROW(sys$deltva) { return UseClassicPages(); }
ROW(sys$setprt) { return UseClassicPages(); }
ROW(sys$lkwset) { return UseClassicPages(); }
ROW(sys$ulwset) { return UseClassicPages(); }
ROW(sys$lckpag) { return UseClassicPages(); }
ROW(sys$ulkpag) { return UseClassicPages(); }
ROW(sys$crmpsc) { return UseClassicPages(); }
ROW(sys$mgblsc) { return UseClassicPages(); }
ROW(sys$dgblsc) { return UseClassicPages(); }
ROW(sys$updsec) { return UseClassicPages(); }
ROW(sys$updsecw) { return UseClassicPages(); }

ROW(sys$create_region_64) { return UseARegion(); }
ROW(sys$delete_region_64) { return UseARegion(); }
ROW(sys$get_region_info) { return UseARegion(); }
ROW(sys$expreg_64) { return UseARegion(); }
ROW(sys$cretva_64) { return UseARegion(); }
ROW(sys$deltva_64) { return UseARegion(); }
ROW(sys$setprt_64) { return UseARegion(); }
ROW(sys$lkwset_64) { return UseARegion(); }
ROW(sys$ulwset_64) { return UseARegion(); }
ROW(sys$lckpag_64) { return UseARegion(); }
ROW(sys$ulkpag_64) { return UseARegion(); }
ROW(sys$create_gpfile) { return UseARegion(); }
ROW(sys$create_gdzro) { return UseARegion(); }
ROW(sys$crmpsc_gpfile_64) { return UseARegion(); }
ROW(sys$crmpsc_gdzro_64) { return UseARegion(); }
ROW(sys$mgblsc_64) { return UseARegion(); }
