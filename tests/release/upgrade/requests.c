/* After an upgrade, the released library can still make each kind of request that it has. The case
 * watches the library's system calls, to be sure that it has left none out. */

#include <capdef.h>
#include <cstdef.h>
#include <delprcsymdef.h>
#include <dlfcn.h>
#include <lnmdef.h>
#include <ppropdef.h>
#include <pqldef.h>
#include <prvdef.h>
#include <pthread.h>
#include <signal.h>
#include <starlet_ext.h>
#include <statedef.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <testing.h>
#include <uaidef.h>

#include "installation.h"
#include "vms.h"

/* The first release numbers its requests from 0 to 55. */
enum { kKinds = 56 };
static const Quad kNotTheLibrarys = 0xE; /* The starlet command's two, and the launcher's. */
static const Quad kExitOfAnImage = 1ULL
                                   << 25; /* A peer sends it, and its final status shows that. */
static const Quad kOnlyRoots = 1ULL << 55;

static Quad kinds_sent;
static void (*before_next_binding)(void);

/* A packet for the executive has an envelope, whose first byte is its length, and then the kind. */
static void NotePacket(int socket, const struct msghdr* message) {
  const unsigned char* bytes = message->msg_iov->iov_base;
  struct sockaddr_un address = {0};
  socklen_t size = sizeof address;
  getpeername(socket, (struct sockaddr*)&address, &size);
  if (address.sun_path[0] != '\0') kinds_sent |= 1ULL << bytes[1 + bytes[0]];
}

long syscall(long number, ...) {
  static long (*libc_syscall)(long, ...);
  long a[6];
  va_list arguments;
  va_start(arguments, number);
  for (int i = 0; i < 6; ++i) a[i] = va_arg(arguments, long);
  va_end(arguments);
  if (number == SYS_sendmsg) NotePacket((int)a[0], (const struct msghdr*)a[1]);
  if (number == SYS_sched_setaffinity && before_next_binding != NULL) before_next_binding();
  if (libc_syscall == NULL) libc_syscall = dlsym(RTLD_NEXT, "syscall");
  return libc_syscall(number, a[0], a[1], a[2], a[3], a[4], a[5]);
}

static void HavePeer(const char* action, const char* manner) {
  char command[64];
  snprintf(command, sizeof command, "./peer %s %d %s", action, getpid(), manner);
  CHECK_EQ(system(command), 0);
}

static void RecallTheLease(void) {
  before_next_binding = NULL;
  HavePeer("bind", "");
}

static void ChangeScheduling(void) {
  Quad mask = 0;
  int capability = 0;
  Bind(0, 0x4);
  CHECK_EQ(Affinity(0), 0x4);

  OK(sys$get_user_capability(&(int){5}, &capability, &mask, 0, 0));
  CHECK_EQ(mask, CAP$M_USER5);
  OK(sys$cpu_capabilities(2, &mask, &mask, 0, 0));
  OK(sys$process_capabilities(0, 0, &mask, &mask, 0, 0));
  CHECK_EQ(sys$process_affinity(0, 0, QUAD(0xF), QUAD(0x1), 0, 0), SS$_CPUCAP);
  OK(sys$set_implicit_affinity(0, 0, QUAD(CAP$M_IMPLICIT_AFFINITY_SET), 0, 0));
  OK(sys$set_implicit_affinity(0, 0, QUAD(CAP$M_IMPLICIT_AFFINITY_CLEAR), 0, &mask));
  CHECK_EQ(mask, CAP$M_IMPLICIT_AFFINITY_SET);
  OK(sys$cpu_transitionw(CST$K_CPU_STOP, 3, 0, 0, 0, EFN$C_ENF, 0, 0, 0));
  OK(sys$setpri(0, 0, 3, 0));
  CHECK_EQ(Jpi(0, JPI$_PRIB), 3);
  OK(starlet$set_scheduling_class(0, 0, TEXT("CLASS")));
}

static int CreateKernelModeName(void) {
  return sys$crelnm(0, TEXT("LNM$PROCESS"), TEXT("INNER"), &(char){0}, ITEM(LNM$_STRING, "in", 2));
}

