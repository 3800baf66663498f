// FDL$.
#include <fdldef.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <map>
#include <memory>
#include <utility>

#include "base/ascii.h"
#include "fdl/files/definition_files.h"
#include "rtl/string_argument.h"
#include "rtl/utilities/outcome.h"
#include "runtime/image/image_local.h"
#include "services/entry.h"
#include "sort/job/files.h"

namespace starlet::fdl {
namespace {

using Longword = Caller<std::uint32_t>;
using BlockPointer = Caller<Address>;

constexpr Status kInvalidBlock{FDL$_INVBLK};
constexpr std::size_t kKeyNameSize = 32;
constexpr std::size_t kMostXabs = 1024;

// What FDL$PARSE has handed out, by the address of its FAB and by that of its RAB.
struct Parsed {
  Definition definition;
  RAB64 rab = cc$rms_rab64;
};
constinit ImageLocal<std::map<Address, std::shared_ptr<Parsed>>> parsed_blocks;

template <typename Work>
Status WithFlags(Longword flags, Work work) {
  const std::uint32_t bits = TRY(flags.ReadOr(0));
  return OutcomeOf(Status{FDL$_OPENIN}, (bits & FDL$M_SIGNAL) != 0, [&] { return work(bits); });
}

std::string TextOf(StringArgument argument) {
  return std::string(TrimBlanks(ValueOrThrow(argument.ViewOr(""))));
}

// `statement` is left with the number of the last that was begun.
void ReadBoth(StringArgument main, StringArgument defaults, std::uint32_t flags, Longword statement,
              Definition& definition) {
  if (!main.given()) throw Diagnostic{Status{FDL$_ILL_ARG}};
  SucceedOrThrow(statement.ProbeIfGiven());
  const auto form = [&](std::uint32_t bit) {
    return (flags & bit) != 0 ? Form::kString : Form::kFile;
  };
  std::size_t count = 0;
  const std::optional<Diagnostic> failure = sort::Attempt(Status{FDL$_OPENIN}, [&] {
    if (defaults.given()) Read(TextOf(defaults), form(FDL$M_DEFAULT_STRING), definition, count);
    Read(TextOf(main), form(FDL$M_FDL_STRING), definition, count);
  });
  SucceedOrThrow(statement.WriteIfGiven(static_cast<std::uint32_t>(count)));
  if (failure) throw Diagnostic(*failure);
}

Status StoreCounted(std::string_view text, StringArgument string, Longword length) {
  std::uint16_t stored = 0;
  const Status status =
      string.given() ? string.Store(text, Caller<std::uint16_t>(AddressOf(&stored))) : kNormal;
  TRY(length.WriteIfGiven(stored));
  return status;
}

Status Create(StringArgument text, StringArgument name, StringArgument default_name,
              StringArgument result, Caller<std::array<std::uint32_t, 3>> fid, Longword flags,
              Longword statement, Longword result_length, Longword sts, Longword stv,
              StringArgument defaults) {
  for (const Longword output : {result_length, sts, stv}) TRY(output.ProbeIfGiven());
  TRY(fid.ProbeIfGiven());
  if (result.given()) TRY(result.ProbeStore({}));
  return WithFlags(flags, [&](std::uint32_t bits) {
    Definition definition;
    ReadBoth(text, defaults, bits, statement, definition);
    try {
      sort::Output file(CreateFile(std::move(definition), {TextOf(name), TextOf(default_name)}));
      const Status created{file->fab().fab$l_sts};
      const auto id = file->is_on_disk() ? file->Facts().file_id : std::array<std::uint16_t, 3>{};
      file.Finish();
      TRY(sts.WriteIfGiven(created.value()));
      TRY(stv.WriteIfGiven(0));
      TRY(fid.WriteIfGiven({id[0], id[1], id[2]}));
      const bool is_long = (bits & FDL$M_LONG_NAMES) != 0;
      TRY(StoreCounted(is_long ? file->name().full() : file->name().shown(), result,
                       result_length));
      return created;
    } catch (const client::FileError& error) {
      TRY(sts.WriteIfGiven(error.sts.value()));
      TRY(stv.WriteIfGiven(error.stv));
      if ((bits & FDL$M_SIGNAL) != 0) throw;
      return error.sts;
    }
  });
}

void Link(Parsed& parsed) {
  Definition& definition = parsed.definition;
  FAB& fab = definition.fab;
  const auto chain = [&](auto& xab) { xab.xab$l_nxt = std::exchange(fab.fab$l_xab, &xab); };
  if (definition.dates) chain(*definition.dates);
  if (definition.protection) chain(*definition.protection);
  std::for_each(definition.areas.rbegin(), definition.areas.rend(), chain);
  std::for_each(definition.keys.rbegin(), definition.keys.rend(), [&](KeyDefinition& key) {
    key.name.resize(kKeyNameSize, ' ');
    key.xab.xab$l_knm = key.name.data();
    chain(key.xab);
  });
  fab.fab$l_fna = definition.name.data();
  fab.fab$b_fns = static_cast<std::uint8_t>(definition.name.size());
  fab.fab$l_dna = definition.default_name.data();
  fab.fab$b_dns = static_cast<std::uint8_t>(definition.default_name.size());
  definition.rab.rab$l_fab = &fab;
  definition.rab.rab$b_bln = RAB64$C_BLN64;
  std::memcpy(&parsed.rab, &definition.rab, sizeof definition.rab);
}

Status ParseToBlocks(StringArgument text, BlockPointer fab, BlockPointer rab, Longword flags,
                     StringArgument defaults, Longword statement) {
  for (const BlockPointer output : {fab, rab}) TRY(ProbeWrite(output.address(), sizeof(Address)));
  return WithFlags(flags, [&](std::uint32_t bits) {
    const auto parsed = std::make_shared<Parsed>();
    ReadBoth(text, defaults, bits, statement, parsed->definition);
    Link(*parsed);
    const ImageLock lock;
    (*parsed_blocks)[AddressOf(&parsed->definition.fab)] = parsed;
    (*parsed_blocks)[AddressOf(&parsed->rab)] = parsed;
    TRY(fab.Write(AddressOf(&parsed->definition.fab)));
    return rab.Write(AddressOf(&parsed->rab));
  });
}

[[noreturn]] void RefuseBlock(Address block, BlockPointer bad_block) {
  SucceedOrThrow(bad_block.WriteIfGiven(block));
  throw Diagnostic{kInvalidBlock, {FormatUnsigned(static_cast<std::uintptr_t>(block), 16, 8)}};
}

Status ReleaseBlocks(BlockPointer fab, BlockPointer rab, Longword flags, BlockPointer bad_block) {
  return WithFlags(flags, [&](std::uint32_t /*bits*/) {
    for (const BlockPointer pointer : {fab, rab}) {
      const Address block = TRY(pointer.ReadOr(Address{}));
      const ImageLock lock;
      if (block != Address{} && parsed_blocks->erase(block) == 0) RefuseBlock(block, bad_block);
    }
    return kNormal;
  });
}

// Each block starts with its code and its length, which may be that of an older form.
template <typename Block>
void ReadBlock(Address address, std::uint8_t code, Block& block, BlockPointer bad_block) {
  const auto head = Caller<std::array<std::uint8_t, 2>>(address).Read();
  const std::size_t size = head.ok() ? std::min<std::size_t>((*head)[1], sizeof block) : 0;
  if (size < sizeof(XAB) || (*head)[0] != code || !CopyIn(&block, address, size).ok()) {
    RefuseBlock(address, bad_block);
  }
}

Definition ReadBlocks(Address fab_address, Address rab_address, BlockPointer bad_block) {
  Definition definition;
  const FAB& fab = definition.fab;
  ReadBlock(fab_address, FAB$C_BID, definition.fab, bad_block);
  if (rab_address != Address{}) ReadBlock(rab_address, RAB$C_BID, definition.rab, bad_block);
  definition.name = ValueOrThrow(ReadBytes(AddressOf(fab.fab$l_fna), fab.fab$b_fns));
  definition.default_name = ValueOrThrow(ReadBytes(AddressOf(fab.fab$l_dna), fab.fab$b_dns));
  std::size_t count = 0;
  for (Address next = AddressOf(fab.fab$l_xab); next != Address{};) {
    const Result<XAB> head = Caller<XAB>(next).Read();
    if (!head.ok() || ++count > kMostXabs) RefuseBlock(next, bad_block);
    const std::uint8_t code = head->xab$b_cod;
    if (code == XAB$C_PRO) ReadBlock(next, code, definition.Protection(), bad_block);
    if (code == XAB$C_DAT) ReadBlock(next, code, definition.Dates(), bad_block);
    if (code == XAB$C_ALL) ReadBlock(next, code, definition.areas.emplace_back(), bad_block);
    if (code == XAB$C_KEY) {
      KeyDefinition& key = definition.keys.emplace_back();
      ReadBlock(next, code, key.xab, bad_block);
      const std::size_t size = key.xab.xab$l_knm == nullptr ? 0 : kKeyNameSize;
      const std::string name = ValueOrThrow(ReadBytes(AddressOf(key.xab.xab$l_knm), size));
      key.name = TrimTrailingBlanks(name.substr(0, name.find('\0')));
    }
    next = AddressOf(head->xab$l_nxt);
  }
  return definition;
}

Status GenerateText(Longword flags, BlockPointer fab, BlockPointer rab, StringArgument file,
                    StringArgument result, StringArgument string, BlockPointer bad_block,
                    Longword length) {
  return WithFlags(flags, [&](std::uint32_t bits) {
    const bool to_string = (bits & FDL$M_FDL_STRING) != 0;
    if (!(to_string ? string : file).given()) throw Diagnostic{Status{FDL$_ILL_ARG}};
    const Address fab_address = TRY(fab.Read());
    const Address rab_address = TRY(rab.ReadOr(Address{}));
    const std::vector<std::string> lines =
        Generate(ReadBlocks(fab_address, rab_address, bad_block), (bits & FDL$M_FULL_OUTPUT) != 0);
    if (to_string) return StoreCounted(AsString(lines), string, length);
    const client::FileName name = WriteLines({TextOf(file), ".FDL"}, lines);
    return StoreCounted((bits & FDL$M_LONG_NAMES) != 0 ? name.full() : name.shown(), result,
                        length);
  });
}

}  // namespace

STARLET_ROUTINE(fdl$create, Create);
STARLET_ROUTINE(fdl$parse, ParseToBlocks);
STARLET_ROUTINE(fdl$release, ReleaseBlocks);
STARLET_ROUTINE(fdl$generate, GenerateText);

}  // namespace starlet::fdl
