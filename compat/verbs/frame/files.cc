#include "verbs/frame/files.h"

#include <lib$routines.h>
#include <lnmdef.h>

#include <algorithm>
#include <cstdint>

#include "base/ascii.h"
#include "base/describe.h"
#include "os/descriptor.h"
#include "rms/client/record_file.h"
#include "sources/files.h"
#include "verbs/frame/messages.h"

namespace starlet::verbs {
namespace {

template <typename Write>
client::FileName Finish(client::RecordFile file, Write write) {
  try {
    write(file);
    client::FileName name = file.name();
    file.Close();
    return name;
  } catch (const client::FileError&) {
    file.Discard();
    throw;
  }
}

}  // namespace

InputFile ReadInput(const client::Naming& naming) {
  InputFile file{client::RecordFile::Open(naming, client::kReadShared).name()};
  file.path = client::LinuxPathOf(file.name.full());
  std::optional<std::string> bytes = os::ReadFile(file.path);
  if (!bytes) throw client::FileError{SHR$_READERR, file.name.shown(), Status{RMS$_RER}};
  file.bytes = *std::move(bytes);
  return file;
}

std::optional<std::string> PathOnDisk(const client::FileName& name) {
  try {
    std::string path = client::LinuxPathOf(name.full());
    if (sources::IsFile(path)) return path;
  } catch (const client::FileError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

client::Naming InList(const std::string& spec, std::string_view type,
                      const std::string& previous_place) {
  client::Naming beside{spec, previous_place + std::string(type)};
  if (!previous_place.empty() && client::Find(beside)) return beside;
  return {spec, std::string(type)};
}

modules::Library LibraryIn(const InputFile& file) {
  std::optional<modules::Library> library = modules::Library::Decode(file.bytes);
  if (library) return *std::move(library);
  throw Refusal{"ILLFMT", file.name.shown() + (file.bytes.starts_with("!<arch>")
                                                   ? " is damaged, or was made by a later release"
                                                   : " is not a library; if it came from VMS, "
                                                     "make it again from its sources")};
}

client::Naming NamedAfter(const client::FileName& input, std::string_view type,
                          const std::string& spec) {
  const bool is_lower = std::any_of(input.name.begin(), input.name.end(), IsLower);
  return {spec, input.name + (is_lower ? Downcase(type) : std::string(type))};
}

client::FileName WriteBinary(const client::Naming& naming, std::string_view bytes) {
  constexpr std::size_t kMostAtOnce = 64 * client::kBlockSize;
  const client::FileFormat format{.record_format = FAB$C_UDF, .record_attributes = 0};
  const client::Access access{.operations = FAB$M_PUT | FAB$M_BIO};
  return Finish(client::RecordFile::Create(naming, format, access), [&](client::RecordFile& file) {
    for (std::size_t at = 0; at < bytes.size(); at += kMostAtOnce) {
      file.WriteBlocks(bytes.substr(at, kMostAtOnce));
    }
  });
}

client::FileName WriteText(const client::Naming& naming, std::string_view text) {
  return Finish(client::RecordFile::Create(naming), [&](client::RecordFile& file) {
    for (; !text.empty(); TakePrefix(text, "\n")) {
      file.Put(TakeWhile(text, [](char c) { return c != '\n'; }));
    }
  });
}

std::vector<std::string> EquivalencesOf(std::string_view logical_name, std::string_view table) {
  const std::string upper = Upcase(logical_name);
  const dsc$descriptor_s name = Describe(upper);
  const dsc$descriptor_s tables = Describe(table);
  std::vector<std::string> values;
  for (std::int32_t last = 0; std::ssize(values) <= last;) {
    std::string value(LNM$C_NAMLENGTH, ' ');
    dsc$descriptor_s result = Describe(value);
    std::uint16_t length = 0;
    const auto index = static_cast<std::uint32_t>(values.size());
    if (!(lib$get_logical(&name, &result, &length, &tables, &last, &index) & STS$M_SUCCESS)) break;
    values.push_back(value.substr(0, length));
  }
  return values;
}

}  // namespace starlet::verbs
