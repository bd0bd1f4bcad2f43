// Structs that start with their size, so that a caller and the library may be of different
// releases. None has padding at its end, where a later member could hide.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <string>

namespace saddlepoint::c {

// No struct will grow beyond this, so a greater size was never set.
inline constexpr std::size_t largest_struct = 4096;

[[noreturn, gnu::cold]] inline void refuse(const char* name, const std::string& fault) {
  throw std::invalid_argument(name + fault);
}

inline void require(bool holds, const char* fault) {
  if (!holds) refuse(fault, "");
}

// The size of a pointer is a slip too.
inline bool is_struct_size(std::size_t size) {
  return size > sizeof(void*) && size <= largest_struct && size % sizeof(size) == 0;
}

template <class Struct>
[[gnu::noinline]] Struct of_other_release(const Struct* given, const char* name) {
  const std::size_t size = given->size;
  if (!is_struct_size(size))
    refuse(name, "->size is " + std::to_string(size) + "; set it to the sizeof the struct");
  const auto* const bytes = reinterpret_cast<const char*>(given);
  const std::size_t shared = std::min(size, sizeof(Struct));
  if (std::any_of(bytes + shared, bytes + size, [](char byte) { return byte != 0; }))
    refuse(name, " sets a member that this release of the library does not have");
  Struct own{};
  std::memcpy(&own, bytes, shared);
  return own;
}

// The caller's struct as this release knows it. Members that the caller's lacks are zero, and those
// that the library's lacks must be. It is copied only if its size differs.
template <class Struct>
class sized {
 public:
  [[gnu::always_inline]] sized(const Struct* given, const char* name) : own_(given) {
    if (given == nullptr) refuse(name, " is NULL");
    if (given->size != sizeof(Struct)) own_ = &(copy_ = of_other_release(given, name));
    if constexpr (requires { own_->reserved; }) {
      if (own_->reserved != 0) refuse(name, "->reserved is not 0");
    }
  }
  sized(const sized&) = delete;
  sized& operator=(const sized&) = delete;

  const Struct& operator*() const { return *own_; }
  const Struct* operator->() const { return own_; }

 private:
  const Struct* own_;
  Struct copy_;
};

// `own` has the size of `given`, and only members that both have are written.
template <class Struct>
void write_sized(Struct* given, const Struct& own) {
  if (own.size >= sizeof own) {
    *given = own;
  } else {
    std::memcpy(given, &own, own.size);
  }
}

}  // namespace saddlepoint::c
