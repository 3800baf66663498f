// Definitions, and the files that they describe. Each failure throws a Diagnostic or a FileError.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "fdl/language/definition.h"
#include "rms/client/record_file.h"

namespace starlet::fdl {

// As Parse, but in the form of a file `source` is the file's name, whose default type is .FDL.
void Read(const std::string& source, Form form, Definition& definition, std::size_t& statements);
Definition Read(const std::string& source, Form form);

// How the value of a command's /FDL is meant: no file's name has a blank, or a semicolon and a
// letter.
Form FormOfQualifier(const std::string& value);

// What `naming` leaves empty comes from the definition's NAME and DEFAULT_NAME.
client::RecordFile CreateFile(Definition definition, client::Naming naming);

Definition DefinitionOf(client::RecordFile& file);

// Makes a text file, and returns its name.
client::FileName WriteLines(const client::Naming& naming, const std::vector<std::string>& lines);

}  // namespace starlet::fdl
