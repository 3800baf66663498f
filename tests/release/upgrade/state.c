/* What a process with the released library has made is still there after an upgrade. */

#include <capdef.h>
#include <cstdef.h>
#include <lib$routines.h>
#include <lnmdef.h>
#include <prvdef.h>
#include <sched.h>
#include <statedef.h>
#include <stdio.h>

#include "installation.h"
#include "vms.h"

enum { kHour = 3600000 };

static volatile unsigned long last_ast;
static void NoteAst(unsigned long parameter) { last_ast = parameter; }

/* The one CPU on which Linux lets a process run. */
static int LinuxCpu(unsigned pid) {
  cpu_set_t cpus;
  int cpu = 0;
  CHECK_EQ(sched_getaffinity((pid_t)pid, sizeof cpus, &cpus), 0);
  CHECK_EQ(CPU_COUNT(&cpus), 1);
  while (!CPU_ISSET(cpu, &cpus)) ++cpu;
  return cpu;
}

CASE(MasksSurvive) {
  Quad mask = 0;
  Boot(kShared);
  struct Peer peer = StartPeer("PEER", "released");
  OK(sys$cpu_capabilities(2, QUAD(CAP$M_USER3), QUAD(CAP$M_USER3), 0, 0));
  OK(sys$process_capabilities(&peer.pid, 0, QUAD(CAP$M_USER3), QUAD(CAP$M_USER3), 0, 0));
  OK(sys$cpu_transitionw(CST$K_CPU_STOP, 3, 0, 0, 0, EFN$C_ENF, 0, 0, 0));
  Bind(peer.pid, 0x6);
  const int peers_cpu = LinuxCpu(peer.pid);
  Bind(0, 0x2);
  const int own_cpu = LinuxCpu(0);

  Upgrade();
  CHECK_EQ(Affinity(peer.pid), 0x6);
  CHECK_EQ(Affinity(getpid()), 0x2);
  CHECK_EQ(LinuxCpu(peer.pid), peers_cpu);
  CHECK_EQ(LinuxCpu(0), own_cpu);
  OK(sys$process_capabilities(&peer.pid, 0, 0, 0, &mask, 0));
  CHECK_EQ(mask & CAP$M_USER3, CAP$M_USER3);
  CHECK_EQ(UsableCpus(), 0x7);
  /* Only CPU 2 has what the peer requires. */
  CHECK_EQ(sys$process_affinity(&peer.pid, 0, QUAD(0xF), QUAD(0x2), 0, 0), SS$_CPUCAP);
  Bind(0, 0x4);
  CHECK_EQ(LinuxCpu(0), peers_cpu);
}

/* The first change earns a lease, so the old executive never hears of the second. */
CASE(ALeasedMaskSurvives) {
  Boot(kPersonal);
  const int cpu = __builtin_ctzll(UsableCpus());
  Bind(0, UsableCpus());
  Bind(0, 1ULL << cpu);

  Upgrade();
  OK(sys$setprn(TEXT("LESSEE")));
  CHECK_EQ(Affinity(getpid()), 1ULL << cpu);
  CHECK_EQ(LinuxCpu(0), cpu);
}

CASE(SuspensionSurvives) {
  Boot(kShared);
  struct Peer stopped = StartPeer("STOPPED", "released");
  struct Peer parked = StartPeer("PARKED", "released");
  OK(sys$suspnd(&stopped.pid, 0, 0));
  EVENTUALLY(LinuxState(stopped.pid) == 'T');
  Put(stopped.orders, "hello");
  Put(parked.orders, "suspend");
  EVENTUALLY(Jpi(parked.pid, JPI$_STATE) == SCH$C_SUSP);

  Upgrade();
  CHECK_EQ(Jpi(stopped.pid, JPI$_STATE), SCH$C_SUSP);
  CHECK_EQ(Jpi(parked.pid, JPI$_STATE), SCH$C_SUSP);
  CHECK_EQ(LinuxState(stopped.pid), 'T');
  CHECK(IsEmpty(stopped.replies) && IsEmpty(parked.replies));
  OK(sys$resume(0, TEXT("STOPPED")));
  OK(sys$resume(0, TEXT("PARKED")));
  CHECK_STRING(Await(stopped.replies), "hello");
  CHECK_STRING(Await(parked.replies), "suspend");
}

CASE(MessagesAndPendingReadsSurvive) {
  char text[16] = "";
  IOSB block;
  Boot(kShared);
  const unsigned short full = NewMailbox("FULL");
  const unsigned short empty = NewMailbox(NULL);
  Put(full, "first");
  Put(full, "second");
  OK(sys$qio(1, empty, IO$_READVBLK, &block, NoteAst, 7, text, sizeof text - 1, 0, 0, 0, 0));

  Upgrade();
  CHECK_STRING(Await(Assign("FULL")), "first");
  CHECK_STRING(Await(full), "second");
  CHECK(IsEmpty(full));
  CHECK_EQ(block.iosb$w_status, 0);
  Put(empty, "third");
  OK(sys$synch(1, &block));
  CHECK_STRING(text, "third");
  CHECK_EQ(last_ast, 7);
}

