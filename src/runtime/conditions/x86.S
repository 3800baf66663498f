// The parts of condition handling that C++ cannot express, for x86-64 and i386. See x86.h.
// clang-format off

#include <sys/syscall.h>

#include "runtime/conditions/x86.h"

#ifdef __x86_64__
#define WORD 8
#define AX %rax
#define DX %rdx
#define SP %rsp
#define DWARF_PC 16
#else
#define WORD 4
#define AX %eax
#define DX %edx
#define SP %esp
#define DWARF_PC 8
#endif

#define DW_CFA_expression 0x10
#define DW_EH_PE_pcrel_sdata4 0x1b
#define DW_OP_const1s 0x09
#define DW_OP_dup 0x12
#define DW_OP_and 0x1a
#define DW_OP_plus 0x22
#define DW_OP_breg(n) (0x70 + n), 0
#define DW_OP_deref_size 0x94

.macro export name
        .globl \name
        .hidden \name
\name:
.endm

.macro routine name
        .type \name, @function
        export \name
        .cfi_startproc
.endm

.macro end_routine name
        .cfi_endproc
        .size \name, . - \name
.endm

.macro save registers:vararg
.irp register, \registers
        push \register
        .cfi_adjust_cfa_offset WORD
        .cfi_rel_offset \register, 0
.endr
.endm

.macro restore registers:vararg
.irp register, \registers
        pop \register
        .cfi_adjust_cfa_offset -WORD
        .cfi_restore \register
.endr
.endm

        .text

// Stub n jumps to starlet_bindings[n].return_address. Its first four bytes hold the distance to
// that word, which lets one rule tell every unwinder and debugger where any stub leads.
        .balign STARLET_STUB_SIZE
routine starlet_return_stubs
        .cfi_personality DW_EH_PE_pcrel_sdata4, starlet_stub_personality
        .cfi_def_cfa_offset 0
        .cfi_escape DW_CFA_expression, DWARF_PC, 9, DW_OP_breg(DWARF_PC), \
                    DW_OP_const1s, 0x100 - STARLET_STUB_SIZE, DW_OP_and, \
                    DW_OP_dup, DW_OP_deref_size, 4, DW_OP_plus
        .set .Lbinding, 0
.rept STARLET_STUB_COUNT
        .long starlet_bindings + .Lbinding - .
        call starlet_spring_trap
#ifdef __x86_64__
        jmp *starlet_bindings + .Lbinding(%rip)
        .fill 1, 1, 0xcc
#else
        call starlet_leave_stub
        .fill 2, 1, 0xcc
#endif
        .set .Lbinding, .Lbinding + 2 * WORD
.endr
end_routine starlet_return_stubs

#ifndef __x86_64__
// Returns to where the stub that called it leads.
routine starlet_leave_stub
        save %ecx
        mov 4(%esp), %ecx
        and $-STARLET_STUB_SIZE, %ecx
        add (%ecx), %ecx
        mov (%ecx), %ecx
        mov %ecx, 4(%esp)
        restore %ecx
        ret
end_routine starlet_leave_stub
#endif

// Sends the signal that starlet_trap_order describes, if any. It changes no register, and Linux
// saves the floating-point ones, so it may follow a call of any convention.
routine starlet_spring_trap
#ifdef __x86_64__
        save %rax, %rcx, %rdx, %rsi, %rdi, %r10, %r11
        mov starlet_trap_order@gottpoff(%rip), %rax
        mov %fs:0(%rax), %rdi
        mov %fs:8(%rax), %rsi
        mov %fs:16(%rax), %rdx
        mov %fs:24(%rax), %r10
        test %rdx, %rdx
        jz starlet_trap_sprung
        mov $SYS_rt_tgsigqueueinfo, %eax
        syscall
export starlet_trap_sprung
        restore %r11, %r10, %rdi, %rsi, %rdx, %rcx, %rax
#else
        save %eax, %ebx, %ecx, %edx, %esi
        call 1f
1:      .cfi_adjust_cfa_offset 4
        pop %eax
        .cfi_adjust_cfa_offset -4
        add $_GLOBAL_OFFSET_TABLE_ + (. - 1b), %eax
        mov starlet_trap_order@gotntpoff(%eax), %eax
        mov %gs:0(%eax), %ebx
        mov %gs:4(%eax), %ecx
        mov %gs:8(%eax), %edx
        mov %gs:12(%eax), %esi
        test %edx, %edx
        jz starlet_trap_sprung
        mov $SYS_rt_tgsigqueueinfo, %eax
        int $0x80
export starlet_trap_sprung
        restore %esi, %edx, %ecx, %ebx, %eax
#endif
        ret
end_routine starlet_spring_trap

routine starlet_call_handler
#ifdef __x86_64__
        push %rcx
        .cfi_adjust_cfa_offset 8
        call *%rdx
export starlet_handler_return
        pop %rcx
        .cfi_adjust_cfa_offset -8
#else
        push 16(%esp)
        .cfi_adjust_cfa_offset 4
        push 12(%esp)
        .cfi_adjust_cfa_offset 4
        push 12(%esp)
        .cfi_adjust_cfa_offset 4
        call *24(%esp)
export starlet_handler_return
        add $12, %esp
        .cfi_adjust_cfa_offset -12
#endif
        ret
end_routine starlet_call_handler

.macro landing_pad name, first:vararg
routine \name
        .cfi_def_cfa_offset 0
        .cfi_register DWARF_PC, DX
        push DX
        .cfi_def_cfa_offset WORD
        .cfi_offset DWARF_PC, -WORD
        \first
#ifdef __x86_64__
        mov %rax, %rdi
#else
        sub $8, %esp
        .cfi_def_cfa_offset 12
#endif
        push AX
        .cfi_def_cfa_offset 16
        call starlet_resume_unwinding
        ud2
end_routine \name
.endm

landing_pad starlet_landing_pad
landing_pad starlet_trapped_landing_pad, call starlet_spring_trap

// Pops the Registers, so that a signal can overwrite only those already loaded.
routine starlet_load_registers
        .cfi_undefined DWARF_PC
#ifdef __x86_64__
        mov %rdi, %rsp
        pop %rbx
        pop %rbp
        pop %r12
        pop %r13
        pop %r14
        pop %r15
        movq (%rsp), %xmm0
        movq 8(%rsp), %xmm1
        add $16, %rsp
#else
        mov 4(%esp), %esp
        pop %ebx
        pop %ebp
        pop %esi
        pop %edi
        add $16, %esp
#endif
        pop AX
        pop DX
        pop SP
        ret
end_routine starlet_load_registers

routine starlet_empty_routine
        ret
end_routine starlet_empty_routine

// There is no note to claim support for shadow stacks, so the loader leaves them off.
        .section .note.GNU-stack, "", @progbits
