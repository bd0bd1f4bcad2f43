// Ceilings on heap memory, counted by replacing operator new.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <vector>

#include "families.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

std::size_t allocations = 0;
std::size_t bytes_held = 0;
std::size_t peak_bytes = 0;
std::size_t largest_block = 0;

// A block's size stands in a header before it, as long as its alignment.
[[gnu::noinline]] void* acquire(std::size_t size, std::size_t alignment) {
  auto* block =
      static_cast<char*>(std::aligned_alloc(alignment, (size / alignment + 2) * alignment));
  if (block == nullptr) throw std::bad_alloc();
  std::memcpy(block, &size, sizeof size);
  ++allocations;
  bytes_held += size;
  peak_bytes = std::max(peak_bytes, bytes_held);
  largest_block = std::max(largest_block, size);
  return block + alignment;
}

[[gnu::noinline]] void release(void* data, std::size_t alignment) {
  if (data == nullptr) return;
  char* block = static_cast<char*>(data) - alignment;
  std::size_t size = 0;
  std::memcpy(&size, block, sizeof size);
  bytes_held -= size;
  std::free(block);
}

constexpr std::size_t usual = alignof(std::max_align_t);

}  // namespace

void* operator new(std::size_t size) { return acquire(size, usual); }
void* operator new[](std::size_t size) { return acquire(size, usual); }
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return acquire(size, usual);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return acquire(size, static_cast<std::size_t>(alignment));
}
void operator delete(void* data) noexcept { release(data, usual); }
void operator delete[](void* data) noexcept { release(data, usual); }
void operator delete(void* data, std::size_t /*size*/) noexcept { release(data, usual); }
void operator delete[](void* data, std::size_t /*size*/) noexcept { release(data, usual); }
void operator delete(void* data, std::align_val_t alignment) noexcept {
  release(data, static_cast<std::size_t>(alignment));
}

namespace {

using families::family;

TEST(memory, ten_million_rows_and_columns_take_at_most_32_bytes_each) {
  constexpr std::size_t n = 10'000'000;
  for (const auto kind : {family::planted, family::filled, family::near_tie}) {
    const families::generated a(kind, n, n);
    const std::size_t before = peak_bytes = bytes_held;
    const auto all = saddlepoint::find(a);
    EXPECT_GE(peak_bytes - before, 8 * (n + n));  // The counter sees the bounds.
    EXPECT_LE(peak_bytes - before, 32 * (n + n)) << families::name(kind);
    EXPECT_EQ(all.rows, std::vector{a.planted_row()});
    EXPECT_EQ(all.columns, std::vector{a.planted_column()});
  }
}

// Otherwise glibc returns the memory after each search, and the next must fault it in again.
TEST(memory, one_block_holds_most_of_what_a_strict_search_takes) {
  for (const std::size_t n : {1000, 30'000, 100'000, 1'000'000}) {
    const families::generated a(family::planted, n, n);
    const std::size_t before = peak_bytes = bytes_held;
    largest_block = 0;
    EXPECT_EQ(saddlepoint::find_strict(a)->row, a.planted_row());
    EXPECT_GT(2 * largest_block, peak_bytes - before) << n;
  }
}

template <class T>
void expect_no_allocation() {
  for (const std::size_t n : {2, 3, 16, 100, 256}) {
    std::vector<T> entries(n * n, 1);
    std::fill_n(entries.begin(), n, -1);
    entries[1] = 0;
    const std::size_t before = allocations;
    const auto found = saddlepoint::find_strict(saddlepoint::dense_view(entries.data(), n, n));
    EXPECT_EQ(allocations, before) << n;
    EXPECT_EQ(found->column, 1);
  }
}

TEST(memory, find_strict_allocates_nothing_for_a_small_dense_matrix) {
  expect_no_allocation<float>();
  expect_no_allocation<double>();
  expect_no_allocation<std::int8_t>();
  expect_no_allocation<std::int32_t>();
  expect_no_allocation<std::int64_t>();
}

}  // namespace
