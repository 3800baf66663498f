// OpenVMS commands that this DCL does not have. Knowing them lets it say so rather than suspect the
// spelling, and keeps an abbreviation from meaning something else than it does on OpenVMS.
#pragma once

#include <string>
#include <string_view>

#include "dcl/language/failure.h"

namespace starlet::dcl {

struct AbsentCommands {
  std::string_view prefix;
  std::string_view names;
};

inline constexpr AbsentCommands kAbsentCommands[] = {
    {"",
     "ACCOUNTING ALLOCATE APPEND BACKUP BASIC CANCEL CC COBOL CONNECT CONVERT COPY CREATE CXX "
     "DEALLOCATE DEBUG DEPOSIT DIFFERENCES DIRECTORY DISABLE DISCONNECT DISMOUNT DUMP EDIT ENABLE "
     "EXAMINE EXCHANGE FORTRAN INITIALIZE INSTALL LIBRARY LICENSE LINK MACRO MAIL MCR MERGE "
     "MESSAGE "
     "MONITOR MOUNT PASCAL PATCH PHONE PIPE PRINT PRODUCT PURGE RECALL RENAME REPLY REQUEST "
     "SEARCH SORT SUBMIT SYNCHRONIZE UNLOCK"},
    {"SET ",
     "ACCOUNTING AUDIT BROADCAST CLUSTER COMMAND DAY DEVICE DIRECTORY DISPLAY ENTRY FILE HOST KEY "
     "LOGINS MAGTAPE NETWORK OUTPUT_RATE PASSWORD PREFIX PRINTER PROTECTION QUEUE RESTART_VALUE "
     "RIGHTS_LIST RMS_DEFAULT SECURITY SERVER SYMBOL TERMINAL TIME UIC VOLUME WORKING_SET"},
    {"SHOW ",
     "ACCOUNTING ACL AUDIT BROADCAST CLUSTER DEVICES DISPLAY ENTRY ERROR FASTPATH INTRUSION KEY "
     "LICENSE MEMORY NETWORK PRINTER PROTECTION QUEUE QUOTA RMS_DEFAULT SECURITY SERVER STATUS "
     "TERMINAL TRANSLATION USERS ZONE"},
    {"ANALYZE/", "AUDIT CRASH_DUMP DISK_STRUCTURE IMAGE OBJECT PROCESS_DUMP RMS_FILE SYSTEM"},
    {"DEFINE/", "CHARACTERISTIC FORM KEY"},
    {"START/", "NETWORK QUEUE"},
    {"STOP/", "NETWORK QUEUE"},
};

inline constexpr std::string_view kAbsentLexicals[] = {
    "F$CSID",   "F$CUNITS",     "F$DEVICE",  "F$FID_TO_NAME", "F$FILE_ATTRIBUTES", "F$GETENV",
    "F$GETQUI", "F$IDENTIFIER", "F$LICENSE", "F$MULTIPATH",   "F$UNIQUE"};

[[noreturn]] inline void FailAsAbsent(const std::string& name, std::string_view kind) {
  throw Failure{.status = Status{SS$_UNSUPPORTED},
                .heading = "%DCL-E-ABSENT, " + name + " is an OpenVMS " + std::string(kind) +
                           " that Starlet does not have - see HELP"};
}

}  // namespace starlet::dcl
