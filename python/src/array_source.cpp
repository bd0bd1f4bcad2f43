#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "buffer.hpp"
#include "native.hpp"
#include "saddlepoint/errors.hpp"
#include "source.hpp"

namespace saddlepoint::python {
namespace {

template <class T>
T widen(T value) {
  return value;
}

float widen(half value) {
  const int exponent = (value.bits >> 10) & 0x1f;
  const int fraction = value.bits & 0x3ff;
  float size = std::ldexp(static_cast<float>(exponent == 0 ? fraction : fraction + 0x400),
                          std::max(exponent, 1) - 25);
  if (exponent == 0x1f) {
    size = fraction == 0 ? std::numeric_limits<float>::infinity()
                         : std::numeric_limits<float>::quiet_NaN();
  }
  return (value.bits & 0x8000) != 0 ? -size : size;
}

// Whether converting to a double and back is sure to give `value` again.
template <class T>
bool fits_double(T value) {
  if constexpr (std::is_integral_v<T>) {
    return std::abs(static_cast<double>(value)) < 0x1p53;
  } else {
    return static_cast<double>(value) == value;
  }
}

// `number::exact` is the address of the element.
template <class Stored>
class typed_array final : public source {
  using value_type = decltype(widen(Stored{}));

 public:
  typed_array(std::unique_ptr<buffer> array, bool swapped, nb::handle mask)
      : source(array->extent(0), array->extent(1), access::memory),
        array_(std::move(array)),
        swapped_(swapped) {
    if (!mask.is_none()) mask_.emplace(mask, 2);
  }

  number at(cell place) override {
    if (mask_ && *mask_->address(place.row, place.column) != std::byte{0}) {
      throw masked_error(place);
    }
    const std::byte* address = array_->address(place.row, place.column);
    const value_type value = load(address);
    if (std::isnan(value)) throw nan_error(place.row, place.column);
    return {static_cast<double>(value), fits_double(value) ? nullptr : address};
  }

  bool less_exactly(number x, number y) const override { return value_of(x) < value_of(y); }
  nb::object box(number x) const override { return box_element(value_of(x)); }

  nb::tuple answer(request& job) override {
    if constexpr (native_type<Stored>) {
      const bool tuned = job.method == algorithm::automatic || job.method == algorithm::scan;
      if (tuned && !job.wants_proof && !swapped_ && !mask_ && array_->is_native()) {
        return native<Stored>::search_dense(*array_, job);
      }
    }
    return source::answer(job);
  }

 private:
  value_type load(const void* address) const {
    std::array<std::byte, sizeof(Stored)> bytes{};
    std::memcpy(bytes.data(), address, bytes.size());
    if (swapped_) std::ranges::reverse(bytes);
    return widen(std::bit_cast<Stored>(bytes));
  }

  value_type value_of(number x) const {
    return x.exact != nullptr ? load(x.exact) : static_cast<value_type>(x.nearest);
  }

  std::unique_ptr<buffer> array_;
  std::optional<buffer> mask_;
  bool swapped_;
};

}  // namespace

std::unique_ptr<source> array_source(nb::handle array, bool swapped, nb::handle mask) {
  auto memory = std::make_unique<buffer>(array, 2);
  return memory->with_type([&]<class T>(std::type_identity<T>) -> std::unique_ptr<source> {
    return std::make_unique<typed_array<T>>(std::move(memory), swapped, mask);
  });
}

}  // namespace saddlepoint::python
