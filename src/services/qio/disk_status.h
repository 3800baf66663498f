#pragma once

#include <rmsdef.h>

#include "base/status.h"

namespace starlet {

// What the file system says where the file layer says `status`.
inline Status AsDiskStatus(Status status) {
  switch (status.value()) {
    // clang-format off
    case RMS$_FNF:
    case RMS$_DNF: return Status{SS$_NOSUCHFILE};
    case RMS$_SYN:
    case RMS$_FNM:
    case RMS$_WLD: return Status{SS$_BADFILENAME};
    case RMS$_VER: return Status{SS$_BADFILEVER};
    case RMS$_PRV: return kNoPriv;
    case RMS$_WLK: return Status{SS$_WRITLCK};
    case RMS$_FUL: return Status{SS$_DEVICEFULL};
    case RMS$_FLK: return Status{SS$_ACCONFLICT};
    case RMS$_IFA: return Status{SS$_BADFILEHDR};
    case RMS$_ACC: return Status{SS$_DRVERR};
    // clang-format on
    default:
      return status.value() > UINT16_MAX ? Status{SS$_BADATTRIB} : status;
  }
}

}  // namespace starlet
