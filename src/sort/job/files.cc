#include "sort/job/files.h"

#include <sordef.h>

#include <algorithm>

#include "os/descriptor.h"

namespace starlet::sort {
namespace {

constexpr std::size_t kLongestSpecification = 1 << 20;

// Nothing for a device, or for a file that does not exist.
std::optional<os::FileId> IdOfFile(const client::FileName& name) try {
  return name.on_disk ? os::IdOf(client::LinuxPathOf(name.full())) : std::nullopt;
} catch (const client::FileError&) {
  return std::nullopt;
}

}  // namespace

Specification ReadSpecification(const std::string& spec) {
  return ParseSpecification(client::ReadText({spec, ".SRT"}, kLongestSpecification).bytes);
}

std::vector<client::FileName> FindInputs(const std::vector<std::string>& specs) try {
  std::vector<client::FileName> names;
  client::FileSearch search(specs, "", {.type = ".DAT", .on_disk = true});
  while (std::optional<client::FileName> name = search.Next()) names.push_back(*std::move(name));
  return names;
} catch (client::FileError& error) {
  error.attempt = SHR$_OPENIN;
  throw;
}

std::optional<client::RecordFile> ProtectInput(const client::Naming& output,
                                               std::span<const client::FileName> inputs) {
  const std::optional<os::FileId> existing = IdOfFile(client::ParseOutput(output));
  for (const client::FileName& input : inputs) {
    if (existing && IdOfFile(input) == existing) return client::RecordFile::Open({input.full()});
  }
  return std::nullopt;
}

client::RecordFile OpenOutput(const OutputRequest& request, const client::Naming& naming,
                              client::FileFormat model, std::size_t longest) {
  const client::Access access{FAB$M_PUT, 0, request.options, (request.options & FAB$M_CIF) != 0};
  const client::FileName name = client::ParseOutput(naming);
  const std::uint8_t organization =
      request.organization.value_or(name.on_disk ? model.organization : FAB$C_SEQ);
  if (organization == FAB$C_IDX) {
    const std::optional<client::FileName> existing =
        access.at_end ? client::Find({name.full()}) : std::nullopt;
    if (!existing) throw Diagnostic{Status{SOR$_IND_OVR}};
    return client::RecordFile::Open({existing->full()}, client::kWriting);
  }
  if (organization != model.organization) {
    model = {organization, model.record_format, model.record_attributes, model.record_size,
             model.control_size};
  }
  const bool is_stream = model.record_format >= FAB$C_STM || model.record_format == FAB$C_UDF;
  const std::uint8_t format = request.record_format.value_or(
      organization == FAB$C_REL && is_stream ? FAB$C_VAR : model.record_format);
  if (format != FAB$C_VFC && (model.record_attributes & FAB$M_PRN) != 0) {
    model.record_attributes = FAB$M_CR;
  }
  model.record_format = format;
  model.control_size = format == FAB$C_VFC ? request.control_size.value_or(model.control_size) : 0;
  model.bucket_size = request.bucket_size.value_or(model.bucket_size);
  model.highest_record = 0;
  if (request.record_size.value_or(0) != 0) {
    model.record_size = *request.record_size;
  } else if (format == FAB$C_FIX || organization == FAB$C_REL || model.record_size != 0) {
    const std::size_t needed = std::max<std::size_t>({model.record_size, longest, 1});
    model.record_size = static_cast<std::uint16_t>(std::min(needed, kLongestField));
  }
  return client::RecordFile::Create(naming, model, access);
}

}  // namespace starlet::sort
