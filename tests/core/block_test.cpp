// Keys of every stored type keep the order and the value of their entries.
#include "core/memory/block.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/sources/array_source.hpp"

namespace {

using namespace saddlepoint::core;

template <class T>
array_source row_of(const std::vector<T>& values, char kind, bool swapped = false) {
  return array_source({element_of(kind, sizeof(T)).value(), values.data(), 1, values.size(), 0,
                       sizeof(T), swapped});
}

template <class T>
std::vector<T> with_bytes_reversed(std::vector<T> values) {
  for (T& value : values)
    std::reverse(reinterpret_cast<char*>(&value), reinterpret_cast<char*>(&value + 1));
  return values;
}

template <class T>
std::vector<T> edge_values() {
  using limits = std::numeric_limits<T>;
  std::vector<T> values{
      limits::lowest(), limits::max(), limits::min(), 0, 1, static_cast<T>(limits::max() - 1)};
  if constexpr (limits::has_infinity) {
    values.insert(values.end(), {limits::infinity(), limits::denorm_min(), 1 + limits::epsilon(),
                                 2 - limits::epsilon()});
    for (const T value : std::vector(values)) values.push_back(-value);
  }
  return values;
}

template <class T>
void expect_order_is_kept(char kind) {
  const std::vector<T> values = edge_values<T>();
  const std::vector<T> reversed = with_bytes_reversed(values);
  for (const bool swapped : {false, true}) {
    array_source entries = row_of(swapped ? reversed : values, kind, swapped);
    for (std::size_t p = 0; p < values.size(); ++p) {
      const scaled_key x = entries.at({0, p});
      EXPECT_EQ(entries.nearest(x), static_cast<double>(values[p]));
      for (std::size_t q = 0; q < values.size(); ++q) {
        const scaled_key y = entries.at({0, q});
        EXPECT_EQ(x.scale == y.scale ? x.key < y.key : entries.less(x, y), values[p] < values[q])
            << kind << sizeof(T) << ": " << +values[p] << ", " << +values[q];
      }
    }
  }
}

TEST(block, keys_are_in_the_order_of_their_entries) {
  expect_order_is_kept<std::int8_t>('i');
  expect_order_is_kept<std::int16_t>('i');
  expect_order_is_kept<std::int32_t>('i');
  expect_order_is_kept<std::int64_t>('i');
  expect_order_is_kept<std::uint8_t>('u');
  expect_order_is_kept<std::uint16_t>('u');
  expect_order_is_kept<std::uint32_t>('u');
  expect_order_is_kept<std::uint64_t>('u');
  expect_order_is_kept<float>('f');
  expect_order_is_kept<double>('f');
  expect_order_is_kept<long double>('f');
}

TEST(block, a_long_double_comes_back_from_its_key) {
  if (sizeof(long double) == sizeof(double)) GTEST_SKIP();
  const auto values = edge_values<long double>();
  array_source entries = row_of(values, 'f');
  for (std::size_t k = 0; k < values.size(); ++k)
    EXPECT_EQ(to_extended(entries.at({0, k})), values[k]);
}

TEST(block, every_float16_has_the_value_that_ieee_754_gives_it) {
  for (unsigned bits = 0; bits < 0x10000; ++bits) {
    const int exponent = static_cast<int>(bits >> 10 & 31);
    const int fraction = static_cast<int>(bits & 1023);
    double size =
        std::ldexp(exponent == 0 ? fraction : 1024 + fraction, std::max(exponent, 1) - 25);
    if (exponent == 31) size = fraction == 0 ? HUGE_VAL : std::nan("");
    const std::vector stored{static_cast<std::uint16_t>(bits)};
    const saddlepoint::cell only{0, 0};
    double number = 0;
    row_of(stored, 'f').read_numbers({&only, 1}, &number);
    ASSERT_TRUE(std::isnan(size) ? std::isnan(number) : number == (bits < 0x8000 ? size : -size))
        << bits;
  }
}

TEST(block, the_text_of_a_float_is_short_and_reads_back) {
  const std::vector values{0.1, 100000.0, 1e-4, 1e-5, 1e15, 1e16, -0.0, -HUGE_VAL};
  const std::vector texts{"0.1",   "100000", "0.0001", "1e-05", "1000000000000000",
                          "1e+16", "0",      "-inf"};
  array_source entries = row_of(values, 'f');
  for (std::size_t k = 0; k < values.size(); ++k) EXPECT_EQ(entries.text({0, k}), texts[k]);
}

}  // namespace
