// Tests of the file layer work in a new directory, and look at it as Linux does.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "rms/names/changes.h"

namespace starlet::files {

class InScratch : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  std::string top_;
};

Places Named(const std::string& spec);

// These give a status's value, or else zero.
unsigned Write(const std::string& spec, const std::string& text = "", CreateOptions options = {});
unsigned Erase(const std::string& spec);
unsigned Rename(const std::string& from, const std::string& to);

// A file's text, or "?" if it cannot be opened.
std::string Read(const std::string& spec);

// The name, type and version of each match, with a blank between each two.
std::string Found(const std::string& pattern);

// As Linux's own tools do.
void Put(const std::string& path, const std::string& text = "");
std::string Entries(const std::string& directory = ".");

// Makes the directory large enough to be remembered.
void Crowd(int files = 400);

}  // namespace starlet::files
