#include "rms/names/file_name.h"

#include "base/ascii.h"

namespace starlet::files {

bool FileName::is_record_device() const {
  std::string_view unit = spec.device;
  return unit == "NLA0" ||
         ((TakePrefix(unit, "MBA") || TakePrefix(unit, "TTA")) && ParseUnsigned(unit).has_value());
}

NameText TextOf(const FileName& name, NameStyle style) {
  const FileSpec& spec = name.spec;
  const bool conceals = style.conceal && !name.concealed.empty();
  const bool upcases = style.upcase && !name.has_twin && !name.case_sensitive;
  const auto cased = [&](const std::string& text) { return upcases ? Upcase(text) : text; };
  NameText text;
  text.node = FormatFileSpec({.node = Upcase(spec.node)});
  text.device = FormatFileSpec({.device = conceals ? name.concealed : spec.device});
  text.directory =
      FormatFileSpec({.root = conceals ? std::nullopt : spec.root, .directory = spec.directory});
  text.name = FormatFileSpec({.name = cased(spec.name)});
  text.type = FormatFileSpec({.type = cased(spec.type.value_or(""))});
  text.version = ';' + spec.version;
  return text;
}

}  // namespace starlet::files
