// What a target is made from and how, once the rules have filled in what its dependencies leave
// out.
#pragma once

#include <vector>

#include "mms/description.h"
#include "mms/macros.h"
#include "mms/workshop.h"

namespace starlet::mms {

struct Recipe {
  std::vector<Object> sources;  // The first is MMS$SOURCE.
  Actions actions;
};

// A target has several only if it is written with ::, and none if nothing is known of it.
std::vector<Recipe> RecipesFor(const Object& target, const Description& description,
                               Workshop& workshop);

// MMS$TARGET and its kin.
Macros::Values SpecialMacros(const Object& target, const std::vector<Object>& sources,
                             const std::vector<Object>& changed);

}  // namespace starlet::mms
