// Working memory: on the stack while it is small, and never filled before it is needed.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <new>
#include <optional>
#include <type_traits>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace saddlepoint::detail {

// Faulting fresh memory in, 4 KiB at a time, would cost as much as the search that uses it.
struct huge_pages {
  static constexpr std::size_t size = std::size_t{2} << 20;

  // The first `skip` bytes keep small pages, for arrays of which often only the start is used.
  static void* allocate(std::size_t bytes, [[maybe_unused]] std::size_t skip) {
    const std::size_t whole = (bytes + size - 1) / size * size;
    void* data = ::operator new(whole, std::align_val_t{size});
#ifdef MADV_HUGEPAGE
    madvise(static_cast<char*>(data) + skip, whole - skip,
            MADV_HUGEPAGE);  // A hint: failure is harmless.
#endif
    return data;
  }

  void operator()(void* data) const { ::operator delete(data, std::align_val_t{size}); }
};

// Values in someone else's memory. Loops copy it, so that the pointer stays in a register.
template <class T>
struct slots {
  static constexpr bool plain = std::is_default_constructible_v<T>;
  using slot = std::conditional_t<plain, T, std::optional<T>>;

  slot* data;

  const T& operator[](std::size_t k) const {
    if constexpr (plain) {
      return data[k];
    } else {
      return *data[k];
    }
  }
  void set(std::size_t k, const T& value) const { data[k] = value; }
};

// A fixed number of slots, each unset until it is written.
template <class T>
class buffer {
  using slot = typename slots<T>::slot;
  static constexpr bool trivial = std::is_trivial_v<slot>;
  static constexpr std::size_t local_slots = trivial ? 2048 / sizeof(slot) : 0;

 public:
  explicit buffer(std::size_t size, bool often_unused = false) {
    slots_.data = size <= local_slots ? local_.data() : allocate(size, often_unused);
  }
  buffer(const buffer&) = delete;
  buffer& operator=(const buffer&) = delete;
  ~buffer() = default;

  const T& operator[](std::size_t k) const { return slots_[k]; }
  slots<T> view() const { return slots_; }
  slot* data() const { return slots_.data; }

 private:
  slot* allocate(std::size_t size, bool often_unused) {
    if (size > std::numeric_limits<std::ptrdiff_t>::max() / sizeof(slot)) throw std::bad_alloc();
    if (trivial && size * sizeof(slot) >= huge_pages::size) {
      huge_.reset(huge_pages::allocate(size * sizeof(slot), often_unused ? huge_pages::size : 0));
      return static_cast<slot*>(huge_.get());
    }
    heap_ = std::make_unique_for_overwrite<slot[]>(size);
    return heap_.get();
  }

  slots<T> slots_;
  std::unique_ptr<slot[]> heap_;
  std::unique_ptr<void, huge_pages> huge_;
  std::array<slot, local_slots> local_;
};

}  // namespace saddlepoint::detail
