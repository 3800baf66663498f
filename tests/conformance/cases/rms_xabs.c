#include "conformance.h"
#include "harness/records.h"

static Quad DateIn(const void* field) {
  Quad date;
  memcpy(&date, field, sizeof date);
  return date;
}

static Quad SetDate(void* field, const char* text) {
  EXPECT_NORMAL(sys$bintim(Text(text), field));
  return DateIn(field);
}

void RmsXabCases(void) {
  File file;
  struct XABFHC header = cc$rms_xabfhc;
  struct XABDAT dates = cc$rms_xabdat;
  struct XABRDT revision = cc$rms_xabrdt;
  struct XABPRO protection = cc$rms_xabpro;
  struct XABALL area = cc$rms_xaball;

  Service("$DISPLAY");

  CASE("gives the end of the file and its longest record", MANUAL, 0) {
    static char record[300];
    DeclareFile(&file, FAB$M_PUT, 0);
    file.fab.fab$b_rfm = FAB$C_STMLF;
    CreateRecords(&file);
    memset(record, 'x', sizeof record);
    EXPECT_RMS(PutBytes(&file, record, 300));
    EXPECT_RMS(PutBytes(&file, record, 250));
    CloseRecords(&file);
    OpenRecords(&file);
    file.fab.fab$l_xab = (void*)&header;
    EXPECT_RMS(sys$display(&file.fab, 0, 0));
    EXPECT(header.xab$l_ebk == 2 && header.xab$w_ffb == 40 && header.xab$l_hbk >= 2);
    EXPECT(header.xab$w_lrl == 300 && header.xab$b_rfo == FAB$C_STMLF);
    EXPECT_EQ(header.xab$b_atr, FAB$M_CR);
  }

  CASE("refuses a bad chain, and says where", MANUAL, 0) {
    struct XABFHC second = cc$rms_xabfhc;
    DeclareFile(&file, FAB$M_PUT, 0);
    CreateRecords(&file);
    file.fab.fab$l_xab = NO_ACCESS;
    EXPECT_STATUS(sys$display(&file.fab, 0, 0), RMS$_XAB);
    file.fab.fab$l_xab = (void*)&header;
    header.xab$l_nxt = (void*)&second;
    EXPECT_STATUS(sys$display(&file.fab, 0, 0), RMS$_IMX);
    second.xab$b_cod = 99;
    EXPECT_STATUS(sys$display(&file.fab, 0, 0), RMS$_COD);
    EXPECT_EQ(file.fab.fab$l_stv, (unsigned)(size_t)&second);
  }

  Service("$CREATE");

  CASE("gives the file the dates and the protection in its XABs", MANUAL, 0) {
    const Quad created = SetDate(&dates.xab$q_cdt, "1-FEB-1995 10:00");
    const Quad expires = SetDate(&dates.xab$q_edt, "3-MAR-2035 11:00");
    DeclareFile(&file, FAB$M_PUT, 0);
    file.fab.fab$l_xab = (void*)&dates;
    dates.xab$l_nxt = (void*)&protection;
    protection.xab$w_pro = 0xFE00;
    CreateRecords(&file);
    CloseRecords(&file);
    dates = cc$rms_xabdat;
    protection = cc$rms_xabpro;
    dates.xab$l_nxt = (void*)&protection;
    OpenRecords(&file);
    EXPECT(DateIn(&dates.xab$q_cdt) == created && DateIn(&dates.xab$q_edt) == expires);
    EXPECT(protection.xab$w_pro == 0xFE00 && protection.xab$l_uic == OwnUic());
  }

  CASE("sets a characteristic through an XABITM, which $OPEN senses", MANUAL, 0) {
    struct XABITM items = cc$rms_xabitm;
    Item list[2];
    unsigned value = 1;
    SetItem(list, XAB$_UCHAR_NOBACKUP, &value, sizeof value, 0);
    items.xab$l_itemlist = (void*)list;
    items.xab$b_mode = XAB$K_SETMODE;
    DeclareFile(&file, FAB$M_PUT, 0);
    file.fab.fab$l_xab = (void*)&items;
    CreateRecords(&file);
    CloseRecords(&file);
    value = 0;
    items.xab$b_mode = XAB$K_SENSEMODE;
    OpenRecords(&file);
    EXPECT_EQ(value, 1);
    list[0].code = NO_SUCH_ITEM;
    EXPECT_STATUS(sys$display(&file.fab, 0, 0), RMS$_XAB);
  }

  Service("$CLOSE");

  CASE("counts a writer's revision, or takes it from an XABRDT", MANUAL, 0) {
    Quad revised;
    MakeRecords(FAB$C_VAR, 0, "a");
    DeclareFile(&file, FAB$M_PUT, 0);
    OpenRecords(&file);
    CloseRecords(&file);
    file.fab.fab$l_xab = (void*)&revision;
    OpenRecords(&file);
    EXPECT_EQ(revision.xab$w_rvn, 2);
    revised = SetDate(&revision.xab$q_rdt, "4-JUL-1999 12:34:56.78");
    revision.xab$w_rvn = 40;
    CloseRecords(&file);
    DeclareFile(&file, FAB$M_GET, 0);
    file.fab.fab$l_xab = (void*)&dates;
    OpenRecords(&file);
    EXPECT(DateIn(&dates.xab$q_rdt) == revised && dates.xab$w_rvn == 40);
  }

  Service("$EXTEND");

  CASE("allocates blocks, and leaves the end of the file alone", MANUAL, 0) {
    DeclareFile(&file, FAB$M_PUT, 0);
    area.xab$l_alq = 20;
    file.fab.fab$l_xab = (void*)&area;
    CreateRecords(&file);
    EXPECT(file.fab.fab$l_alq >= 20);
    file.fab.fab$l_xab = 0;
    file.fab.fab$l_alq = 0;
    EXPECT_STATUS(sys$extend(&file.fab, 0, 0), RMS$_ALQ);
    file.fab.fab$l_alq = 100;
    EXPECT_RMS(sys$extend(&file.fab, 0, 0));
    CloseRecords(&file);
    DeclareFile(&file, FAB$M_GET, 0);
    file.fab.fab$l_xab = (void*)&header;
    OpenRecords(&file);
    EXPECT(header.xab$l_hbk >= 120 && header.xab$l_ebk == 1 && header.xab$w_ffb == 0);
    EXPECT_STATUS(sys$extend(&file.fab, 0, 0), RMS$_FAC);
  }
}