static void ChangeAttributes(void) {
  Quad previous = 0;
  unsigned value = 0;
  OK(sys$setprn(TEXT("RENAMED")));
  OK(sys$setprv(0, QUAD(PRV$M_BYPASS), 0, 0));
  CHECK_EQ(Jpi(0, JPI$_CURPRIV) & PRV$M_BYPASS, 0);
  OK(sys$cmkrnl(CreateKernelModeName, 0));
  CHECK_EQ(sys$setswm(1), SS$_WASCLR);
  CHECK_EQ(sys$setswm(0), SS$_WASSET);
  OK(sys$set_process_propertiesw(0, 0, 0, PPROP$C_CASE_LOOKUP_TEMP, PPROP$K_CASE_SENSITIVE, 0));
  OK(sys$set_process_propertiesw(0, 0, 0, PPROP$C_CASE_LOOKUP_TEMP, PPROP$K_CASE_BLIND, &previous));
  CHECK_EQ(previous, PPROP$K_CASE_SENSITIVE);
  OK(sys$adjwsl(16, &value));
  CHECK(value > 0);
  OK(sys$getuai(0, 0, TEXT("TESTER"), ITEM(UAI$_UIC, &value, sizeof value), 0, 0, 0));
  CHECK_EQ(value, Jpi(0, JPI$_UIC));
}

static void ExpectReport(struct Peer peer, const char* format, int status) {
  char expected[32];
  snprintf(expected, sizeof expected, format, status);
  CHECK_STRING(Await(peer.replies), expected);
}

/* Both have the released library, so they also show that it understands what it is told. */
static void Control(struct Peer first, struct Peer second) {
  Put(first.orders, "hibernate");
  EVENTUALLY(Jpi(first.pid, JPI$_STATE) == SCH$C_HIB);
  OK(sys$wake(&first.pid, 0));
  CHECK_STRING(Await(first.replies), "hibernate");
  OK(sys$schdwk(&first.pid, 0, DELTA(1), 0));
  CHECK_STRING(Ask(first, "hibernate"), "hibernate");
  OK(sys$canwak(&first.pid, 0));
  OK(sys$suspnd(&first.pid, 0, 0));
  EVENTUALLY(LinuxState(first.pid) == 'T');
  OK(sys$resume(&first.pid, 0));
  OK(starlet$dump(&first.pid, 0, STARLET$K_DUMP_NOW));
  OK(sys$sigprc(&first.pid, 0, SS$_BUFFEROVF));
  ExpectReport(first, "condition %d", SS$_BUFFEROVF);
  OK(sys$forcex(&first.pid, 0, SS$_WASSET));
  ExpectReport(first, "exit %d", SS$_WASSET);
  CHECK_EQ(FinalStatus(first.ending), SS$_WASSET);
  OK(sys$delprc(&second.pid, 0, DELPRC$M_EXIT | 3));
  CHECK_TEXT(Await(second.replies), "exit *");
  FinalStatus(second.ending);
  CHECK_EQ(sys$wake(&second.pid, 0), SS$_NONEXPR);
}

static void* Sleep(void* unused) {
  for (;;) pause();
  return unused;
}

/* A thread that takes no signal cannot be parked, so the library asks to be stopped. */
static void SuspendWithADeafThread(void) {
  sigset_t all, before;
  pthread_t thread;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  CHECK_EQ(pthread_create(&thread, NULL, Sleep, NULL), 0);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  HavePeer("resume", "&");
  OK(sys$suspnd(0, 0, 0));
  pthread_cancel(thread);
  pthread_join(thread, NULL);
}

static void UseFlagsAndTimers(void) {
  OK(sys$ascefc(64, TEXT("FLAGS"), 0, 1));
  OK(sys$setimr(64, DELTA(3600000), 0, 1, 0));
  OK(sys$setimr(65, DELTA(1), 0, 2, 0));
  OK(sys$waitfr(65));
  OK(sys$cantim(1, 0));
  CHECK_EQ(sys$setef(64), SS$_WASCLR);
  OK(sys$dlcefc(TEXT("FLAGS")));
  OK(sys$dacefc(64));
  CHECK_EQ(sys$setef(64), SS$_UNASEFC);
}

