// The encoding of requests, replies and saved state. It does not depend on the size of a pointer.
//
//   number, enum, bool     a base-128 varint; zigzag if it is signed
//   string, CpuSet         a length and that many bytes, with a set's trailing zeros left off
//   optional               0, or 1 and the value
//   vector, array          a count and that many values
//   pair                   the two values
//   variant                an index and the value
//   struct                 a length and the members. Any that are missing at the end keep their
//                          defaults, so that what an older release saved can still be read.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "base/cpu_set.h"
#include "base/fixed_string.h"
#include "base/ids.h"
#include "base/status.h"
#include "base/time.h"

namespace starlet::protocol {

template <typename T>
concept Record = std::is_empty_v<T> || requires(T record) {
  record.Fields();
};

class Writer {
 public:
  const std::string& bytes() const& { return bytes_; }
  std::string bytes() && { return std::move(bytes_); }

  void Put(std::string_view text);
  void Put(const CpuSet& cpus);
  void Put(Status status) { PutVarint(status.value()); }
  void Put(Ticks time) { Put(time.count()); }
  void Put(CpuTicks time) { Put(time.count()); }

  template <std::integral T>
  void Put(T number) {
    const auto wide = static_cast<std::uint64_t>(number);  // NOLINT(bugprone-signed-char-misuse)
    PutVarint(std::is_signed_v<T> ? wide << 1 ^ (0 - (wide >> 63)) : wide);
  }

  template <typename T>
  requires std::is_enum_v<T>
  void Put(T value) { Put(Number(value)); }

  template <std::size_t N>
  void Put(const FixedString<N>& text) {
    Put(text.view());
  }

  template <typename T>
  void Put(const std::optional<T>& value) {
    Put(value.has_value());
    if (value) Put(*value);
  }

  template <typename T>
  void Put(const std::vector<T>& values) {
    PutAll(values);
  }

  template <typename T, std::size_t N>
  void Put(const std::array<T, N>& values) {
    PutAll(values);
  }

  template <typename First, typename Second>
  void Put(const std::pair<First, Second>& pair) {
    Put(pair.first);
    Put(pair.second);
  }

  template <typename... T>
  void Put(const std::variant<T...>& value) {
    PutVarint(value.index());
    std::visit([this](const auto& chosen) { this->Put(chosen); }, value);
  }

  template <Record T>
  void Put(const T& record) {
    const std::size_t start = BeginRecord();
    if constexpr (!std::is_empty_v<T>) {
      std::apply([this](const auto&... member) { (this->Put(member), ...); }, record.Fields());
    }
    EndRecord(start);
  }

 private:
  template <typename Values>
  void PutAll(const Values& values) {
    PutVarint(values.size());
    for (const auto& value : values) Put(value);
  }

  void PutVarint(std::uint64_t number);
  std::size_t BeginRecord();
  void EndRecord(std::size_t start);

  std::string bytes_;
};

// Takes any bytes at all. After the first fault it reads nothing, and ok() is false.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  bool ok() const { return ok_; }
  bool at_end() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  void Get(std::string& text);
  void Get(CpuSet& cpus);
  void Get(Status& status) { status = Status{Next<std::uint32_t>()}; }
  void Get(Ticks& time) { time = Ticks(Next<std::int64_t>()); }
  void Get(CpuTicks& time) { time = CpuTicks(Next<std::int64_t>()); }
  void Get(AccessMode& mode) { mode = ModeOf(GetCount(PSL$C_USER)); }

  template <std::integral T>
  void Get(T& number) {
    const std::uint64_t wide = GetVarint();
    if constexpr (std::is_signed_v<T>) {
      const auto value = static_cast<std::int64_t>(wide >> 1 ^ (0 - (wide & 1)));
      Require(std::in_range<T>(value));
      number = static_cast<T>(value);
    } else {
      Require(wide <= std::numeric_limits<T>::max());
      number = static_cast<T>(wide);
    }
  }

  template <typename T>
  requires std::is_enum_v<T>
  void Get(T& value) { value = T{Next<std::underlying_type_t<T>>()}; }

  template <std::size_t N>
  void Get(FixedString<N>& text) {
    text = FixedString<N>(GetBytes(N));
  }

  template <typename T>
  void Get(std::optional<T>& value) {
    if (Next<bool>()) Get(value.emplace());
  }

  template <typename T>
  void Get(std::vector<T>& values) {
    values.resize(GetCount(rest_.size()));
    for (T& value : values) Get(value);
  }

  template <typename T, std::size_t N>
  void Get(std::array<T, N>& values) {
    const std::size_t count = GetCount(N);
    for (std::size_t index = 0; index < count; ++index) Get(values[index]);
  }

  template <typename First, typename Second>
  void Get(std::pair<First, Second>& pair) {
    Get(pair.first);
    Get(pair.second);
  }

  template <typename... T>
  void Get(std::variant<T...>& value) {
    const std::uint32_t wanted = GetCount(sizeof...(T) - 1);
    std::uint32_t index = 0;
    ((index++ == wanted ? Get(value.template emplace<T>()) : void()), ...);
  }

  template <Record T>
  void Get(T& record) {
    Reader members(GetBytes(rest_.size()));
    if constexpr (!std::is_empty_v<T>) {
      std::apply([&](auto&... member) { ((members.at_end() ? void() : members.Get(member)), ...); },
                 record.Fields());
    }
    Require(members.ok() && members.at_end());
  }

  template <typename T>
  T Next() {
    T value{};
    Get(value);
    return value;
  }

 private:
  void Require(bool condition);
  std::uint64_t GetVarint();
  std::uint32_t GetCount(std::size_t most);
  std::string_view GetBytes(std::size_t most);

  std::string_view rest_;
  bool ok_ = true;
};

template <typename T>
std::string Encode(const T& value) {
  Writer writer;
  writer.Put(value);
  return std::move(writer).bytes();
}

template <typename T>
std::optional<T> Decode(std::string_view bytes) {
  std::optional<T> value(std::in_place);
  Reader reader(bytes);
  reader.Get(*value);
  if (!reader.ok() || !reader.at_end()) value.reset();
  return value;
}

}  // namespace starlet::protocol
