/* The system services.
   Generated from tools/routines.txt by tools/generate_routines.py. */
#ifndef __STARLET_LOADED
#define __STARLET_LOADED 1
#pragma GCC system_header

#include "starlet_call.h"

/* clang-format off */

/* Reads or changes the CPUs that a thread may run on. */
__STARLET_DECLARE(int, sys$process_affinity, (unsigned int* pidadr, void* prcnam,
    struct _generic_64* select_mask, struct _generic_64* modify_mask, struct _generic_64* prev_mask,
    struct _generic_64* flags, ...))
#define sys$process_affinity(...) __STARLET_CALL(sys$process_affinity, (__VA_ARGS__))
#define SYS$PROCESS_AFFINITY sys$process_affinity

/* Reads or changes the capabilities that a thread requires. */
__STARLET_DECLARE(int, sys$process_capabilities, (unsigned int* pidadr, void* prcnam,
    struct _generic_64* select_mask, struct _generic_64* modify_mask, struct _generic_64* prev_mask,
    struct _generic_64* flags))
#define sys$process_capabilities(...) __STARLET_CALL(sys$process_capabilities, (__VA_ARGS__))
#define SYS$PROCESS_CAPABILITIES sys$process_capabilities

/* Reads or changes the capabilities that a CPU offers. */
__STARLET_DECLARE(int, sys$cpu_capabilities, (int cpu_id, struct _generic_64* select_mask,
    struct _generic_64* modify_mask, struct _generic_64* prev_mask, struct _generic_64* flags))
#define sys$cpu_capabilities(...) __STARLET_CALL(sys$cpu_capabilities, (__VA_ARGS__))
#define SYS$CPU_CAPABILITIES sys$cpu_capabilities

/* Reserves a user capability. */
__STARLET_DECLARE(int, sys$get_user_capability, (int* cap_num, int* select_num,
    struct _generic_64* select_mask, struct _generic_64* prev_mask, struct _generic_64* flags))
#define sys$get_user_capability(...) __STARLET_CALL(sys$get_user_capability, (__VA_ARGS__))
#define SYS$GET_USER_CAPABILITY sys$get_user_capability

/* Releases a user capability. */
__STARLET_DECLARE(int, sys$free_user_capability, (int* cap_num, struct _generic_64* prev_mask,
    struct _generic_64* flags))
#define sys$free_user_capability(...) __STARLET_CALL(sys$free_user_capability, (__VA_ARGS__))
#define SYS$FREE_USER_CAPABILITY sys$free_user_capability

/* Reads or changes a thread's implicit affinity. */
__STARLET_DECLARE(int, sys$set_implicit_affinity, (unsigned int* pidadr, void* prcnam,
    struct _generic_64* state, int cpu_id, struct _generic_64* prev_mask))
#define sys$set_implicit_affinity(...) __STARLET_CALL(sys$set_implicit_affinity, (__VA_ARGS__))
#define SYS$SET_IMPLICIT_AFFINITY sys$set_implicit_affinity

/* Starts or stops a CPU. */
__STARLET_DECLARE(int, sys$cpu_transition, (int tran_code, int cpu_id, void* nodename, int node_id,
    unsigned int flags, unsigned int efn, struct _iosb* iosb, __starlet_routine astadr,
    unsigned long astprm, unsigned int timout))
#define sys$cpu_transition(...) __STARLET_CALL(sys$cpu_transition, (__VA_ARGS__))
#define SYS$CPU_TRANSITION sys$cpu_transition

/* Starts or stops a CPU, and waits. */
__STARLET_DECLARE(int, sys$cpu_transitionw, (int tran_code, int cpu_id, void* nodename, int node_id,
    unsigned int flags, unsigned int efn, struct _iosb* iosb, __starlet_routine astadr,
    unsigned long astprm, unsigned int timout))
#define sys$cpu_transitionw(...) __STARLET_CALL(sys$cpu_transitionw, (__VA_ARGS__))
#define SYS$CPU_TRANSITIONW sys$cpu_transitionw

/* Creates a subprocess or a detached process. */
__STARLET_DECLARE(int, sys$creprc, (unsigned int* pidadr, void* image, void* input, void* output,
    void* error, struct _generic_64* prvadr, void* quota, void* prcnam, unsigned int baspri,
    unsigned int uic, unsigned short mbxunt, unsigned int stsflg, ...))
#define sys$creprc(...) __STARLET_CALL(sys$creprc, (__VA_ARGS__))
#define SYS$CREPRC sys$creprc

/* Deletes a process. */
__STARLET_DECLARE(int, sys$delprc, (unsigned int* pidadr, void* prcnam, ...))
#define sys$delprc(...) __STARLET_CALL(sys$delprc, (__VA_ARGS__))
#define SYS$DELPRC sys$delprc

/* Suspends a process. */
__STARLET_DECLARE(int, sys$suspnd, (unsigned int* pidadr, void* prcnam, unsigned int flags))
#define sys$suspnd(...) __STARLET_CALL(sys$suspnd, (__VA_ARGS__))
#define SYS$SUSPND sys$suspnd

/* Resumes a process, or cancels its next suspension. */
__STARLET_DECLARE(int, sys$resume, (unsigned int* pidadr, void* prcnam))
#define sys$resume(...) __STARLET_CALL(sys$resume, (__VA_ARGS__))
#define SYS$RESUME sys$resume

/* Waits for a wake. */
__STARLET_DECLARE(int, sys$hiber, (void))
#define sys$hiber(...) __STARLET_CALL(sys$hiber, (__VA_ARGS__))
#define SYS$HIBER sys$hiber

/* Wakes a process, or ends its next hibernation. */
__STARLET_DECLARE(int, sys$wake, (unsigned int* pidadr, void* prcnam))
#define sys$wake(...) __STARLET_CALL(sys$wake, (__VA_ARGS__))
#define SYS$WAKE sys$wake

/* Schedules a wake, once or at intervals. */
__STARLET_DECLARE(int, sys$schdwk, (unsigned int* pidadr, void* prcnam, struct _generic_64* daytim,
    struct _generic_64* reptim))
#define sys$schdwk(...) __STARLET_CALL(sys$schdwk, (__VA_ARGS__))
#define SYS$SCHDWK sys$schdwk

/* Cancels a process's scheduled wakes. */
__STARLET_DECLARE(int, sys$canwak, (unsigned int* pidadr, void* prcnam))
#define sys$canwak(...) __STARLET_CALL(sys$canwak, (__VA_ARGS__))
#define SYS$CANWAK sys$canwak

/* Runs the exit handlers and ends the image. */
__STARLET_DECLARE(int, sys$exit, (unsigned int code))
#define sys$exit(...) __STARLET_CALL(sys$exit, (__VA_ARGS__))
#define SYS$EXIT sys$exit

