// LIB$GET_VM and LIB$FREE_VM, in the default zone.
#include "rtl/heap.h"
#include "services/entry.h"

namespace starlet {
namespace {

constexpr Status kBadBlockSize{LIB$_BADBLOSIZ};
constexpr Status kBadBlockAddress{LIB$_BADBLOADR};

// Sizes are rounded up, so a block may be freed by any size that rounds to the same.
Result<std::size_t> ReadSize(Caller<std::int32_t> number_of_bytes, Caller<std::uint32_t> zone_id) {
  constexpr std::size_t kGranule = 16;
  if (TRY(zone_id.ReadOr(0)) != 0) return Status{LIB$_BADZONE};
  const std::int32_t size = TRY(number_of_bytes.Read());
  if (size <= 0) return kBadBlockSize;
  return (static_cast<std::size_t>(size) + kGranule - 1) / kGranule * kGranule;
}

Status GetVm(Caller<std::int32_t> number_of_bytes, Caller<Address> base_address,
             Caller<std::uint32_t> zone_id) {
  const std::size_t size = TRY(ReadSize(number_of_bytes, zone_id));
  TRY(ProbeWrite(base_address.address(), sizeof(Address)));
  return base_address.Write(TRY(AllocateBlock(BlockUse::kVirtualMemory, size)));
}

Status FreeVm(Caller<std::int32_t> number_of_bytes, Caller<Address> base_address,
              Caller<std::uint32_t> zone_id) {
  const std::size_t size = TRY(ReadSize(number_of_bytes, zone_id));
  const Address block = TRY(base_address.Read());
  if (SizeOfBlock(BlockUse::kVirtualMemory, block).value_or(size) != size) return kBadBlockSize;
  return FreeBlock(BlockUse::kVirtualMemory, block) ? kNormal : kBadBlockAddress;
}

}  // namespace

STARLET_ROUTINE(lib$get_vm, GetVm);
STARLET_ROUTINE(lib$free_vm, FreeVm);

}  // namespace starlet
