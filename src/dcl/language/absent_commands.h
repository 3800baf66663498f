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
     "ACCOUNTING ALLOCATE BACKUP BASIC CANCEL COBOL CONNECT DEALLOCATE DEBUG DEPOSIT DISABLE "
     "DISCONNECT DISMOUNT EDIT ENABLE EXAMINE EXCHANGE FORTRAN INITIALIZE INSTALL LICENSE MACRO "
     "MAIL MONITOR MOUNT PASCAL PATCH PHONE PRINT PRODUCT RECALL REPLY REQUEST SUBMIT SYNCHRONIZE "
     "UNLOCK"},
    {"", "CC CXX LIBRARY LINK MCR MESSAGE"},  // In a build that leaves out compat/.
    {"SET ",
     "ACCOUNTING AUDIT BROADCAST CLUSTER DAY DEVICE DISPLAY ENTRY HOST LOGINS MAGTAPE NETWORK "
     "OUTPUT_RATE PASSWORD PREFIX PRINTER QUEUE RESTART_VALUE RIGHTS_LIST RMS_DEFAULT SERVER TIME "
     "UIC VOLUME WORKING_SET"},
    {"SHOW ",
     "ACCOUNTING ACL AUDIT BROADCAST CLUSTER DISPLAY ENTRY ERROR FASTPATH INTRUSION LICENSE MEMORY "
     "NETWORK PRINTER QUEUE QUOTA RMS_DEFAULT SECURITY SERVER STATUS TRANSLATION USERS ZONE"},
    {"ANALYZE/", "AUDIT CRASH_DUMP DISK_STRUCTURE IMAGE OBJECT PROCESS_DUMP SYSTEM"},
    {"DEFINE/", "CHARACTERISTIC FORM"},
    {"START/", "NETWORK QUEUE"},
    {"STOP/", "NETWORK QUEUE"},
};

inline constexpr std::string_view kAbsentLexicals[] = {
    "F$CSID", "F$FID_TO_NAME", "F$GETQUI", "F$IDENTIFIER", "F$LICENSE", "F$MULTIPATH"};

}  // namespace starlet::dcl