/* Makes a process call $EXIT. */
__STARLET_DECLARE(int, sys$forcex, (unsigned int* pidadr, void* prcnam, unsigned int code))
#define sys$forcex(...) __STARLET_CALL(sys$forcex, (__VA_ARGS__))
#define SYS$FORCEX sys$forcex

/* Declares an exit handler. */
__STARLET_DECLARE(int, sys$dclexh, (void* desblk))
#define sys$dclexh(...) __STARLET_CALL(sys$dclexh, (__VA_ARGS__))
#define SYS$DCLEXH sys$dclexh

/* Cancels one exit handler, or all. */
__STARLET_DECLARE(int, sys$canexh, (void* desblk))
#define sys$canexh(...) __STARLET_CALL(sys$canexh, (__VA_ARGS__))
#define SYS$CANEXH sys$canexh

/* Signals a condition in a process. */
__STARLET_DECLARE(int, sys$sigprc, (unsigned int* pidadr, void* prcnam, unsigned int code))
#define sys$sigprc(...) __STARLET_CALL(sys$sigprc, (__VA_ARGS__))
#define SYS$SIGPRC sys$sigprc

/* Gives up the CPU to another thread. */
__STARLET_DECLARE(int, sys$resched, (void))
#define sys$resched(...) __STARLET_CALL(sys$resched, (__VA_ARGS__))
#define SYS$RESCHED sys$resched

/* Turns waiting for resources off (1) or on (0). */
__STARLET_DECLARE(int, sys$setrwm, (unsigned char watflg))
#define sys$setrwm(...) __STARLET_CALL(sys$setrwm, (__VA_ARGS__))
#define SYS$SETRWM sys$setrwm

/* Names the calling process. */
__STARLET_DECLARE(int, sys$setprn, (void* prcnam))
#define sys$setprn(...) __STARLET_CALL(sys$setprn, (__VA_ARGS__))
#define SYS$SETPRN sys$setprn

/* Sets a thread's base priority and scheduling policy. */
__STARLET_DECLARE(int, sys$setpri, (unsigned int* pidadr, void* prcnam, unsigned int pri,
    unsigned int* prvpri, unsigned int* policy, unsigned int* prvpol))
#define sys$setpri(...) __STARLET_CALL(sys$setpri, (__VA_ARGS__))
#define SYS$SETPRI sys$setpri

/* Enables or disables privileges. */
__STARLET_DECLARE(int, sys$setprv, (unsigned char enbflg, struct _generic_64* prvadr,
    unsigned char prmflg, struct _generic_64* prvprv))
#define sys$setprv(...) __STARLET_CALL(sys$setprv, (__VA_ARGS__))
#define SYS$SETPRV sys$setprv

/* Forbids (1) or allows (0) swapping. */
__STARLET_DECLARE(int, sys$setswm, (unsigned char swpflg))
#define sys$setswm(...) __STARLET_CALL(sys$setswm, (__VA_ARGS__))
#define SYS$SETSWM sys$setswm

/* Sets a process's automatic unshelving. */
__STARLET_DECLARE(int, sys$setshlv, (unsigned int* pidadr, void* prcnam, unsigned int shlvflg))
#define sys$setshlv(...) __STARLET_CALL(sys$setshlv, (__VA_ARGS__))
#define SYS$SETSHLV sys$setshlv

/* Reads or changes the default directory. */
__STARLET_DECLARE(int, sys$setddir, (void* new_dir_addr, unsigned short* length_addr,
    void* cur_dir_addr))
#define sys$setddir(...) __STARLET_CALL(sys$setddir, (__VA_ARGS__))
#define SYS$SETDDIR sys$setddir

/* Sets a property of the calling process. */
__STARLET_DECLARE(int, sys$set_process_propertiesw, (unsigned int mbz1, unsigned int mbz2,
    unsigned int mbz3, unsigned int property, unsigned long value, unsigned long long* prev_value))
#define sys$set_process_propertiesw(...) __STARLET_CALL(sys$set_process_propertiesw, (__VA_ARGS__))
#define SYS$SET_PROCESS_PROPERTIESW sys$set_process_propertiesw

/* Reads or adjusts the working set limit. */
__STARLET_DECLARE(int, sys$adjwsl, (int pagcnt, unsigned int* wsetlm))
#define sys$adjwsl(...) __STARLET_CALL(sys$adjwsl, (__VA_ARGS__))
#define SYS$ADJWSL sys$adjwsl

/* Adds pages to the end of P0 or P1. */
__STARLET_DECLARE(int, sys$expreg, (unsigned int pagcnt, void* retadr, unsigned int acmode,
    unsigned char region))
#define sys$expreg(...) __STARLET_CALL(sys$expreg, (__VA_ARGS__))
#define SYS$EXPREG sys$expreg

/* Adds pages to the end of a region. */
__STARLET_DECLARE(int, sys$expreg_64, (struct _generic_64* region_id_64, unsigned long length_64,
    unsigned int acmode, unsigned int flags, void* return_va_64,
    unsigned long long* return_length_64))
#define sys$expreg_64(...) __STARLET_CALL(sys$expreg_64, (__VA_ARGS__))
#define SYS$EXPREG_64 sys$expreg_64

/* Creates pages at given addresses. */
__STARLET_DECLARE(int, sys$cretva, (void* inadr, void* retadr, unsigned int acmode))
#define sys$cretva(...) __STARLET_CALL(sys$cretva, (__VA_ARGS__))
#define SYS$CRETVA sys$cretva

/* Creates pages at given addresses in a region. */
__STARLET_DECLARE(int, sys$cretva_64, (struct _generic_64* region_id_64, void* start_va_64,
    unsigned long length_64, unsigned int acmode, unsigned int flags, void* return_va_64,
    unsigned long long* return_length_64))
#define sys$cretva_64(...) __STARLET_CALL(sys$cretva_64, (__VA_ARGS__))
#define SYS$CRETVA_64 sys$cretva_64

/* Deletes pages. */
__STARLET_DECLARE(int, sys$deltva, (void* inadr, void* retadr, unsigned int acmode))
#define sys$deltva(...) __STARLET_CALL(sys$deltva, (__VA_ARGS__))
#define SYS$DELTVA sys$deltva

/* Deletes pages from a region. */
__STARLET_DECLARE(int, sys$deltva_64, (struct _generic_64* region_id_64, void* start_va_64,
    unsigned long length_64, unsigned int acmode, void* return_va_64,
    unsigned long long* return_length_64))
#define sys$deltva_64(...) __STARLET_CALL(sys$deltva_64, (__VA_ARGS__))
#define SYS$DELTVA_64 sys$deltva_64

