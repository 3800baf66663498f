// DCL's expressions and statements are made of the same characters as its commands.
#pragma once

#include "cld/scanner.h"

namespace starlet::dcl {

using cld::Expansions;
using cld::IsNameCharacter;
using cld::IsNameStart;
using cld::MatchKeyword;
using cld::ParseInteger;
using cld::Quote;
using cld::Scanner;
using cld::WithoutComment;
using cld::Words;

}  // namespace starlet::dcl
