// A value of any type that the codec takes, with something different in each of its parts.
#pragma once

#include <string>

#include "protocol/codec.h"

namespace starlet::protocol {

class Sampler {
 public:
  template <typename T>
  T Next() {
    T value{};
    Fill(value);
    return value;
  }

 private:
  std::uint8_t Count() { return count_ = static_cast<std::uint8_t>(count_ % 100 + 1); }

  void Fill(bool& truth) { truth = Count() % 2 != 0; }
  void Fill(AccessMode& mode) { mode = ModeOf(Count()); }
  void Fill(Status& status) { status = Status{Count()}; }
  void Fill(Ticks& time) { time = Ticks(Count()); }
  void Fill(CpuTicks& time) { time = CpuTicks(Count()); }
  void Fill(CpuSet& cpus) { cpus.Set(CpuId{Count()}); }
  void Fill(std::string& text) { text = std::to_string(Count()); }

  template <std::size_t N>
  void Fill(FixedString<N>& text) {
    text = FixedString<N>(Next<std::string>());
  }

  template <typename T>
  void Fill(std::optional<T>& value) {
    value = Next<T>();
  }

  template <typename T>
  void Fill(std::vector<T>& values) {
    values = {Next<T>(), Next<T>()};
  }

  template <typename T, std::size_t N>
  void Fill(std::array<T, N>& values) {
    for (T& value : values) Fill(value);
  }

  template <typename First, typename Second>
  void Fill(std::pair<First, Second>& pair) {
    pair = {Next<First>(), Next<Second>()};
  }

  template <typename First, typename... Others>
  void Fill(std::variant<First, Others...>& value) {
    value = Next<First>();
  }

  template <typename T>
  void Fill(T& value) {
    if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      value = static_cast<T>(Count());
    } else if constexpr (!std::is_empty_v<T>) {
      std::apply([this](auto&... member) { (this->Fill(member), ...); }, value.Fields());
    }
  }

  std::uint8_t count_ = 0;
};

template <typename T>
T Sample() {
  return Sampler().Next<T>();
}

}  // namespace starlet::protocol