/* Sets the protection of pages. */
__STARLET_DECLARE(int, sys$setprt, (void* inadr, void* retadr, unsigned int acmode,
    unsigned int prot, unsigned char* prvprt))
#define sys$setprt(...) __STARLET_CALL(sys$setprt, (__VA_ARGS__))
#define SYS$SETPRT sys$setprt

/* Sets the protection of pages at any address. */
__STARLET_DECLARE(int, sys$setprt_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, unsigned int prot, void* return_va_64,
    unsigned long long* return_length_64, unsigned int* return_prot_64))
#define sys$setprt_64(...) __STARLET_CALL(sys$setprt_64, (__VA_ARGS__))
#define SYS$SETPRT_64 sys$setprt_64

/* Reserves addresses as a region. */
__STARLET_DECLARE(int, sys$create_region_64, (unsigned long length_64, unsigned int region_prot,
    unsigned int flags, struct _generic_64* return_region_id_64, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$create_region_64(...) __STARLET_CALL(sys$create_region_64, (__VA_ARGS__))
#define SYS$CREATE_REGION_64 sys$create_region_64

/* Deletes a region and its pages. */
__STARLET_DECLARE(int, sys$delete_region_64, (struct _generic_64* region_id_64, unsigned int acmode,
    void* return_va_64, unsigned long long* return_length_64))
#define sys$delete_region_64(...) __STARLET_CALL(sys$delete_region_64, (__VA_ARGS__))
#define SYS$DELETE_REGION_64 sys$delete_region_64

/* Describes a region. */
__STARLET_DECLARE(int, sys$get_region_info, (unsigned int function_code,
    struct _generic_64* region_id_64, void* start_va_64, void* nullarg, unsigned int buffer_length,
    void* buffer_address_64, unsigned int* return_length_64))
#define sys$get_region_info(...) __STARLET_CALL(sys$get_region_info, (__VA_ARGS__))
#define SYS$GET_REGION_INFO sys$get_region_info

/* Locks pages in the working set. */
__STARLET_DECLARE(int, sys$lkwset, (void* inadr, void* retadr, unsigned int acmode))
#define sys$lkwset(...) __STARLET_CALL(sys$lkwset, (__VA_ARGS__))
#define SYS$LKWSET sys$lkwset

/* Locks pages at any address in the working set. */
__STARLET_DECLARE(int, sys$lkwset_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, void* return_va_64, unsigned long long* return_length_64))
#define sys$lkwset_64(...) __STARLET_CALL(sys$lkwset_64, (__VA_ARGS__))
#define SYS$LKWSET_64 sys$lkwset_64

/* Unlocks pages from the working set. */
__STARLET_DECLARE(int, sys$ulwset, (void* inadr, void* retadr, unsigned int acmode))
#define sys$ulwset(...) __STARLET_CALL(sys$ulwset, (__VA_ARGS__))
#define SYS$ULWSET sys$ulwset

/* Unlocks pages at any address from the working set. */
__STARLET_DECLARE(int, sys$ulwset_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, void* return_va_64, unsigned long long* return_length_64))
#define sys$ulwset_64(...) __STARLET_CALL(sys$ulwset_64, (__VA_ARGS__))
#define SYS$ULWSET_64 sys$ulwset_64

/* Locks pages in memory. */
__STARLET_DECLARE(int, sys$lckpag, (void* inadr, void* retadr, unsigned int acmode))
#define sys$lckpag(...) __STARLET_CALL(sys$lckpag, (__VA_ARGS__))
#define SYS$LCKPAG sys$lckpag

/* Locks pages at any address in memory. */
__STARLET_DECLARE(int, sys$lckpag_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, void* return_va_64, unsigned long long* return_length_64))
#define sys$lckpag_64(...) __STARLET_CALL(sys$lckpag_64, (__VA_ARGS__))
#define SYS$LCKPAG_64 sys$lckpag_64

/* Unlocks pages from memory. */
__STARLET_DECLARE(int, sys$ulkpag, (void* inadr, void* retadr, unsigned int acmode))
#define sys$ulkpag(...) __STARLET_CALL(sys$ulkpag, (__VA_ARGS__))
#define SYS$ULKPAG sys$ulkpag

/* Unlocks pages at any address from memory. */
__STARLET_DECLARE(int, sys$ulkpag_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, void* return_va_64, unsigned long long* return_length_64))
#define sys$ulkpag_64(...) __STARLET_CALL(sys$ulkpag_64, (__VA_ARGS__))
#define SYS$ULKPAG_64 sys$ulkpag_64

/* Removes a range of pages from the working set. */
__STARLET_DECLARE(int, sys$purgws, (void* inadr))
#define sys$purgws(...) __STARLET_CALL(sys$purgws, (__VA_ARGS__))
#define SYS$PURGWS sys$purgws

/* Removes pages at any address from the working set. */
__STARLET_DECLARE(int, sys$purge_ws, (void* start_va_64, unsigned long length_64))
#define sys$purge_ws(...) __STARLET_CALL(sys$purge_ws, (__VA_ARGS__))
#define SYS$PURGE_WS sys$purge_ws

/* Creates a section, if it must, and maps it. */
__STARLET_DECLARE(int, sys$crmpsc, (void* inadr, void* retadr, unsigned int acmode,
    unsigned int flags, void* gsdnam, void* ident, unsigned int relpag, unsigned short chan,
    unsigned int pagcnt, unsigned int vbn, unsigned int prot, unsigned int pfc))
#define sys$crmpsc(...) __STARLET_CALL(sys$crmpsc, (__VA_ARGS__))
#define SYS$CRMPSC sys$crmpsc

/* Maps a global section. */
__STARLET_DECLARE(int, sys$mgblsc, (void* inadr, void* retadr, unsigned int acmode,
    unsigned int flags, void* gsdnam, void* ident, unsigned int relpag))
#define sys$mgblsc(...) __STARLET_CALL(sys$mgblsc, (__VA_ARGS__))
#define SYS$MGBLSC sys$mgblsc

/* Marks a global section for deletion. */
__STARLET_DECLARE(int, sys$dgblsc, (unsigned int flags, void* gsdnam, void* ident))
#define sys$dgblsc(...) __STARLET_CALL(sys$dgblsc, (__VA_ARGS__))
#define SYS$DGBLSC sys$dgblsc

/* Creates a permanent page file section. */
__STARLET_DECLARE(int, sys$create_gpfile, (void* gs_name_64, void* ident_64, unsigned int prot,
    unsigned long length_64, unsigned int acmode, unsigned int flags))
#define sys$create_gpfile(...) __STARLET_CALL(sys$create_gpfile, (__VA_ARGS__))
#define SYS$CREATE_GPFILE sys$create_gpfile

