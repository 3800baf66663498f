/* Calls for the routines that would wait for ever, end the process or calm the storm if their
   arguments were guessed, and for those that would only refuse them. */
#include <chfdef.h>
#include <cli$routines.h>
#include <cstdef.h>
#include <dvidef.h>
#include <jpidef.h>
#include <lckdef.h>
#include <libdtdef.h>
#include <lkidef.h>
#include <lnmdef.h>
#include <prcdef.h>
#include <signal.h>
#include <starlet_ext.h>
#include <starlet_faults.h>
#include <starlet_files.h>
#include <str$routines.h>
#include <stsdef.h>
#include <syidef.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "storm.h"

struct Item {
  unsigned short length, code;
  const void* buffer;
  unsigned short* return_length;
};

#define QUAD(value) (&(long long){value})
#define OUTPUT() STRING(80, DSC$K_CLASS_S, (char[80]){0})
#define DYNAMIC() STRING(0, DSC$K_CLASS_D, NULL)
#define ITEM(code) ((struct Item[]){{4, code, LONG(0), NULL}, {0}})

static void Hibernate(void) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (;;) sys$hiber();
}

/* A process, in a storm of its own, that has begun to run `body`. */
static unsigned Start(Routine body) {
  int ready[2];
  CHECK_EQ(pipe(ready), 0);
  const int child = fork();
  if (child == 0) {
    RaiseStorm();
    close(ready[1]);
    body();
    Quit(1);
  }
  close(ready[1]);
  CHECK_EQ(read(ready[0], LONG(0), 1), 0);
  close(ready[0]);
  return (unsigned)child;
}

static int EndsWith(unsigned child, int wanted) {
  int status = -1;
  return waitpid((int)child, &status, 0) == (int)child && status == wanted;
}

static unsigned* Companion(void) {
  static unsigned pid;
  if (pid == 0) pid = Start(Hibernate);
  return &pid;
}

/* Processes */

static void Exit(void) { sys$exit(SS$_NORMAL); }
ROW(sys$exit) { return EndsWith(Start(Exit), 0); }

ROW(sys$delprc) {
  unsigned child = Start(Hibernate);
  return OK(sys$delprc(&child)) && EndsWith(child, SIGKILL);
}

ROW(sys$forcex) {
  unsigned child = Start(Hibernate);
  return OK(sys$forcex(&child, 0, SS$_NORMAL)) && EndsWith(child, 0);
}

ROW(sys$suspnd) { return OK(sys$suspnd(Companion())) && OK(sys$resume(Companion())); }
ROW(sys$sigprc) { return sys$sigprc(Companion(), 0, SS$_NORMAL | STS$M_INHIB_MSG); }
ROW(sys$hiber) { return sys$hiber(); }
ROW(sys$schdwk) { return OK(sys$schdwk(0, 0, MICROSECONDS(100))) && OK(sys$canwak()); }
ROW(sys$creprc) {
  return sys$creprc(0, TEXT("/bin/true"), 0, 0, 0, 0, 0, 0, 4, 0, 0, PRC$M_DETACH);
}
ROW(lib$spawn) { return OK(sys$setrwm(0)) && OK(lib$spawn(TEXT("A = 1"))); }

static int Go(void) { return SS$_NORMAL; }
static const struct {
  char magic[8];
  unsigned version, routine_count, text_length, reserved;
  int (*routine)(void);
  char text[46];
} kTable = {"STARLCLD", 1, 1, 45, 0, Go, "DEFINE VERB GO, ROUTINE R, QUALIFIER Q, VALUE"};
ROW(cli$dcl_parse) { return cli$dcl_parse(TEXT("GO/Q=1"), &kTable); }
ROW(cli$dispatch) { return OK(cli$dcl_parse(TEXT("GO"), &kTable)) && OK(cli$dispatch()); }
ROW(cli$present) { return OK(cli$dcl_parse(TEXT("GO/Q"), &kTable)) && OK(cli$present(TEXT("Q"))); }
ROW(cli$get_value) {
  return OK(cli$dcl_parse(TEXT("GO/Q=1"), &kTable)) && OK(cli$get_value(TEXT("Q"), OUTPUT()));
}