CASE(TimersSurvive) {
  Boot(kShared);
  const Quad entries = Jpi(0, JPI$_TQCNT);
  OK(sys$setimr(1, DELTA(kHour), NoteAst, 1, 0));
  OK(sys$setimr(2, DELTA(1000), NoteAst, 2, 0));
  OK(sys$schdwk(0, 0, DELTA(10), DELTA(10)));

  Upgrade();
  OK(sys$waitfr(2));
  CHECK_EQ(last_ast, 2);
  for (int wakes = 0; wakes < 3; ++wakes) OK(sys$hiber());
  CHECK_EQ(Jpi(0, JPI$_TQCNT), entries - 2);
  OK(sys$cantim(1, 0));
  OK(sys$canwak(0, 0));
  CHECK_EQ(Jpi(0, JPI$_TQCNT), entries);
}

CASE(CommonFlagsAndTheirWaitersSurvive) {
  unsigned flags = 0;
  Boot(kShared);
  const struct Peer peer = StartPeer("PEER", "released");
  OK(sys$ascefc(64, TEXT("FLAGS"), 0, 0));
  CHECK_EQ(sys$setef(65), SS$_WASCLR);
  Put(peer.orders, "await flag 66");
  EVENTUALLY(Jpi(peer.pid, JPI$_STATE) == SCH$C_CEF);

  Upgrade();
  CHECK_EQ(sys$readef(65, &flags), SS$_WASSET);
  CHECK_EQ(flags, 0x2);
  CHECK(IsEmpty(peer.replies));
  CHECK_EQ(sys$setef(66), SS$_WASCLR);
  CHECK_STRING(Await(peer.replies), "await flag 66");
}

CASE(NamesAndPrivilegesSurvive) {
  Boot(kShared);
  CHECK_EQ(sys$crelnt(0, 0, 0, 0, 0, TEXT("TABLE"), TEXT("LNM$SYSTEM_DIRECTORY"), 0),
           SS$_LNMCREATED);
  const char* const tables[] = {"LNM$PROCESS", "LNM$JOB", "LNM$GROUP", "LNM$SYSTEM", "TABLE"};
  for (int i = 0; i < 5; ++i) Define(tables[i], "KEPT", tables[i]);
  OK(sys$setprn(TEXT("ELDER")));
  OK(sys$setprv(0, QUAD(PRV$M_SYSNAM | PRV$M_BYPASS), 0, 0));
  const Quad privileges = Jpi(0, JPI$_CURPRIV);

  Upgrade();
  for (int i = 0; i < 5; ++i) CHECK_STRING(Translate(tables[i], "KEPT"), tables[i]);
  CHECK_EQ(Jpi(0, JPI$_CURPRIV), privileges);
  OK(sys$wake(0, TEXT("ELDER")));
  OK(sys$hiber());
}

/* Its launcher, and the relays between its pipes and its mailboxes, are the released ones. */
CASE(AProgramWithoutTheLibraryKeepsItsStreams) {
  IOSB block;
  Boot(kShared);
  const unsigned short input = NewMailbox("INPUT");
  const unsigned short output = NewMailbox("OUTPUT");
  const unsigned short ending = NewMailbox(NULL);
  OK(sys$creprc(0, TEXT("/bin/cat"), TEXT("INPUT"), TEXT("OUTPUT"), 0, 0, 0, 0, 4, 0, Unit(ending),
                0));
  Put(input, "before");
  CHECK_STRING(Await(output), "before");

  Upgrade();
  Put(input, "after");
  CHECK_STRING(Await(output), "after");
  OK(sys$qiow(EFN$C_ENF, input, IO$_WRITEOF, &block, 0, 0, 0, 0, 0, 0, 0, 0));
  OK(sys$qiow(EFN$C_ENF, output, IO$_READVBLK, &block, 0, 0, 0, 0, 0, 0, 0, 0));
  CHECK_EQ(block.iosb$w_status, SS$_ENDOFFILE);
  OK(FinalStatus(ending));
}

CASE(OldAndNewLibrariesTalk) {
  Boot(kShared);
  const struct Peer old = StartPeer("OLD", "released");

  Upgrade();
  const struct Peer new = StartPeer("NEW", "today");
  CHECK_STRING(Ask(new, "greet OLD"), "greet OLD");
  CHECK_STRING(Await(old.replies), "welcome");
  CHECK_STRING(Ask(old, "greet NEW"), "greet NEW");
  CHECK_STRING(Await(new.replies), "welcome");

  Restart(); /* From the state that today's executive has saved. */
  CHECK_STRING(Ask(old, "again"), "again");
  CHECK_STRING(Ask(new, "again"), "again");
}

CASE(AnOldLibraryUsesTodaysLauncherAndInterpreter) {
  unsigned status = 0;
  Boot(kShared);
  Define("LNM$PROCESS", "INHERITED", "value");

  Upgrade();
  CHECK_STRING(Ask(StartPeer("PEER", "today"), "hello"), "hello");
  OK(lib$spawn(TEXT("DEFINE/JOB RESULT \"''F$TRNLNM(\"INHERITED\")'\""), 0, 0, 0, 0, 0, &status));
  CHECK(status & 1);
  CHECK_STRING(Translate("LNM$JOB", "RESULT"), "value");
}

CASE(APersonalSystemSurvives) {
  Boot(kPersonal);
  struct Peer peer = StartPeer("PEER", "released");
  OK(sys$suspnd(&peer.pid, 0, 0));
  Put(peer.orders, "hello");

  Upgrade();
  CHECK_EQ(Jpi(peer.pid, JPI$_STATE), SCH$C_SUSP);
  OK(sys$resume(&peer.pid, 0));
  CHECK_STRING(Await(peer.replies), "hello");
}
