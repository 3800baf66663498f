#include "rtl/utilities/sort_operation.h"

#include <sordef.h>

#include <map>

#include "runtime/image/image_local.h"

namespace starlet::sort {
namespace {

struct Operations {
  std::map<std::uint32_t, std::shared_ptr<Operation>> by_context;
  std::uint32_t last_context = 0;
};

constinit ImageLocal<Operations> sort_operations;

}  // namespace

Result<std::shared_ptr<Operation>> FindOperation(Context context, bool may_begin) {
  std::uint32_t id = TRY(context.ReadOr(0));
  const ImageLock lock;
  auto& [by_context, last_context] = *sort_operations;
  const bool is_new = id == 0 && (context.given() || !by_context.contains(0));
  if (is_new && may_begin) {
    while (context.given() && (id == 0 || by_context.contains(id))) id = ++last_context;
    TRY(context.WriteIfGiven(id));
    by_context[id] = std::make_shared<Operation>();
  }
  const auto found = by_context.find(id);
  if (found == by_context.end() || (is_new && !may_begin)) return Status{SOR$_SORT_ON};
  if (context.given())
    found->second->context = static_cast<std::uint32_t*>(PointerTo(context.address()));
  return found->second;
}

Status EndOperation(Context context) {
  const std::uint32_t id = TRY(context.ReadOr(0));
  if (id == 0 && context.given()) return kNormal;
  std::shared_ptr<Operation> ended;  // Its files are closed once the lock is given up.
  const ImageLock lock;
  const auto found = sort_operations->by_context.find(id);
  if (found == sort_operations->by_context.end()) return id == 0 ? kNormal : Status{SOR$_SORT_ON};
  TRY(context.WriteIfGiven(0));
  ended = std::move(sort_operations->by_context.extract(found).mapped());
  return kNormal;
}

}  // namespace starlet::sort