ROW(sys$cpu_transition) { return sys$cpu_transition(CST$K_CPU_START, 0) == SS$_CPUSTARTD; }
ROW(sys$cpu_transitionw) { return sys$cpu_transitionw(CST$K_CPU_START, 0) == SS$_CPUSTARTD; }
ROW(sys$process_affinity) { return sys$process_affinity(Companion(), 0, QUAD(1), QUAD(0)); }
ROW(sys$process_capabilities) { return sys$process_capabilities(Companion(), 0, 0, 0, QUAD(0)); }
ROW(sys$set_implicit_affinity) { return sys$set_implicit_affinity(0, 0, 0, -1, QUAD(0)); }
ROW(sys$getuai) { return sys$getuai(0, 0, TEXT("SYSTEM"), &(struct Item){0}); }
ROW(lib$getsyi) { return lib$getsyi(LONG(SYI$_ACTIVECPU_CNT), LONG(0)); }
ROW(lib$getjpi) { return lib$getjpi(LONG(JPI$_PRCNAM), Companion(), 0, 0, OUTPUT()); }

/* ASTs, timers and event flags */

ROW(sys$setast) { return OK(sys$setast(0)) && OK(sys$setast(1)); }
ROW(sys$cantim) {
  return OK(sys$setimr(EFN$C_ENF, MICROSECONDS(9000000), 0, 7)) && OK(sys$cantim(7));
}
ROW(sys$setimr) { return OK(sys$setimr(2, MICROSECONDS(100))) && OK(sys$waitfr(2)); }
ROW(sys$waitfr) { return OK(sys$clref(kStormFlag)) && OK(sys$waitfr(kStormFlag)); }
ROW(sys$wflor) { return OK(sys$clref(kStormFlag)) && OK(sys$wflor(0, 1 << kStormFlag)); }
ROW(sys$wfland) { return OK(sys$clref(kStormFlag)) && OK(sys$wfland(0, 1 << kStormFlag)); }
ROW(sys$synch) { return OK(sys$clref(kStormFlag)) && OK(sys$synch(kStormFlag)); }

static int UseCommonFlag(void) {
  MUST(sys$ascefc(64, TEXT("FLAGS")));
  return OK(sys$setef(64)) && OK(sys$waitfr(64)) && OK(sys$dacefc(64));
}
ROW(sys$ascefc) { return UseCommonFlag(); }
ROW(sys$dacefc) { return UseCommonFlag(); }
ROW(lib$reserve_ef) { return lib$free_ef(LONG(9)), lib$reserve_ef(LONG(9)); }

/* Locks */

static int UseLock(void) {
  static unsigned held[6];
  static unsigned waiting[6];
  MUST(sys$enqw(EFN$C_ENF, LCK$K_EXMODE, held, 0, TEXT("ROW")));
  MUST(sys$enq(2, LCK$K_EXMODE, waiting, 0, TEXT("ROW")));
  MUST(sys$getlki(EFN$C_ENF, &held[1], ITEM(LKI$_PID)));
  MUST(sys$getlkiw(EFN$C_ENF, &waiting[1], ITEM(LKI$_PID)));
  MUST(sys$deq(held[1]));
  MUST(sys$synch(2, waiting));
  return sys$deq(waiting[1]);
}
ROW(sys$enq) { return UseLock(); }
ROW(sys$enqw) { return UseLock(); }
ROW(sys$deq) { return UseLock(); }
ROW(sys$getlki) { return UseLock(); }
ROW(sys$getlkiw) { return UseLock(); }

/* Devices */

