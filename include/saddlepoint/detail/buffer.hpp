// Working memory: on the stack while it is small, and never filled before it is needed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <type_traits>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace saddlepoint::detail {

// Faulting fresh memory in, 4 KiB at a time, would cost more than the search that uses it.
inline void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  if (std::align(huge_page, huge_page, data, bytes) != nullptr) {
    madvise(data, bytes - bytes % huge_page, MADV_HUGEPAGE);  // A hint: failure is harmless.
  }
#endif
}

// A fixed number of slots, each unset until `set` is called.
template <class T>
class buffer {
  static constexpr bool plain = std::is_default_constructible_v<T>;
  using slot = std::conditional_t<plain, T, std::optional<T>>;
  static constexpr std::size_t local_slots = std::is_trivial_v<slot> ? 2048 / sizeof(slot) : 0;

 public:
  explicit buffer(std::size_t size) {
    if (size <= local_slots) {
      data_ = local_.data();
    } else {
      heap_ = std::make_unique_for_overwrite<slot[]>(size);
      data_ = heap_.get();
      prefer_huge_pages(data_, size * sizeof(slot));
    }
  }
  buffer(const buffer&) = delete;
  buffer& operator=(const buffer&) = delete;
  ~buffer() = default;

  const T& operator[](std::size_t k) const {
    if constexpr (plain) {
      return data_[k];
    } else {
      return *data_[k];
    }
  }
  void set(std::size_t k, const T& value) { data_[k] = value; }
  slot* data() { return data_; }

 private:
  std::array<slot, local_slots> local_;
  std::unique_ptr<slot[]> heap_;
  slot* data_;
};

}  // namespace saddlepoint::detail
