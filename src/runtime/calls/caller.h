// The caller's memory. A service reaches it only through these types, so a null, unmapped or
// read-only address is SS$_ACCVIO and never a crash.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "base/result.h"

namespace starlet {

// An address that the caller passed. Zero means that the argument was omitted.
enum class Address : std::uintptr_t {};

inline Address AddressOf(const void* pointer) {
  return Address{reinterpret_cast<std::uintptr_t>(pointer)};
}

inline void* PointerTo(Address address) { return reinterpret_cast<void*>(address); }

constexpr Address operator+(Address address, std::size_t bytes) {
  return Address{static_cast<std::uintptr_t>(address) + bytes};
}

// Each succeeds for a size of zero, whatever the address.
Status ProbeRead(Address address, std::size_t size);
Status ProbeWrite(Address address, std::size_t size);

// The probes take the program's own segments and this thread's stack on trust, until they are told
// that some of that is to be unmapped or protected.
void NoteChangedAccess(Address address, std::size_t size);

// The start and size of the program's writable data.
std::pair<Address, std::size_t> StaticData();

inline Status CopyIn(void* to, Address from, std::size_t size) {
  TRY(ProbeRead(from, size));
  if (size != 0) std::memcpy(to, PointerTo(from), size);
  return kNormal;
}

inline Status CopyOut(Address to, const void* from, std::size_t size) {
  TRY(ProbeWrite(to, size));
  if (size != 0) std::memmove(PointerTo(to), from, size);
  return kNormal;
}

Result<std::string> ReadBytes(Address address, std::size_t size);

// A T passed by reference, at any alignment.
template <typename T>
requires std::is_trivially_copyable_v<T>
class Caller {
 public:
  constexpr Caller() = default;
  constexpr explicit Caller(Address address) : address_(address) {}

  constexpr bool given() const { return address_ != Address{}; }
  constexpr Address address() const { return address_; }

  Result<T> Read() const {
    T value;
    TRY(CopyIn(&value, address_, sizeof value));
    return value;
  }

  Result<T> ReadOr(T omitted) const { return given() ? Read() : omitted; }

  Status Write(const T& value) const { return CopyOut(address_, &value, sizeof value); }
  Status WriteIfGiven(const T& value) const { return given() ? Write(value) : kNormal; }

  // Checks an output before the service acts, so that a refused call changes nothing.
  Status ProbeIfGiven() const { return given() ? ProbeWrite(address_, sizeof(T)) : kNormal; }

 private:
  Address address_{};
};

// A string passed by descriptor, in the 32-bit or the 64-bit form. As in VMS's system services, the
// type and class are ignored: programs leave them zero.
class Descriptor {
 public:
  struct Extent {
    Address data;
    std::size_t length;
  };

  constexpr Descriptor() = default;
  constexpr explicit Descriptor(Address address) : address_(address) {}

  constexpr bool given() const { return address_ != Address{}; }
  constexpr Address address() const { return address_; }

  Result<Extent> ReadExtent() const;
  Result<std::string> Read() const;

  // Reads a name, which is SS$_IVLOGNAM unless it has 1 to `longest` characters.
  Result<std::string> ReadName(std::size_t longest) const;

  // Stores as much of `text` as fits, with no padding, and returns how much that was.
  Result<std::size_t> Write(std::string_view text) const;

 private:
  Address address_{};
};

// Descriptors and item list entries start with a word and have a longword at offset 4; 1 and -1
// there mark the 64-bit form. With 8-byte pointers that longword is the 32-bit form's padding,
// which may hold anything, so the next quadword decides: it is a length if it is too small to be
// an address.
Result<bool> Is64BitForm(Address address);

}  // namespace starlet
