// Working memory: on the stack while it is small, and never filled before it is needed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <optional>
#include <type_traits>
#include <utility>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace saddlepoint::detail {

// Faulting fresh memory in, 4 KiB at a time, would cost as much as the search that uses it.
inline constexpr std::size_t huge_page = std::size_t{2} << 20;

inline std::size_t to_next_huge_page(const void* address) {
  return -reinterpret_cast<std::uintptr_t>(address) % huge_page;
}

// A hint for the huge pages that lie wholly within a block. Failure is harmless.
inline void prefer_huge_pages([[maybe_unused]] void* block,
                              [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
  const std::size_t lead = to_next_huge_page(block);
  if (bytes < lead + huge_page) return;
  madvise(static_cast<char*>(block) + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

// A hint that memory will soon be read. Any address is harmless.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// Uninitialised bytes, on huge pages if they are many. It is not a template, to be compiled once.
class raw_memory {
 public:
  raw_memory() = default;
  raw_memory(const raw_memory&) = delete;
  raw_memory& operator=(const raw_memory&) = delete;
  ~raw_memory() {
    if (data_ != nullptr) ::operator delete(data_);
  }

  // Once only. If `often_unused`, the first huge page's worth keeps small pages.
  [[gnu::noinline]] void* allocate(std::size_t bytes, bool often_unused) {
    if (bytes < huge_page) return data_ = ::operator new(bytes);
    // Aligned by hand, since glibc maps a large aligned block afresh each time.
    const std::size_t whole = (bytes + huge_page - 1) / huge_page * huge_page;
    data_ = ::operator new(whole + huge_page);
    char* const start = static_cast<char*>(data_) + to_next_huge_page(data_);
    const std::size_t skip = often_unused ? huge_page : 0;
    prefer_huge_pages(start + skip, whole - skip);
    return start;
  }

 private:
  void* data_ = nullptr;
};

// One allocation for several buffers. After a search, glibc keeps at most twice its largest block,
// so separate ones would be faulted in again by the next. Together they also reach huge pages
// sooner.
class arena {
 public:
  // `bytes` is a sum of `buffer::room`.
  explicit arena(std::size_t bytes)
      : next_(bytes == 0 || bytes > largest_kept
                  ? nullptr
                  : static_cast<char*>(memory_.allocate(bytes, false))) {}

  // Null if the buffers are better off apart.
  void* take(std::size_t bytes) {
    return next_ == nullptr ? nullptr : std::exchange(next_, next_ + bytes);
  }

 private:
  // glibc keeps no block of over 32 MiB, and alignment adds to this.
  static constexpr std::size_t largest_kept = (std::size_t{32} << 20) - 2 * huge_page;

  raw_memory memory_;
  char* next_;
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
  static constexpr bool trivial =
      std::is_trivial_v<slot> && alignof(slot) <= alignof(std::max_align_t);
  static constexpr std::size_t local_slots = trivial ? 2048 / sizeof(slot) : 0;

 public:
  // What a buffer of this size takes of an arena.
  static constexpr std::size_t room(std::size_t size) {
    constexpr std::size_t step = alignof(std::max_align_t);
    return trivial && size > local_slots ? (size * sizeof(slot) + step - 1) / step * step : 0;
  }

  explicit buffer(std::size_t size, [[maybe_unused]] bool often_unused = false,
                  [[maybe_unused]] arena* shared = nullptr) {
    if (size > std::numeric_limits<std::ptrdiff_t>::max() / sizeof(slot)) throw std::bad_alloc();
    if constexpr (!trivial) {
      slots_.data = new slot[size];
    } else if (size <= local_slots) {
      slots_.data = local_.data();
    } else {
      void* const part = shared == nullptr ? nullptr : shared->take(room(size));
      slots_.data = static_cast<slot*>(
          part != nullptr ? part : memory_.allocate(size * sizeof(slot), often_unused));
    }
  }
  buffer(const buffer&) = delete;
  buffer& operator=(const buffer&) = delete;
  ~buffer() {
    if constexpr (!trivial) delete[] slots_.data;
  }

  const T& operator[](std::size_t k) const { return slots_[k]; }
  slots<T> view() const { return slots_; }
  slot* data() const { return slots_.data; }

 private:
  slots<T> slots_;
  raw_memory memory_;
  std::array<slot, local_slots> local_;
};

}  // namespace saddlepoint::detail
