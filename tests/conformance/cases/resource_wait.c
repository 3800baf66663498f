/* $SETRWM, and the waits that it governs. */

#include <rsndef.h>

#include "conformance.h"

static void ModeCases(void) {
  CASE("starts with waiting on, and returns whether it was off", OBSERVATION, 0) {
    KeepOnlyPrivileges(0);
    EXPECT_STATUS(sys$setrwm(0), SS$_WASCLR);
    EXPECT_STATUS(sys$setrwm(1), SS$_WASCLR);
    EXPECT_STATUS(sys$setrwm(1), SS$_WASSET);
    EXPECT_STATUS(sys$setrwm(0), SS$_WASSET);
    EXPECT_STATUS(sys$setrwm(0), SS$_WASCLR);
  }

  CASE("looks only at bit 0", INFERENCE, 0) {
    EXPECT_STATUS(sys$setrwm(2), SS$_WASCLR);
    EXPECT_STATUS(sys$setrwm(3), SS$_WASCLR);
    EXPECT_STATUS(sys$setrwm(0), SS$_WASSET);
  }

  CASE("shows in the status of its own process alone", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) {
      EXPECT_SUCCESS(sys$setrwm(1));
      EXPECT(HasStatus(0, PCB$M_SSRWAIT));
      Tell(0);
      AwaitOrder();
    }
    START(&helper);
    HEAR(&helper);
    EXPECT(HasStatus(helper.pid, PCB$M_SSRWAIT));
    EXPECT(!HasStatus(0, PCB$M_SSRWAIT));
  }

  CASE("finds waiting off in a process created with PRC$M_SSRWAIT", MANUAL, 0) {
    Helper helper;
    HELPER(&helper) { EXPECT_STATUS(sys$setrwm(0), SS$_WASSET); }
    helper.flags = PRC$M_SSRWAIT;
    RUN(&helper);
  }

  CASE("is not inherited from the creator", INFERENCE, 0) {
    EXPECT_SUCCESS(sys$setrwm(1));
    EXPECT(!HasStatus(StartIdle(0, 0), PCB$M_SSRWAIT));
  }

  CASE("outlasts the image", MANUAL, DCL) {
    Helper first, second;
    HELPER(&first) { EXPECT_STATUS(sys$setrwm(1), SS$_WASCLR); }
    HELPER(&second) { EXPECT_STATUS(sys$setrwm(0), SS$_WASSET); }
    RUN_IMAGES(&first, &second);
  }
}

static char forty_bytes[40] = "forty bytes";

static unsigned short FullMailbox(void) {
  const unsigned short channel = NewMailbox(sizeof forty_bytes, 60);
  Put(channel, forty_bytes, sizeof forty_bytes);
  return channel;
}

static void AwaitResourceWait(unsigned pid, Quad resource) {
  EVENTUALLY(Jpi(pid, JPI$_STATE) == SCH$C_MWAIT && Jpi(pid, JPI$_EFWM) == resource);
}

static void FullMailboxCases(void) {
  char message[sizeof forty_bytes];

  CASE("makes a write to a full mailbox fail at once when waiting is off", OBSERVATION, 0) {
    const unsigned short channel = FullMailbox();
    EXPECT_STATUS(sys$setrwm(1), SS$_WASCLR);
    EXPECT_STATUS(Qiow(channel, IO$_WRITEVBLK | IO$M_NOW, 0, forty_bytes, sizeof forty_bytes),
                  SS$_MBFULL);
    EXPECT_NORMAL(Get(channel, message, sizeof message).status);
    EXPECT_STATUS(Get(channel, message, sizeof message).status, SS$_ENDOFFILE);
  }

  CASE("makes that write wait for a reader when waiting is on", OBSERVATION, 0) {
    Helper helper;
    unsigned short channel;
    HELPER(&helper) { Put(AwaitMailbox(), forty_bytes, sizeof forty_bytes); }
    channel = FullMailbox();
    START(&helper);
    ShareMailbox(&helper, channel);
    AwaitResourceWait(helper.pid, RSN$_MAILBOX);
    EXPECT_SILENCE(&helper);
    EXPECT_NORMAL(Get(channel, message, sizeof message).status);
    FINISH(&helper);
    EXPECT_EQ(Get(channel, message, sizeof message).info, helper.pid);
  }

  CASE("makes it wait inside $QIO itself, where it can be deleted", INFERENCE, 0) {
    Helper helper;
    HELPER(&helper) {
      Tell(sys$qio(EFN$C_ENF, FullMailbox(), IO$_WRITEVBLK | IO$M_NOW, 0, 0, 0, forty_bytes,
                   sizeof forty_bytes, 0, 0, 0, 0));
    }
    START(&helper);
    AwaitResourceWait(helper.pid, RSN$_MAILBOX);
    EXPECT_NORMAL(sys$delprc(&helper.pid, 0));
    AWAIT_END(&helper);
  }
}

static unsigned TryRead(unsigned short channel) {
  static char message[8];
  return sys$qio(EFN$C_ENF, channel, IO$_READVBLK, 0, 0, 0, message, sizeof message, 0, 0, 0, 0);
}

