/* Bits of a process's status, as JPI$_STS and JPI$_STS2 return it. */
#ifndef __PCBDEF_LOADED
#define __PCBDEF_LOADED 1
#pragma GCC system_header

#define PCB$M_RES       0x1
#define PCB$M_DELPEN    0x2
#define PCB$M_FORCPEN   0x4
#define PCB$M_INQUAN    0x8
#define PCB$M_PSWAPM    0x10
#define PCB$M_RESPEN    0x20
#define PCB$M_SSFEXC    0x40
#define PCB$M_SSFEXCE   0x80
#define PCB$M_SSFEXCS   0x100
#define PCB$M_SSFEXCU   0x200
#define PCB$M_SSRWAIT   0x400
#define PCB$M_SUSPEN    0x800
#define PCB$M_WAKEPEN   0x1000
#define PCB$M_WALL      0x2000
#define PCB$M_BATCH     0x4000
#define PCB$M_NOACNT    0x8000
#define PCB$M_NOSUSPEND 0x10000
#define PCB$M_ASTPEN    0x20000
#define PCB$M_PHDRES    0x40000
#define PCB$M_HIBER     0x80000
#define PCB$M_LOGIN     0x100000
#define PCB$M_NETWRK    0x200000
#define PCB$M_PWRAST    0x400000
#define PCB$M_NODELET   0x800000
#define PCB$M_DISAWS    0x1000000
#define PCB$M_INTER     0x2000000
#define PCB$M_RECOVER   0x4000000
#define PCB$M_SECAUDIT  0x8000000
#define PCB$M_HARDAFF   0x10000000
#define PCB$M_ERDACT    0x20000000
#define PCB$M_SOFTSUSP  0x40000000
#define PCB$M_PREEMPTED 0x80000000

/* Bit positions */
#define PCB$V_RES       0
#define PCB$V_DELPEN    1
#define PCB$V_FORCPEN   2
#define PCB$V_INQUAN    3
#define PCB$V_PSWAPM    4
#define PCB$V_RESPEN    5
#define PCB$V_SSFEXC    6
#define PCB$V_SSFEXCE   7
#define PCB$V_SSFEXCS   8
#define PCB$V_SSFEXCU   9
#define PCB$V_SSRWAIT   10
#define PCB$V_SUSPEN    11
#define PCB$V_WAKEPEN   12
#define PCB$V_WALL      13
#define PCB$V_BATCH     14
#define PCB$V_NOACNT    15
#define PCB$V_NOSUSPEND 16
#define PCB$V_ASTPEN    17
#define PCB$V_PHDRES    18
#define PCB$V_HIBER     19
#define PCB$V_LOGIN     20
#define PCB$V_NETWRK    21
#define PCB$V_PWRAST    22
#define PCB$V_NODELET   23
#define PCB$V_DISAWS    24
#define PCB$V_INTER     25
#define PCB$V_RECOVER   26
#define PCB$V_SECAUDIT  27
#define PCB$V_HARDAFF   28
#define PCB$V_ERDACT    29
#define PCB$V_SOFTSUSP  30
#define PCB$V_PREEMPTED 31

/* Of JPI$_STS2 */
#define PCB$M_NOUNSHELVE 0x80000
#define PCB$V_NOUNSHELVE 19

#endif
