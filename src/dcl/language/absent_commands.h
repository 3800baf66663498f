// OpenVMS commands that this DCL does not have. Knowing them lets it say so rather than suspect the
// spelling, and keeps an abbreviation from meaning something else than it does on OpenVMS.
#pragma once

#include <string_view>

namespace starlet::dcl {

struct AbsentCommands {
  std::string_view prefix;
  std::string_view names;
};

inline constexpr AbsentCommands kAbsentCommands[] = {
    {"",
     "ACCOUNTING ALLOCATE BACKUP BASIC CANCEL CC COBOL CONNECT CONVERT CXX "
     "DEALLOCATE DEBUG DEPOSIT DISABLE DISCONNECT DISMOUNT EDIT ENABLE "
     "EXAMINE EXCHANGE FORTRAN INITIALIZE INSTALL LIBRARY LICENSE LINK MACRO MAIL MCR MERGE "
     "MESSAGE "
     "MONITOR MOUNT PASCAL PATCH PHONE PRINT PRODUCT RECALL REPLY REQUEST "
     "SORT SUBMIT SYNCHRONIZE UNLOCK"},
    {"SET ",
     "ACCOUNTING AUDIT BROADCAST CLUSTER COMMAND DAY DEVICE DISPLAY ENTRY HOST KEY "
     "LOGINS MAGTAPE NETWORK OUTPUT_RATE PASSWORD PREFIX PRINTER QUEUE RESTART_VALUE "
     "RIGHTS_LIST RMS_DEFAULT SERVER SYMBOL TERMINAL TIME UIC VOLUME WORKING_SET"},
    {"SHOW ",
     "ACCOUNTING ACL AUDIT BROADCAST CLUSTER DISPLAY ENTRY ERROR FASTPATH INTRUSION KEY "
     "LICENSE MEMORY NETWORK PRINTER QUEUE QUOTA RMS_DEFAULT SECURITY SERVER STATUS "
     "TERMINAL TRANSLATION USERS ZONE"},
    {"ANALYZE/", "AUDIT CRASH_DUMP DISK_STRUCTURE IMAGE OBJECT PROCESS_DUMP RMS_FILE SYSTEM"},
    {"DEFINE/", "CHARACTERISTIC FORM KEY"},
    {"START/", "NETWORK QUEUE"},
    {"STOP/", "NETWORK QUEUE"},
};

inline constexpr std::string_view kAbsentLexicals[] = {"F$CSID",    "F$CUNITS",    "F$FID_TO_NAME",
                                                       "F$GETENV",  "F$GETQUI",    "F$IDENTIFIER",
                                                       "F$LICENSE", "F$MULTIPATH", "F$UNIQUE"};

}  // namespace starlet::dcl