static unsigned short UseUpBufferedIo(unsigned short channel) {
  Quad left;
  for (left = Jpi(0, JPI$_BIOCNT); left > 0; --left) EXPECT_NORMAL(TryRead(channel));
  return channel;
}

static unsigned QueueTimer(unsigned milliseconds) {
  return sys$setimr(EFN$C_ENF, Delta(milliseconds), 0, 1, 0);
}

static void UseUpTimersBut(Quad spare) {
  Quad left;
  for (left = Jpi(0, JPI$_TQCNT); left > spare; --left) EXPECT_NORMAL(QueueTimer(600000));
}

static void Deassign(size_t channel) { sys$dassgn((unsigned short)channel); }

/* A detached process, so that the pooled quotas that it uses up are its own. */
static void LimitQuotas(Helper* helper) {
  helper->flags = PRC$M_DETACH;
  helper->quotas =
      Quotas(PQL$_BIOLM, 8, PQL$_TQELM, 8, PQL$_ASTLM, 40, PQL$_BYTLM, 90000, PQL$_LISTEND);
}

static void QuotaCases(void) {
  Helper helper;

  CASE("makes I/O beyond BIOLM fail at once when waiting is off", INFERENCE, 0) {
    HELPER(&helper) {
      const unsigned short channel = UseUpBufferedIo(NewMailbox(8, 64));
      unsigned status;
      EXPECT_SUCCESS(sys$setrwm(1));
      status = TryRead(channel);
      EXPECT_NORMAL(sys$cancel(channel));
      EXPECT_STATUS(status, SS$_EXQUOTA);
    }
    LimitQuotas(&helper);
    RUN(&helper);
  }

  CASE("makes I/O beyond BIOLM wait until other I/O ends", MANUAL, 0) {
    unsigned short channel;
    HELPER(&helper) {
      channel = UseUpBufferedIo(AwaitMailbox());
      EXPECT_NORMAL(TryRead(channel));
      EXPECT_NORMAL(sys$cancel(channel));
    }
    channel = NewMailbox(8, 64);
    LimitQuotas(&helper);
    START(&helper);
    ShareMailbox(&helper, channel);
    AWAIT_STATE(helper.pid, SCH$C_MWAIT);
    EXPECT_SILENCE(&helper);
    Put(channel, "x", 1);
    FINISH(&helper);
  }

  CASE("makes a timer beyond TQELM fail at once when waiting is off", INFERENCE, 0) {
    HELPER(&helper) {
      EXPECT_SUCCESS(sys$setrwm(1));
      UseUpTimersBut(0);
      EXPECT_STATUS(QueueTimer(10), SS$_EXQUOTA);
      EXPECT_NORMAL(sys$cantim(1, 0));
      EXPECT_NORMAL(QueueTimer(10));
    }
    LimitQuotas(&helper);
    RUN(&helper);
  }

  CASE("makes a timer beyond TQELM wait until another expires", MANUAL, 0) {
    HELPER(&helper) {
      UseUpTimersBut(1);
      EXPECT_NORMAL(sys$setimr(1, Delta(100), 0, 0, 0));
      EXPECT_NORMAL(QueueTimer(600000));
      EXPECT(FlagIsSet(1));
    }
    LimitQuotas(&helper);
    RUN(&helper);
  }

  CASE("makes an AST beyond ASTLM fail at once when waiting is off", INFERENCE, 0) {
    HELPER(&helper) {
      const int limit = (int)Jpi(0, JPI$_ASTCNT);
      int i;
      EXPECT_SUCCESS(sys$setrwm(1));
      EXPECT_SUCCESS(sys$setast(0));
      for (i = 0; i < limit; ++i) EXPECT_NORMAL(sys$dclast(CountAst, 0, 0));
      EXPECT_STATUS(sys$dclast(CountAst, 0, 0), SS$_EXQUOTA);
      EXPECT_SUCCESS(sys$setast(1));
      EXPECT_EQ(ast_count, limit);
    }
    LimitQuotas(&helper);
    RUN(&helper);
  }

  CASE("makes a mailbox beyond BYTLM wait until there is room, unless it is off", MANUAL, 0) {
    HELPER(&helper) {
      const unsigned size = (unsigned)Jpi(0, JPI$_BYTCNT) / 3 * 2;
      const unsigned short first = NewMailbox(8, size);
      unsigned short second;
      EXPECT_SUCCESS(sys$setrwm(1));
      EXPECT_STATUS(sys$crembx(0, &second, 8, size, 0, 0, 0), SS$_EXBYTLM);
      EXPECT_SUCCESS(sys$setrwm(0));
      EXPECT_NORMAL(sys$setimr(EFN$C_ENF, Delta(100), Deassign, first, 0));
      NewMailbox(8, size);
    }
    LimitQuotas(&helper);
    RUN(&helper);
  }

  CASE("never waits for more than the whole of BYTLM", INFERENCE, 0) {
    unsigned short channel;
    const unsigned status = sys$crembx(0, &channel, 8, (unsigned)Jpi(0, JPI$_BYTLM) + 1, 0, 0, 0);
    EXPECT_STATUS(status, SS$_EXBYTLM);
  }
}

void ResourceWaitCases(void) {
  Service("$SETRWM");
  ModeCases();
  FullMailboxCases();
  QuotaCases();
}
