#pragma once

#include "saddlepoint/detail/common/buffer.hpp"

#include <cstddef>
#include <memory>
#include <vector>

namespace saddlepoint::readers {

/// With small pages, the faults on fresh memory cost as much as parsing the numbers that fill it.
template <class T>
struct huge_page_allocator {
  using value_type = T;

  huge_page_allocator() = default;
  template <class Other>
  explicit huge_page_allocator(const huge_page_allocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    T* block = std::allocator<T>().allocate(count);
    detail::prefer_huge_pages(static_cast<void*>(block), count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
  bool operator==(const huge_page_allocator&) const = default;
};

template <class T>
using large_vector = std::vector<T, huge_page_allocator<T>>;

}  // namespace saddlepoint::readers
