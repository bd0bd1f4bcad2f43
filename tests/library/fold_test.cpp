// Every version of the scan's inner loop against a plain loop, across types, lengths and offsets.
#include "saddlepoint/detail/scan/fold.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <vector>

namespace {

namespace detail = saddlepoint::detail;

template <bool Max, class T>
auto versions() {
  std::vector<bool (*)(const detail::strip<T>&, T*, T*)> all{
      [](const detail::strip<T>& in, T* along, T* across) {
        return detail::fold_scalar<Max>(in, along, across);
      },
      detail::fold_baseline<Max, T>};
#ifdef SADDLEPOINT_DETAIL_AVX2
  if (detail::has_avx2()) all.push_back(detail::fold_avx2<Max, T>);
#endif
  return all;
}

template <class T>
std::vector<T> random_entries(std::size_t count, std::mt19937_64& random) {
  std::vector<T> entries(count);
  for (T& x : entries) {
    x = static_cast<T>(static_cast<std::int64_t>(random()));
    if (random() % 64 == 0) x = detail::identity_of<T>(random() % 2 == 0);
  }
  return entries;
}

template <bool Max, class T>
void check(const detail::strip<T>& in) {
  const std::vector<T> empty_along(in.lines, detail::identity_of<T>(Max));
  const std::vector<T> empty_across(in.length, detail::identity_of<T>(!Max));
  auto along = empty_along;
  auto across = empty_across;
  for (std::size_t k = 0; k < in.lines; ++k) {
    for (std::size_t p = 0; p < in.length; ++p) {
      const T x = in.line(k)[p * in.step];
      along[k] = Max ? std::max(along[k], x) : std::min(along[k], x);
      across[p] = Max ? std::min(across[p], x) : std::max(across[p], x);
    }
  }
  for (const auto fold : versions<Max, T>()) {
    auto got_along = empty_along;
    auto got_across = empty_across;
    ASSERT_TRUE(fold(in, got_along.data(), got_across.data()));
    ASSERT_TRUE(got_along == along && got_across == across) << in.lines << 'x' << in.length;

    // Outputs that already hold something extreme are kept, unless they are declared fresh.
    const std::vector<T> full_along(in.lines, detail::identity_of<T>(!Max));
    const std::vector<T> full_across(in.length, detail::identity_of<T>(Max));
    for (const bool fresh : {false, true}) {
      got_along = full_along;
      got_across = full_across;
      ASSERT_TRUE(fold({in.data, in.lines, in.length, in.stride, in.step, fresh}, got_along.data(),
                       got_across.data()));
      ASSERT_TRUE(got_along == (fresh ? along : full_along) &&
                  got_across == (fresh ? across : full_across));
    }
  }
}

template <class T>
class fold : public testing::Test {};
using numbers =
    testing::Types<float, double, std::int8_t, std::uint8_t, std::int16_t, std::uint16_t,
                   std::int32_t, std::uint32_t, std::int64_t, std::uint64_t>;
TYPED_TEST_SUITE(fold, numbers, );

TYPED_TEST(fold, matches_a_plain_loop) {
  std::mt19937_64 random(1);
  for (std::size_t length = 1; length <= 140; ++length) {
    for (const std::size_t lines : {1, 3, 4, 9}) {
      for (const std::size_t offset : {0, 1, 3}) {
        const std::size_t step = offset == 3 ? 2 : 1;
        const std::size_t stride = length * step + offset;
        // It ends with the last entry, so that a sanitizer sees any read beyond.
        const auto entries = random_entries<TypeParam>(
            offset + (lines - 1) * stride + (length - 1) * step + 1, random);
        const detail::strip<TypeParam> in{entries.data() + offset, lines, length,
                                          static_cast<std::ptrdiff_t>(stride),
                                          static_cast<std::ptrdiff_t>(step)};
        check<true>(in);
        check<false>(in);
      }
    }
  }
}

template <class T>
void check_nan_in_every_place() {
  constexpr std::size_t lines = 5;
  for (std::size_t length = 1; length <= 41; ++length) {
    for (std::size_t place = 0; place < lines * length; ++place) {
      std::vector<T> entries(lines * length, 1);
      entries[place] = std::numeric_limits<T>::quiet_NaN();
      const detail::strip<T> in{entries.data(), lines, length, static_cast<std::ptrdiff_t>(length),
                                1};
      std::vector<T> along(lines);
      std::vector<T> across(length);
      for (const auto fold : versions<true, T>())
        ASSERT_FALSE(fold(in, along.data(), across.data()));
      for (const auto fold : versions<false, T>())
        ASSERT_FALSE(fold(in, along.data(), across.data()));
    }
  }
}

TEST(fold_nan, is_noticed_in_every_place) {
  check_nan_in_every_place<float>();
  check_nan_in_every_place<double>();
}

}  // namespace