static int UseMailbox(void) {
  unsigned short channel = 0;
  unsigned short second = 0;
  char byte = 0;
  MUST(sys$crembx(1, &channel, 0, 0, 0, 0, TEXT("ROW")));
  MUST(sys$assign(TEXT("ROW"), &second));
  MUST(sys$qio(EFN$C_ENF, second, IO$_WRITEVBLK, 0, 0, 0, &byte, 1));
  MUST(sys$qiow(EFN$C_ENF, channel, IO$_READVBLK, 0, 0, 0, &byte, 1));
  MUST(sys$getdvi(EFN$C_ENF, channel, 0, ITEM(DVI$_UNIT)));
  MUST(sys$getdviw(EFN$C_ENF, 0, TEXT("ROW"), ITEM(DVI$_UNIT)));
  MUST(lib$getdvi(LONG(DVI$_UNIT), &channel, 0, LONG(0)));
  MUST(sys$cancel(channel));
  MUST(sys$delmbx(channel));
  return OK(sys$dassgn(second)) && OK(sys$dassgn(channel));
}
ROW(sys$crembx) { return UseMailbox(); }
ROW(sys$assign) { return UseMailbox(); }
ROW(sys$qio) { return UseMailbox(); }
ROW(sys$qiow) { return UseMailbox(); }
ROW(sys$getdvi) { return UseMailbox(); }
ROW(sys$getdviw) { return UseMailbox(); }
ROW(lib$getdvi) { return UseMailbox(); }
ROW(sys$cancel) { return UseMailbox(); }
ROW(sys$delmbx) { return UseMailbox(); }
ROW(sys$dassgn) { return UseMailbox(); }

ROW(lib$get_input) {
  static int input[2];
  if (input[1] == 0) CHECK(pipe(input) == 0 && dup2(input[0], STDIN_FILENO) == STDIN_FILENO);
  CHECK_EQ(write(input[1], "line\n", 5), 5);
  return lib$get_input(OUTPUT());
}

/* Names */

static int UseLogicalName(void) {
  MUST(lib$set_logical(TEXT("ROW"), TEXT("/tmp")));
  MUST(sys$trnlnm(0, TEXT("LNM$FILE_DEV"), TEXT("ROW")));
  MUST(lib$get_logical(TEXT("ROW"), OUTPUT()));
  MUST(starlet$resolve_file(TEXT("ROW:A.DAT"), 0, STARLET$M_FILE_CREATE, OUTPUT(), 0));
  return lib$delete_logical(TEXT("ROW"));
}
ROW(sys$trnlnm) { return UseLogicalName(); }
ROW(lib$get_logical) { return UseLogicalName(); }
ROW(lib$delete_logical) { return UseLogicalName(); }
ROW(starlet$resolve_file) { return UseLogicalName(); }
ROW(starlet$create_file) {
  int fd = -1;
  return OK(starlet$create_file(TEXT("NL:"), 0, 1, 0, &fd, 0, 0)) && close(fd) == 0;
}
ROW(sys$crelnm) { return sys$crelnm(0, TEXT("LNM$PROCESS"), TEXT("ROW"), 0, ITEM(LNM$_STRING)); }
ROW(sys$crelnt) { return sys$crelnt(0, 0, 0, 0, 0, TEXT("ROW"), TEXT("LNM$PROCESS_DIRECTORY")); }

static int UseSymbol(void) {
  MUST(lib$set_symbol(TEXT("ROW"), TEXT("1")));
  MUST(lib$get_symbol(TEXT("ROW"), OUTPUT()));
  return lib$delete_symbol(TEXT("ROW"));
}
ROW(lib$get_symbol) { return UseSymbol(); }
ROW(lib$delete_symbol) { return UseSymbol(); }

/* Conditions. The caller of every row has established lib$sig_to_ret, which calls $UNWIND. */

static int Stop(void) { return lib$stop(SS$_NORMAL), 0; }

static int Unwind(CHFDEF1* signal, CHFDEF2* mechanism) {
  if (signal->chf$is_sig_name == SS$_UNWIND) return SS$_CONTINUE;
  lib$sig_to_stop(signal, mechanism);
  lib$sig_to_ret(signal, mechanism);
  mechanism->chf$ih_mch_savr0 = SS$_NORMAL;
  return SS$_CONTINUE;
}

__attribute__((noinline)) static int HandleACondition(void) {
  int (*volatile stop)(void) = Stop;
  lib$establish(Unwind);
  return stop();
}
ROW(sys$unwind) { return HandleACondition(); }
ROW(lib$stop) { return HandleACondition(); }
ROW(lib$sig_to_ret) { return HandleACondition(); }
ROW(lib$sig_to_stop) { return HandleACondition(); }

/* Memory and times */

