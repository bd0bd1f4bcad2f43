// Working memory: on the stack while it is small, and never filled before it is needed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <new>
#include <optional>
#include <type_traits>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace saddlepoint::detail {

// Faulting fresh memory in, 4 KiB at a time, would cost as much as the search that uses it.
inline constexpr std::size_t huge_page = std::size_t{2} << 20;

// A hint for the huge pages that lie wholly within a block. Failure is harmless.
inline void prefer_huge_pages([[maybe_unused]] void* block,
                              [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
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
    if (data_ != nullptr) release();
  }

  // Once only. If `often_unused`, the first huge page's worth keeps small pages.
  [[gnu::noinline]] void* allocate(std::size_t bytes, bool often_unused) {
    huge_ = bytes >= huge_page;
    if (!huge_) return data_ = ::operator new(bytes);
    const std::size_t whole = (bytes + huge_page - 1) / huge_page * huge_page;
    const std::size_t skip = often_unused ? huge_page : 0;
    data_ = ::operator new(whole, std::align_val_t{huge_page});
    prefer_huge_pages(static_cast<char*>(data_) + skip, whole - skip);
    return data_;
  }

 private:
  [[gnu::noinline]] void release() {
    if (huge_) return ::operator delete(data_, std::align_val_t{huge_page});
    ::operator delete(data_);
  }

  void* data_ = nullptr;
  bool huge_ = false;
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
  explicit buffer(std::size_t size, [[maybe_unused]] bool often_unused = false) {
    if (size > std::numeric_limits<std::ptrdiff_t>::max() / sizeof(slot)) throw std::bad_alloc();
    if constexpr (trivial) {
      slots_.data = size <= local_slots
                        ? local_.data()
                        : static_cast<slot*>(memory_.allocate(size * sizeof(slot), often_unused));
    } else {
      slots_.data = new slot[size];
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
