// A .npy file, searched where it is mapped.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "readers/memory_limit.hpp"
#include "readers/npy.hpp"
#include "sources/machine_numbers.hpp"
#include "sources/page_cache.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {
namespace {

// Any search touches every line. Only if lines are long and many does it skip most of the pages.
bool has_many_long_lines(const npy_array& array) {
  const std::size_t lines = array.column_major ? array.columns : array.rows;
  return lines >= 256 && array.entries.size() / lines >= (std::size_t{32} << 10);
}

// Otherwise the system's own read-ahead is quicker, provided that what it fetches stays in memory.
bool is_best_read_by_pages(const npy_array& array) {
  return has_many_long_lines(array) || array.entries.size() > machine_memory() / 2;
}

// The two stored types that are not C++ numbers.
enum class stored_bool : std::uint8_t {};
enum class stored_half : std::uint16_t {};

template <class Number>
Number decode(Number stored) {
  return stored;
}

std::uint8_t decode(stored_bool stored) { return stored == stored_bool{} ? 0 : 1; }

// IEEE binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction.
float decode(stored_half stored) {
  const auto bits = static_cast<std::uint32_t>(stored);
  const std::uint32_t exponent = (bits >> 10) & 0x1f;
  const std::uint32_t fraction = bits & 0x3ff;
  const std::uint32_t float_exponent = exponent == 0x1f ? 0xff : exponent + (127 - 15);
  const float magnitude = exponent == 0
                              ? static_cast<float>(fraction) * 0x1p-24F
                              : std::bit_cast<float>(float_exponent << 23 | fraction << 13);
  return (bits & 0x8000) != 0 ? -magnitude : magnitude;
}

struct npy_file {
  byte_source bytes;
  npy_array array;
  bool cold;  // Not in memory, and to be fetched only where it is read.
};

template <class Stored>
class npy_source final : public source {
  using number = decltype(decode(Stored{}));

 public:
  npy_source(description about, npy_file file)
      : source(std::move(about)),
        file_(std::move(file)),
        row_stride_(file_.array.column_major ? 1 : file_.array.columns),
        column_stride_(file_.array.column_major ? file_.array.rows : 1) {}

  key key_at(cell at) const override { return checked_key(value_at(at), at); }

  void read_run(cell first, std::span<key> keys) const override {
    const bool ordered = is_native() ? decode_run<false>(address(first), keys)
                                     : decode_run<true>(address(first), keys);
    if (!ordered) source::read_run(first, keys);  // It names the NaN's cell.
  }

  double approximate(cell at) const override { return static_cast<double>(value_at(at)); }
  std::string text(key value) const override { return key_text<number>(value); }
  key_position place(std::string_view text) override { return place_among<number>(text); }

  std::optional<dense_memory> dense() const override {
    if constexpr (std::is_constructible_v<dense_memory, dense_view<Stored>>) {
      const npy_array& array = file_.array;
      const bool aligned =
          reinterpret_cast<std::uintptr_t>(array.entries.data()) % alignof(Stored) == 0;
      if (!file_.cold && aligned && is_native()) {
        return dense_view(reinterpret_cast<const Stored*>(array.entries.data()), array.rows,
                          array.columns, static_cast<std::ptrdiff_t>(row_stride_),
                          static_cast<std::ptrdiff_t>(column_stride_));
      }
    }
    return std::nullopt;
  }

  bool favours_whole_lines() const override {
    return file_.cold && has_many_long_lines(file_.array);
  }

  void will_read(std::span<const cell> cells) const override {
    if (!file_.cold) return;
    const std::string_view mapped = file_.bytes.bytes();
    std::vector<std::size_t> offsets(cells.size());
    std::ranges::transform(cells, offsets.begin(), [&](cell at) {
      return static_cast<std::size_t>(address(at) - mapped.data());
    });
    read_ahead(mapped, std::move(offsets));
  }

  void will_scan(bool starting) const override {
    if (!file_.cold) return;
    expect_access(file_.bytes.bytes(),
                  starting ? access_pattern::sequential : access_pattern::random);
  }

 private:
  const char* address(cell at) const {
    const std::size_t index = at.row * row_stride_ + at.column * column_stride_;
    return file_.array.entries.data() + index * sizeof(Stored);
  }

  bool is_native() const { return file_.array.type.byte_order == std::endian::native; }

  template <bool Swapped>
  static number load(const char* from) {
    std::array<char, sizeof(Stored)> bytes;
    std::memcpy(bytes.data(), from, bytes.size());
    if constexpr (Swapped) std::ranges::reverse(bytes);
    return decode(std::bit_cast<Stored>(bytes));
  }

  number value_at(cell at) const {
    return is_native() ? load<false>(address(at)) : load<true>(address(at));
  }

  // Returns false if there is a NaN.
  template <bool Swapped>
  static bool decode_run(const char* from, std::span<key> keys) {
    bool has_nan = false;
    for (std::size_t k = 0; k < keys.size(); ++k) {
      const number value = load<Swapped>(from + k * sizeof(Stored));
      if constexpr (std::floating_point<number>) has_nan |= std::isnan(value);
      keys[k] = to_key(value);
    }
    return !has_nan;
  }

  npy_file file_;
  std::size_t row_stride_;
  std::size_t column_stride_;
};

// The source for whichever of the types has the file's entry size.
template <class Stored, class... Others>
std::unique_ptr<source> source_of(description about, npy_file file) {
  if constexpr (sizeof...(Others) > 0) {
    if (sizeof(Stored) != file.array.type.size) {
      return source_of<Others...>(std::move(about), std::move(file));
    }
  }
  return std::make_unique<npy_source<Stored>>(std::move(about), std::move(file));
}

auto factory_for(npy_kind kind) {
  switch (kind) {
    case npy_kind::boolean:
      return &source_of<stored_bool>;
    case npy_kind::signed_integer:
      return &source_of<std::int8_t, std::int16_t, std::int32_t, std::int64_t>;
    case npy_kind::unsigned_integer:
      return &source_of<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>;
    default:
      return &source_of<stored_half, float, double>;
  }
}

}  // namespace

std::unique_ptr<source> open_npy(std::string name, const std::string& path, byte_source bytes) {
  const npy_array array = parse_npy(bytes.bytes());
  description about{.name = std::move(name),
                    .format = "npy",
                    .rows = {array.rows},
                    .columns = {array.columns},
                    .notes = {fmt::format("{} in {} order", cli::name(array.type),
                                          array.column_major ? "Fortran" : "C")},
                    .in_memory = !bytes.is_mapped(),
                    .column_major = array.column_major};
  if (array.trailing_bytes != 0) {
    about.notes.push_back(fmt::format("ignored {} bytes after the array", array.trailing_bytes));
  }
  const bool cold =
      bytes.is_mapped() && is_best_read_by_pages(array) && !seems_cached(bytes.bytes(), path);
  if (cold) expect_access(bytes.bytes(), access_pattern::random);
  return factory_for(array.type.kind)(std::move(about), {std::move(bytes), array, cold});
}

}  // namespace saddlepoint::cli