static int UseZone(void) {
  unsigned zone = 0;
  void* block = NULL;
  MUST(lib$create_vm_zone(&zone));
  MUST(lib$get_vm(LONG(100), &block, &zone));
  MUST(lib$reset_vm_zone(&zone));
  return lib$delete_vm_zone(&zone);
}

ROW(lib$create_vm_zone) { return UseZone(); }
ROW(lib$reset_vm_zone) { return UseZone(); }
ROW(lib$delete_vm_zone) { return UseZone(); }

ROW(lib$free_vm) {
  void* block = NULL;
  MUST(lib$get_vm(LONG(100), &block));
  return lib$free_vm(LONG(100), &block);
}

static int UseDynamicString(void) {
  struct dsc$descriptor* text = DYNAMIC();
  MUST(str$get1_dx(&(unsigned short){10}, text));
  MUST(str$get1_dx_64(QUAD(20), text));
  MUST(str$concat(text, TEXT("A"), TEXT("B")));
  return str$free1_dx(text);
}
ROW(str$get1_dx) { return UseDynamicString(); }
ROW(str$get1_dx_64) { return UseDynamicString(); }
ROW(str$concat) { return UseDynamicString(); }
ROW(str$free1_dx) { return UseDynamicString(); }

static int UseStopwatch(void) {
  void* handle = NULL;
  MUST(lib$init_timer(&handle));
  MUST(lib$stat_timer(LONG(2), QUAD(0), &handle));
  MUST(lib$show_timer(&handle));
  return lib$free_timer(&handle);
}
ROW(lib$stat_timer) { return UseStopwatch(); }
ROW(lib$show_timer) { return UseStopwatch(); }
ROW(lib$free_timer) { return UseStopwatch(); }

ROW(sys$binutc) { return sys$binutc(TEXT("1-JAN-2000 00:00:00.00"), (char[16]){0}); }
ROW(lib$add_times) { return lib$add_times(QUAD(1), QUAD(-1), QUAD(0)); }
ROW(lib$mult_delta_time) { return lib$mult_delta_time(LONG(2), QUAD(-1)); }
ROW(lib$multf_delta_time) { return lib$multf_delta_time(&(float){2}, QUAD(-1)); }
ROW(lib$cvt_to_internal_time) {
  return lib$cvt_to_internal_time(LONG(LIB$K_DELTA_DAYS), LONG(1), QUAD(0));
}
ROW(lib$cvtf_to_internal_time) {
  return lib$cvtf_to_internal_time(LONG(LIB$K_DELTA_DAYS_F), &(float){1}, QUAD(0));
}
ROW(lib$cvtf_from_internal_time) {
  return lib$cvtf_from_internal_time(LONG(LIB$K_DELTA_DAYS_F), &(float){0}, QUAD(-1));
}
ROW(lib$convert_date_string) { return lib$convert_date_string(TEXT("TOMORROW"), QUAD(0)); }
ROW(lib$ffs) { return lib$ffs(LONG(0), &(char){8}, LONG(4), LONG(0)); }

ROW(lib$init_date_time_context) {
  void* context = NULL;
  MUST(lib$init_date_time_context(&context, LONG(LIB$K_OUTPUT_FORMAT), TEXT("|!DB-!MAAU|!H04|")));
  return lib$free_date_time_context(&context);
}

/* Starlet's own routines */

ROW(starlet$confine_asts) { return OK(starlet$confine_asts(1)) && OK(starlet$confine_asts(0)); }
ROW(starlet$catch_faults) { return starlet$catch_faults(); }
ROW(starlet$dump) { return starlet$dump(0, 0, STARLET$K_DUMP_NEVER); }
ROW(starlet$get_switches) { return starlet$get_switches(0, 0, &(unsigned){0}); }
ROW(starlet$set_scheduling_class) { return starlet$set_scheduling_class(0, 0, 0); }
ROW(starlet$trace) { return OK(starlet$trace("/dev/null", 0)) && OK(sys$canwak()); }

ROW(starlet$next_logical_name) {
  return starlet$next_logical_name(TEXT("LNM$SYSTEM"), TEXT(""), OUTPUT(), &(unsigned short){0});
}