static void UseMailboxes(void) {
  unsigned short channel = 0;
  char text[8];
  IOSB block;
  OK(sys$crembx(1, &channel, 8, 8, 0, 0, TEXT("PERMANENT")));
  const unsigned short second = Assign("PERMANENT");
  OK(sys$qio(1, second, IO$_READVBLK, &block, 0, 0, text, sizeof text, 0, 0, 0, 0));
  OK(sys$cancel(second));
  OK(sys$synch(1, &block));
  CHECK_EQ(block.iosb$w_status, SS$_ABORT);
  OK(sys$delmbx(channel));
  OK(sys$dassgn(channel));
  OK(sys$dassgn(second));
  CHECK_STRING(Translate("LNM$SYSTEM", "PERMANENT"), "");
}

static void UseNames(void) {
  char next[] = "    ";
  CHECK_EQ(sys$crelnt(0, 0, 0, 0, 0, TEXT("TABLE"), TEXT("LNM$PROCESS_DIRECTORY"), 0),
           SS$_LNMCREATED);
  Define("TABLE", "NAME", "value");
  CHECK_STRING(Translate("TABLE", "NAME"), "value");
  OK(starlet$next_logical_name(TEXT("TABLE"), TEXT(""), TEXT(next), 0));
  CHECK_STRING(next, "NAME");
  OK(sys$dellnm(TEXT("TABLE"), TEXT("NAME"), 0));
  CHECK_STRING(Translate("TABLE", "NAME"), "");
}

static void RunPrograms(void) {
  const unsigned short ending = NewMailbox(NULL);
  OK(sys$creprc(0, TEXT("/bin/true"), 0, 0, 0, 0, 0, 0, 4, 0300 << 16 | 1, Unit(ending), 0));
  OK(FinalStatus(ending));

  int child = 0;
  int wait_status = 0;
  unsigned status = 0;
  OK(starlet$become_cli());
  OK(starlet$start_image("/bin/true", (char*[]){"true", NULL}, environ, (int[]){0, 1, 2}, &child));
  CHECK_EQ(waitpid(child, &wait_status, 0), child);
  OK(starlet$end_image(child, wait_status, &status));
  OK(status);
}

/* Only a real machine has leases, and only a private system lets a quota be exhausted. */
static void UseAPrivateSystem(void) {
  OK(starlet$test_boot(NULL));
  const Quad first_cpu = UsableCpus() & -UsableCpus();
  Bind(0, UsableCpus());
  before_next_binding = RecallTheLease;
  Bind(0, first_cpu);
  CHECK_EQ(Affinity(0), first_cpu);

  OK(starlet$test_exhaust_quota(PQL$_TQELM));
  CHECK_EQ(sys$setrwm(1), SS$_WASCLR);
  CHECK_EQ(sys$setimr(1, DELTA(1), 0, 0, 0), SS$_EXQUOTA);
  OK(starlet$test_discard());
}

CASE(EachKindOfRequestIsAnswered) {
  Boot(kShared);
  const struct Peer first = StartPeer("FIRST", "released");
  const struct Peer second = StartPeer("SECOND", "released");

  Upgrade();
  kinds_sent = 1; /* The greeting, which may have been sent already. */
  ChangeScheduling();
  ChangeAttributes();
  Control(first, second);
  SuspendWithADeafThread();
  UseFlagsAndTimers();
  UseMailboxes();
  UseNames();
  RunPrograms();
  UseAPrivateSystem();

  kinds_sent |= kNotTheLibrarys | kExitOfAnImage | (geteuid() == 0 ? 0 : kOnlyRoots);
  for (int kind = 0; kind < kKinds; ++kind) {
    if ((kinds_sent >> kind & 1) == 0) fprintf(stderr, "no request of kind %d was sent\n", kind);
  }
  CHECK_EQ(kinds_sent, (1ULL << kKinds) - 1);
}