/* Creates a permanent memory-resident section. */
__STARLET_DECLARE(int, sys$create_gdzro, (void* gs_name_64, void* ident_64, unsigned int prot,
    unsigned long length_64, unsigned int acmode, unsigned int flags, ...))
#define sys$create_gdzro(...) __STARLET_CALL(sys$create_gdzro, (__VA_ARGS__))
#define SYS$CREATE_GDZRO sys$create_gdzro

/* Creates a page file section, if it must, and maps it in a region. */
__STARLET_DECLARE(int, sys$crmpsc_gpfile_64, (void* gs_name_64, void* ident_64, unsigned int prot,
    unsigned long length_64, struct _generic_64* region_id_64, unsigned long section_offset_64,
    unsigned int acmode, unsigned int flags, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$crmpsc_gpfile_64(...) __STARLET_CALL(sys$crmpsc_gpfile_64, (__VA_ARGS__))
#define SYS$CRMPSC_GPFILE_64 sys$crmpsc_gpfile_64

/* Creates a memory-resident section, if it must, and maps it in a region. */
__STARLET_DECLARE(int, sys$crmpsc_gdzro_64, (void* gs_name_64, void* ident_64, unsigned int prot,
    unsigned long length_64, struct _generic_64* region_id_64, unsigned long section_offset_64,
    unsigned int acmode, unsigned int flags, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$crmpsc_gdzro_64(...) __STARLET_CALL(sys$crmpsc_gdzro_64, (__VA_ARGS__))
#define SYS$CRMPSC_GDZRO_64 sys$crmpsc_gdzro_64

/* Maps a global section in a region. */
__STARLET_DECLARE(int, sys$mgblsc_64, (void* gs_name_64, void* ident_64,
    struct _generic_64* region_id_64, unsigned long section_offset_64, unsigned long length_64,
    unsigned int acmode, unsigned int flags, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$mgblsc_64(...) __STARLET_CALL(sys$mgblsc_64, (__VA_ARGS__))
#define SYS$MGBLSC_64 sys$mgblsc_64

/* Creates a permanent section of a file. */
__STARLET_DECLARE(int, sys$create_gfile, (void* gs_name_64, void* ident_64,
    unsigned long file_offset_64, unsigned long length_64, unsigned short chan, unsigned int acmode,
    unsigned int flags, unsigned long long* return_length_64, ...))
#define sys$create_gfile(...) __STARLET_CALL(sys$create_gfile, (__VA_ARGS__))
#define SYS$CREATE_GFILE sys$create_gfile

/* Creates and maps a global section of a file. */
__STARLET_DECLARE(int, sys$crmpsc_gfile_64, (void* gs_name_64, void* ident_64,
    unsigned long file_offset_64, unsigned long length_64, unsigned short chan,
    struct _generic_64* region_id_64, unsigned long section_offset_64, unsigned int acmode,
    unsigned int flags, void* return_va_64, unsigned long long* return_length_64, ...))
#define sys$crmpsc_gfile_64(...) __STARLET_CALL(sys$crmpsc_gfile_64, (__VA_ARGS__))
#define SYS$CRMPSC_GFILE_64 sys$crmpsc_gfile_64

/* Maps part of a file. */
__STARLET_DECLARE(int, sys$crmpsc_file_64, (struct _generic_64* region_id_64,
    unsigned long file_offset_64, unsigned long length_64, unsigned short chan, unsigned int acmode,
    unsigned int flags, void* return_va_64, unsigned long long* return_length_64, ...))
#define sys$crmpsc_file_64(...) __STARLET_CALL(sys$crmpsc_file_64, (__VA_ARGS__))
#define SYS$CRMPSC_FILE_64 sys$crmpsc_file_64

/* Writes a section's pages to its file. */
__STARLET_DECLARE(int, sys$updsec, (void* inadr, void* retadr, unsigned int acmode,
    unsigned char updflg, unsigned int efn, struct _iosb* iosb, __starlet_routine astadr,
    unsigned long astprm))
#define sys$updsec(...) __STARLET_CALL(sys$updsec, (__VA_ARGS__))
#define SYS$UPDSEC sys$updsec

/* Writes a section's pages to its file, and waits. */
__STARLET_DECLARE(int, sys$updsecw, (void* inadr, void* retadr, unsigned int acmode,
    unsigned char updflg, unsigned int efn, struct _iosb* iosb, __starlet_routine astadr,
    unsigned long astprm))
#define sys$updsecw(...) __STARLET_CALL(sys$updsecw, (__VA_ARGS__))
#define SYS$UPDSECW sys$updsecw

/* Writes pages at any address to their file. */
__STARLET_DECLARE(int, sys$updsec_64, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, unsigned int updflg, unsigned int efn, void* iosa_64, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$updsec_64(...) __STARLET_CALL(sys$updsec_64, (__VA_ARGS__))
#define SYS$UPDSEC_64 sys$updsec_64

/* Writes pages at any address to their file, and waits. */
__STARLET_DECLARE(int, sys$updsec_64w, (void* start_va_64, unsigned long length_64,
    unsigned int acmode, unsigned int updflg, unsigned int efn, void* iosa_64, void* return_va_64,
    unsigned long long* return_length_64, ...))
#define sys$updsec_64w(...) __STARLET_CALL(sys$updsec_64w, (__VA_ARGS__))
#define SYS$UPDSEC_64W sys$updsec_64w

/* Describes the system. */
__STARLET_DECLARE(int, sys$getsyi, (unsigned int efn, unsigned int* csidadr, void* nodename,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm))
#define sys$getsyi(...) __STARLET_CALL(sys$getsyi, (__VA_ARGS__))
#define SYS$GETSYI sys$getsyi

/* Describes the system, and waits. */
__STARLET_DECLARE(int, sys$getsyiw, (unsigned int efn, unsigned int* csidadr, void* nodename,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm))
#define sys$getsyiw(...) __STARLET_CALL(sys$getsyiw, (__VA_ARGS__))
#define SYS$GETSYIW sys$getsyiw

/* Describes a process. */
__STARLET_DECLARE(int, sys$getjpi, (unsigned int efn, unsigned int* pidadr, void* prcnam,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm))
#define sys$getjpi(...) __STARLET_CALL(sys$getjpi, (__VA_ARGS__))
#define SYS$GETJPI sys$getjpi

/* Describes a process, and waits. */
__STARLET_DECLARE(int, sys$getjpiw, (unsigned int efn, unsigned int* pidadr, void* prcnam,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm))
#define sys$getjpiw(...) __STARLET_CALL(sys$getjpiw, (__VA_ARGS__))
#define SYS$GETJPIW sys$getjpiw

/* Selects the processes that $GETJPI will describe. */
__STARLET_DECLARE(int, sys$process_scan, (unsigned int* pidctx, void* itmlst))
#define sys$process_scan(...) __STARLET_CALL(sys$process_scan, (__VA_ARGS__))
#define SYS$PROCESS_SCAN sys$process_scan

/* Describes a user's authorization. */
__STARLET_DECLARE(int, sys$getuai, (unsigned int efn, unsigned int* contxt, void* usrnam,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm))
#define sys$getuai(...) __STARLET_CALL(sys$getuai, (__VA_ARGS__))
#define SYS$GETUAI sys$getuai

/* Tests whether the caller holds privileges. */
__STARLET_DECLARE(int, sys$check_privilege, (unsigned int efn, struct _generic_64* prvadr,
    struct _generic_64* altprv, unsigned int flags, void* itmlst, unsigned int* audsts,
    __starlet_routine astadr, unsigned long astprm))
#define sys$check_privilege(...) __STARLET_CALL(sys$check_privilege, (__VA_ARGS__))
#define SYS$CHECK_PRIVILEGE sys$check_privilege

/* Tests whether the caller holds privileges, and waits. */
__STARLET_DECLARE(int, sys$check_privilegew, (unsigned int efn, struct _generic_64* prvadr,
    struct _generic_64* altprv, unsigned int flags, void* itmlst, unsigned int* audsts,
    __starlet_routine astadr, unsigned long astprm))
#define sys$check_privilegew(...) __STARLET_CALL(sys$check_privilegew, (__VA_ARGS__))
#define SYS$CHECK_PRIVILEGEW sys$check_privilegew

/* Sets an event flag. */
__STARLET_DECLARE(int, sys$setef, (unsigned int efn))
#define sys$setef(...) __STARLET_CALL(sys$setef, (__VA_ARGS__))
#define SYS$SETEF sys$setef

/* Clears an event flag. */
__STARLET_DECLARE(int, sys$clref, (unsigned int efn))
#define sys$clref(...) __STARLET_CALL(sys$clref, (__VA_ARGS__))
#define SYS$CLREF sys$clref

/* Reads a cluster of event flags. */
__STARLET_DECLARE(int, sys$readef, (unsigned int efn, unsigned int* state))
#define sys$readef(...) __STARLET_CALL(sys$readef, (__VA_ARGS__))
#define SYS$READEF sys$readef

/* Waits for an event flag. */
__STARLET_DECLARE(int, sys$waitfr, (unsigned int efn))
#define sys$waitfr(...) __STARLET_CALL(sys$waitfr, (__VA_ARGS__))
#define SYS$WAITFR sys$waitfr

/* Waits for any of several event flags. */
__STARLET_DECLARE(int, sys$wflor, (unsigned int efn, unsigned int mask))
#define sys$wflor(...) __STARLET_CALL(sys$wflor, (__VA_ARGS__))
#define SYS$WFLOR sys$wflor

/* Waits for all of several event flags. */
__STARLET_DECLARE(int, sys$wfland, (unsigned int efn, unsigned int mask))
#define sys$wfland(...) __STARLET_CALL(sys$wfland, (__VA_ARGS__))
#define SYS$WFLAND sys$wfland

/* Waits for an asynchronous service to complete. */
__STARLET_DECLARE(int, sys$synch, (unsigned int efn, struct _iosb* iosb))
#define sys$synch(...) __STARLET_CALL(sys$synch, (__VA_ARGS__))
#define SYS$SYNCH sys$synch

/* Associates a common event flag cluster. */
__STARLET_DECLARE(int, sys$ascefc, (unsigned int efn, void* name, unsigned char prot,
    unsigned char perm))
#define sys$ascefc(...) __STARLET_CALL(sys$ascefc, (__VA_ARGS__))
#define SYS$ASCEFC sys$ascefc

/* Dissociates a common event flag cluster. */
__STARLET_DECLARE(int, sys$dacefc, (unsigned int efn))
#define sys$dacefc(...) __STARLET_CALL(sys$dacefc, (__VA_ARGS__))
#define SYS$DACEFC sys$dacefc

/* Marks a permanent common event flag cluster for deletion. */
__STARLET_DECLARE(int, sys$dlcefc, (void* name))
#define sys$dlcefc(...) __STARLET_CALL(sys$dlcefc, (__VA_ARGS__))
#define SYS$DLCEFC sys$dlcefc

/* Queues an AST to the caller. */
__STARLET_DECLARE(int, sys$dclast, (__starlet_routine astadr, unsigned long astprm,
    unsigned int acmode))
#define sys$dclast(...) __STARLET_CALL(sys$dclast, (__VA_ARGS__))
#define SYS$DCLAST sys$dclast

/* Enables (1) or disables (0) the delivery of ASTs. */
__STARLET_DECLARE(int, sys$setast, (unsigned char enbflg))
#define sys$setast(...) __STARLET_CALL(sys$setast, (__VA_ARGS__))
#define SYS$SETAST sys$setast

/* Lets another AST be delivered before this one returns. */
__STARLET_DECLARE(int, sys$clrast, (void))
#define sys$clrast(...) __STARLET_CALL(sys$clrast, (__VA_ARGS__))
#define SYS$CLRAST sys$clrast

/* Calls a routine in executive mode. */
__STARLET_DECLARE(int, sys$cmexec, (__starlet_routine routin, void* arglst))
#define sys$cmexec(...) __STARLET_CALL(sys$cmexec, (__VA_ARGS__))
#define SYS$CMEXEC sys$cmexec

/* Calls a routine in kernel mode. */
__STARLET_DECLARE(int, sys$cmkrnl, (__starlet_routine routin, void* arglst))
#define sys$cmkrnl(...) __STARLET_CALL(sys$cmkrnl, (__VA_ARGS__))
#define SYS$CMKRNL sys$cmkrnl

/* Sets a timer. */
__STARLET_DECLARE(int, sys$setimr, (unsigned int efn, struct _generic_64* daytim,
    __starlet_routine astadr, unsigned long reqidt, unsigned int flags))
#define sys$setimr(...) __STARLET_CALL(sys$setimr, (__VA_ARGS__))
#define SYS$SETIMR sys$setimr

/* Cancels timers. */
__STARLET_DECLARE(int, sys$cantim, (unsigned long reqidt, unsigned int acmode))
#define sys$cantim(...) __STARLET_CALL(sys$cantim, (__VA_ARGS__))
#define SYS$CANTIM sys$cantim

/* Reads the time. */
__STARLET_DECLARE(int, sys$gettim, (struct _generic_64* timadr, ...))
#define sys$gettim(...) __STARLET_CALL(sys$gettim, (__VA_ARGS__))
#define SYS$GETTIM sys$gettim

/* Reads the time at full precision. */
__STARLET_DECLARE(int, sys$gettim_prec, (struct _generic_64* timadr))
#define sys$gettim_prec(...) __STARLET_CALL(sys$gettim_prec, (__VA_ARGS__))
#define SYS$GETTIM_PREC sys$gettim_prec

/* Converts text to a time. */
__STARLET_DECLARE(int, sys$bintim, (void* timbuf, struct _generic_64* timadr))
#define sys$bintim(...) __STARLET_CALL(sys$bintim, (__VA_ARGS__))
#define SYS$BINTIM sys$bintim

/* Converts a time to text. */
__STARLET_DECLARE(int, sys$asctim, (unsigned short* timlen, void* timbuf,
    struct _generic_64* timadr, unsigned char cvtflg))
#define sys$asctim(...) __STARLET_CALL(sys$asctim, (__VA_ARGS__))
#define SYS$ASCTIM sys$asctim

/* Splits a time into seven numbers. */
__STARLET_DECLARE(int, sys$numtim, (unsigned short* timbuf, struct _generic_64* timadr))
#define sys$numtim(...) __STARLET_CALL(sys$numtim, (__VA_ARGS__))
#define SYS$NUMTIM sys$numtim

/* Reads the time in UTC form. */
__STARLET_DECLARE(int, sys$getutc, (void* utcadr))
#define sys$getutc(...) __STARLET_CALL(sys$getutc, (__VA_ARGS__))
#define SYS$GETUTC sys$getutc

/* Converts text to a UTC time. */
__STARLET_DECLARE(int, sys$binutc, (void* timbuf, void* utcadr))
#define sys$binutc(...) __STARLET_CALL(sys$binutc, (__VA_ARGS__))
#define SYS$BINUTC sys$binutc

/* Converts a UTC time to text. */
__STARLET_DECLARE(int, sys$ascutc, (unsigned short* timlen, void* timbuf, void* utcadr,
    unsigned char cvtflg))
#define sys$ascutc(...) __STARLET_CALL(sys$ascutc, (__VA_ARGS__))
#define SYS$ASCUTC sys$ascutc

/* Splits a UTC time into numbers. */
__STARLET_DECLARE(int, sys$numutc, (unsigned short* timbuf, void* utcadr))
#define sys$numutc(...) __STARLET_CALL(sys$numutc, (__VA_ARGS__))
#define SYS$NUMUTC sys$numutc

/* Converts between system time and UTC. */
__STARLET_DECLARE(int, sys$timcon, (struct _generic_64* smnadr, void* utcadr, unsigned int cvtflg))
#define sys$timcon(...) __STARLET_CALL(sys$timcon, (__VA_ARGS__))
#define SYS$TIMCON sys$timcon

/* Creates a mailbox and assigns a channel to it. */
__STARLET_DECLARE(int, sys$crembx, (unsigned char prmflg, unsigned short* chan, unsigned int maxmsg,
    unsigned int bufquo, unsigned int promsk, unsigned int acmode, void* lognam, ...))
#define sys$crembx(...) __STARLET_CALL(sys$crembx, (__VA_ARGS__))
#define SYS$CREMBX sys$crembx

/* Marks a permanent mailbox for deletion. */
__STARLET_DECLARE(int, sys$delmbx, (unsigned short chan))
#define sys$delmbx(...) __STARLET_CALL(sys$delmbx, (__VA_ARGS__))
#define SYS$DELMBX sys$delmbx

/* Assigns a channel to a device. */
__STARLET_DECLARE(int, sys$assign, (void* devnam, unsigned short* chan, unsigned int acmode,
    void* mbxnam, ...))
#define sys$assign(...) __STARLET_CALL(sys$assign, (__VA_ARGS__))
#define SYS$ASSIGN sys$assign

/* Releases a channel. */
__STARLET_DECLARE(int, sys$dassgn, (unsigned short chan))
#define sys$dassgn(...) __STARLET_CALL(sys$dassgn, (__VA_ARGS__))
#define SYS$DASSGN sys$dassgn

/* Queues an I/O request. */
__STARLET_DECLARE(int, sys$qio, (unsigned int efn, unsigned short chan, unsigned int func,
    struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm, void* p1, unsigned long p2,
    unsigned long p3, unsigned long p4, unsigned long p5, unsigned long p6))
#define sys$qio(...) __STARLET_CALL(sys$qio, (__VA_ARGS__))
#define SYS$QIO sys$qio

/* Queues an I/O request, and waits. */
__STARLET_DECLARE(int, sys$qiow, (unsigned int efn, unsigned short chan, unsigned int func,
    struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm, void* p1, unsigned long p2,
    unsigned long p3, unsigned long p4, unsigned long p5, unsigned long p6))
#define sys$qiow(...) __STARLET_CALL(sys$qiow, (__VA_ARGS__))
#define SYS$QIOW sys$qiow

/* Cancels a channel's I/O requests. */
__STARLET_DECLARE(int, sys$cancel, (unsigned short chan))
#define sys$cancel(...) __STARLET_CALL(sys$cancel, (__VA_ARGS__))
#define SYS$CANCEL sys$cancel

/* Describes a device. */
__STARLET_DECLARE(int, sys$getdvi, (unsigned int efn, unsigned short chan, void* devnam,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm,
    struct _generic_64* nullarg, ...))
#define sys$getdvi(...) __STARLET_CALL(sys$getdvi, (__VA_ARGS__))
#define SYS$GETDVI sys$getdvi

/* Describes a device, and waits. */
__STARLET_DECLARE(int, sys$getdviw, (unsigned int efn, unsigned short chan, void* devnam,
    void* itmlst, struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm,
    struct _generic_64* nullarg, ...))
#define sys$getdviw(...) __STARLET_CALL(sys$getdviw, (__VA_ARGS__))
#define SYS$GETDVIW sys$getdviw

/* Finds the fields of a file specification in a string. */
__STARLET_DECLARE(int, sys$filescan, (void* srcstr, void* valuelst, unsigned int* fldflags, ...))
#define sys$filescan(...) __STARLET_CALL(sys$filescan, (__VA_ARGS__))
#define SYS$FILESCAN sys$filescan

/* Adds or removes the escapes of a file's name. */
__STARLET_DECLARE(int, sys$cvt_filename, (unsigned int cvttyp, void* srcstr, unsigned int inflags,
    void* outbuf, unsigned short* outlen, unsigned int* outflags))
#define sys$cvt_filename(...) __STARLET_CALL(sys$cvt_filename, (__VA_ARGS__))
#define SYS$CVT_FILENAME sys$cvt_filename

/* Reads or changes the protection of new files. */
__STARLET_DECLARE(int, sys$setdfprot, (unsigned short* new_def_prot_addr,
    unsigned short* cur_def_prot_addr))
#define sys$setdfprot(...) __STARLET_CALL(sys$setdfprot, (__VA_ARGS__))
#define SYS$SETDFPROT sys$setdfprot

/* Applies logical names and defaults to a file specification. */
__STARLET_DECLARE(int, sys$parse, (void* fab, ...))
#define sys$parse(...) __STARLET_CALL(sys$parse, (__VA_ARGS__))
#define SYS$PARSE sys$parse

/* Finds the next file that matches a parsed specification. */
__STARLET_DECLARE(int, sys$search, (void* fab, ...))
#define sys$search(...) __STARLET_CALL(sys$search, (__VA_ARGS__))
#define SYS$SEARCH sys$search

/* Deletes a file. */
__STARLET_DECLARE(int, sys$erase, (void* fab, ...))
#define sys$erase(...) __STARLET_CALL(sys$erase, (__VA_ARGS__))
#define SYS$ERASE sys$erase

/* Renames a file. */
__STARLET_DECLARE(int, sys$rename, (void* old_fab, __starlet_routine err, __starlet_routine suc,
    void* new_fab))
#define sys$rename(...) __STARLET_CALL(sys$rename, (__VA_ARGS__))
#define SYS$RENAME sys$rename

/* Gives a file a further name. */
__STARLET_DECLARE(int, sys$enter, (void* fab, ...))
#define sys$enter(...) __STARLET_CALL(sys$enter, (__VA_ARGS__))
#define SYS$ENTER sys$enter

/* Removes a file's name. Partly: Linux deletes a file with its last name. */
__STARLET_DECLARE(int, sys$remove, (void* fab, ...))
#define sys$remove(...) __STARLET_CALL(sys$remove, (__VA_ARGS__))
#define SYS$REMOVE sys$remove

/* Makes a file, and opens it. */
__STARLET_DECLARE(int, sys$create, (void* fab, ...))
#define sys$create(...) __STARLET_CALL(sys$create, (__VA_ARGS__))
#define SYS$CREATE sys$create

/* Opens a file. */
__STARLET_DECLARE(int, sys$open, (void* fab, ...))
#define sys$open(...) __STARLET_CALL(sys$open, (__VA_ARGS__))
#define SYS$OPEN sys$open

/* Closes a file, once its data is on disk. */
__STARLET_DECLARE(int, sys$close, (void* fab, ...))
#define sys$close(...) __STARLET_CALL(sys$close, (__VA_ARGS__))
#define SYS$CLOSE sys$close

/* Returns an open file's attributes. */
__STARLET_DECLARE(int, sys$display, (void* fab, ...))
#define sys$display(...) __STARLET_CALL(sys$display, (__VA_ARGS__))
#define SYS$DISPLAY sys$display

/* Allocates more blocks to a file. */
__STARLET_DECLARE(int, sys$extend, (void* fab, ...))
#define sys$extend(...) __STARLET_CALL(sys$extend, (__VA_ARGS__))
#define SYS$EXTEND sys$extend

/* Starts a stream of records. */
__STARLET_DECLARE(int, sys$connect, (void* rab, ...))
#define sys$connect(...) __STARLET_CALL(sys$connect, (__VA_ARGS__))
#define SYS$CONNECT sys$connect

/* Ends a stream of records. */
__STARLET_DECLARE(int, sys$disconnect, (void* rab, ...))
#define sys$disconnect(...) __STARLET_CALL(sys$disconnect, (__VA_ARGS__))
#define SYS$DISCONNECT sys$disconnect

/* Reads a record. */
__STARLET_DECLARE(int, sys$get, (void* rab, ...))
#define sys$get(...) __STARLET_CALL(sys$get, (__VA_ARGS__))
#define SYS$GET sys$get

/* Locates a record. */
__STARLET_DECLARE(int, sys$find, (void* rab, ...))
#define sys$find(...) __STARLET_CALL(sys$find, (__VA_ARGS__))
#define SYS$FIND sys$find

/* Writes a record. */
__STARLET_DECLARE(int, sys$put, (void* rab, ...))
#define sys$put(...) __STARLET_CALL(sys$put, (__VA_ARGS__))
#define SYS$PUT sys$put

/* Rewrites the current record. */
__STARLET_DECLARE(int, sys$update, (void* rab, ...))
#define sys$update(...) __STARLET_CALL(sys$update, (__VA_ARGS__))
#define SYS$UPDATE sys$update

/* Deletes the current record of a relative or indexed file. */
__STARLET_DECLARE(int, sys$delete, (void* rab, ...))
#define sys$delete(...) __STARLET_CALL(sys$delete, (__VA_ARGS__))
#define SYS$DELETE sys$delete

/* Ends a sequential file before the current record. */
__STARLET_DECLARE(int, sys$truncate, (void* rab, ...))
#define sys$truncate(...) __STARLET_CALL(sys$truncate, (__VA_ARGS__))
#define SYS$TRUNCATE sys$truncate

/* Goes back to the first record. */
__STARLET_DECLARE(int, sys$rewind, (void* rab, ...))
#define sys$rewind(...) __STARLET_CALL(sys$rewind, (__VA_ARGS__))
#define SYS$REWIND sys$rewind

/* Puts what has been written on disk. */
__STARLET_DECLARE(int, sys$flush, (void* rab, ...))
#define sys$flush(...) __STARLET_CALL(sys$flush, (__VA_ARGS__))
#define SYS$FLUSH sys$flush

/* Unlocks all of a stream's records. */
__STARLET_DECLARE(int, sys$free, (void* rab, ...))
#define sys$free(...) __STARLET_CALL(sys$free, (__VA_ARGS__))
#define SYS$FREE sys$free

/* Unlocks one record. */
__STARLET_DECLARE(int, sys$release, (void* rab, ...))
#define sys$release(...) __STARLET_CALL(sys$release, (__VA_ARGS__))
#define SYS$RELEASE sys$release

/* Reads blocks. */
__STARLET_DECLARE(int, sys$read, (void* rab, ...))
#define sys$read(...) __STARLET_CALL(sys$read, (__VA_ARGS__))
#define SYS$READ sys$read

/* Writes blocks. */
__STARLET_DECLARE(int, sys$write, (void* rab, ...))
#define sys$write(...) __STARLET_CALL(sys$write, (__VA_ARGS__))
#define SYS$WRITE sys$write

/* Skips blocks. */
__STARLET_DECLARE(int, sys$space, (void* rab, ...))
#define sys$space(...) __STARLET_CALL(sys$space, (__VA_ARGS__))
#define SYS$SPACE sys$space

/* Goes to the next volume of a tape. Partly: there are no tapes, so it is always RMS$_IOP. */
__STARLET_DECLARE(int, sys$nxtvol, (void* rab, ...))
#define sys$nxtvol(...) __STARLET_CALL(sys$nxtvol, (__VA_ARGS__))
#define SYS$NXTVOL sys$nxtvol

/* Waits for an asynchronous operation on a FAB or a RAB. */
__STARLET_DECLARE(int, sys$wait, (void* control_block))
#define sys$wait(...) __STARLET_CALL(sys$wait, (__VA_ARGS__))
#define SYS$WAIT sys$wait

/* Requests or converts a lock. */
__STARLET_DECLARE(int, sys$enq, (unsigned int efn, unsigned int lkmode, void* lksb,
    unsigned int flags, void* resnam, unsigned int parid, __starlet_routine astadr,
    unsigned long astprm, __starlet_routine blkast, unsigned int acmode, unsigned int rsdm_id, ...))
#define sys$enq(...) __STARLET_CALL(sys$enq, (__VA_ARGS__))
#define SYS$ENQ sys$enq

/* Requests or converts a lock, and waits. */
__STARLET_DECLARE(int, sys$enqw, (unsigned int efn, unsigned int lkmode, void* lksb,
    unsigned int flags, void* resnam, unsigned int parid, __starlet_routine astadr,
    unsigned long astprm, __starlet_routine blkast, unsigned int acmode, unsigned int rsdm_id, ...))
#define sys$enqw(...) __STARLET_CALL(sys$enqw, (__VA_ARGS__))
#define SYS$ENQW sys$enqw

/* Releases locks, or cancels a request. */
__STARLET_DECLARE(int, sys$deq, (unsigned int lkid, void* valblk, unsigned int acmode,
    unsigned int flags))
#define sys$deq(...) __STARLET_CALL(sys$deq, (__VA_ARGS__))
#define SYS$DEQ sys$deq

/* Describes a lock. */
__STARLET_DECLARE(int, sys$getlki, (unsigned int efn, unsigned int* lkidadr, void* itmlst,
    struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm, ...))
#define sys$getlki(...) __STARLET_CALL(sys$getlki, (__VA_ARGS__))
#define SYS$GETLKI sys$getlki

/* Describes a lock, and waits. */
__STARLET_DECLARE(int, sys$getlkiw, (unsigned int efn, unsigned int* lkidadr, void* itmlst,
    struct _iosb* iosb, __starlet_routine astadr, unsigned long astprm, ...))
#define sys$getlkiw(...) __STARLET_CALL(sys$getlkiw, (__VA_ARGS__))
#define SYS$GETLKIW sys$getlkiw

/* Joins or leaves a name space for locks. */
__STARLET_DECLARE(int, sys$set_resource_domain, (unsigned int func, unsigned int* rsdm_id,
    unsigned int domain_number, unsigned int nullarg, unsigned int access, unsigned int acmode))
#define sys$set_resource_domain(...) __STARLET_CALL(sys$set_resource_domain, (__VA_ARGS__))
#define SYS$SET_RESOURCE_DOMAIN sys$set_resource_domain

/* Creates a logical name. */
__STARLET_DECLARE(int, sys$crelnm, (unsigned int* attr, void* tabnam, void* lognam,
    unsigned char* acmode, void* itmlst))
#define sys$crelnm(...) __STARLET_CALL(sys$crelnm, (__VA_ARGS__))
#define SYS$CRELNM sys$crelnm

/* Translates a logical name. */
__STARLET_DECLARE(int, sys$trnlnm, (unsigned int* attr, void* tabnam, void* lognam,
    unsigned char* acmode, void* itmlst))
#define sys$trnlnm(...) __STARLET_CALL(sys$trnlnm, (__VA_ARGS__))
#define SYS$TRNLNM sys$trnlnm

/* Deletes one logical name, or all in a table. */
__STARLET_DECLARE(int, sys$dellnm, (void* tabnam, void* lognam, unsigned char* acmode))
#define sys$dellnm(...) __STARLET_CALL(sys$dellnm, (__VA_ARGS__))
#define SYS$DELLNM sys$dellnm

/* Creates a logical name table. */
__STARLET_DECLARE(int, sys$crelnt, (unsigned int* attr, void* resnam, unsigned short* reslen,
    unsigned int* quota, unsigned short* promsk, void* tabnam, void* partab, unsigned char* acmode))
#define sys$crelnt(...) __STARLET_CALL(sys$crelnt, (__VA_ARGS__))
#define SYS$CRELNT sys$crelnt

/* Gets the text of a message. */
__STARLET_DECLARE(int, sys$getmsg, (unsigned int msgid, unsigned short* msglen, void* bufadr,
    unsigned int flags, unsigned char* outadr))
#define sys$getmsg(...) __STARLET_CALL(sys$getmsg, (__VA_ARGS__))
#define SYS$GETMSG sys$getmsg

/* Formats and prints messages. */
__STARLET_DECLARE(int, sys$putmsg, (void* msgvec, __starlet_routine actrtn, void* facnam,
    unsigned long actprm))
#define sys$putmsg(...) __STARLET_CALL(sys$putmsg, (__VA_ARGS__))
#define SYS$PUTMSG sys$putmsg

/* Formats its arguments. */
__STARLET_DECLARE(int, sys$fao, (void* ctrstr, unsigned short* outlen, void* outbuf, ...))
#define sys$fao(...) __STARLET_CALL(sys$fao, (__VA_ARGS__))
#define SYS$FAO sys$fao

/* Formats a list of parameters. */
__STARLET_DECLARE(int, sys$faol, (void* ctrstr, unsigned short* outlen, void* outbuf, void* prmlst))
#define sys$faol(...) __STARLET_CALL(sys$faol, (__VA_ARGS__))
#define SYS$FAOL sys$faol

/* Formats a list of quadword parameters. */
__STARLET_DECLARE(int, sys$faol_64, (void* ctrstr, unsigned short* outlen, void* outbuf,
    void* quad_prmlst))
#define sys$faol_64(...) __STARLET_CALL(sys$faol_64, (__VA_ARGS__))
#define SYS$FAOL_64 sys$faol_64

/* Removes frames from the stack when the handler returns. */
__STARLET_DECLARE(int, sys$unwind, (int* depadr, void* newpc))
#define sys$unwind(...) __STARLET_CALL(sys$unwind, (__VA_ARGS__))
#define SYS$UNWIND sys$unwind

/* Sets the primary, secondary or last-chance handler. */
__STARLET_DECLARE(int, sys$setexv, (unsigned int vector, __starlet_routine addres,
    unsigned int acmode, void* prvhnd))
#define sys$setexv(...) __STARLET_CALL(sys$setexv, (__VA_ARGS__))
#define SYS$SETEXV sys$setexv

#endif
