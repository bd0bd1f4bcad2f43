#pragma once

#include "readers/numbers/exact_values.hpp"
#include "readers/numbers/number.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>

namespace saddlepoint::readers {

/// Collects the numbers of a matrix as they are read.
class value_list {
 public:
  /// What a long decimal takes while the order is checked. A short one takes 8.
  static constexpr double bytes_per_value = 20;

  [[nodiscard]] double bytes_per_value_so_far() const {
    return values_.details_.empty() ? sizeof(double) : bytes_per_value;
  }
  [[nodiscard]] std::size_t size() const { return values_.nearest_.size(); }
  void reserve(std::size_t count) { values_.nearest_.reserve(count); }
  void truncate(std::size_t count);

  void push(const decimal& value) { append({value.nearest, tail_of(value)}); }
  void push(const number& value);
  [[nodiscard]] number operator[](std::size_t index) const {
    return from_spelling(values_.text(index));
  }

  [[nodiscard]] double approximate(std::size_t index) const { return values_.approximate(index); }

  void replace(std::size_t index, const number& value);
  void rearrange(std::span<const std::size_t> sources) { values_.rearrange(sources); }
  [[nodiscard]] exact_values finish() &&;

  /// Digits 16 to 19. A double determines the first 15, and with these it determines them all.
  static std::uint32_t tail_of(const decimal& value) {
    constexpr const auto& power = powers_of_ten<std::uint64_t, decimal::most_digits>;
    const std::uint64_t digits = value.digits;
    if (digits < power[15]) {
      return 0;
    }
    const int padding = static_cast<int>(digits < power[16]) +
                        static_cast<int>(digits < power[17]) + static_cast<int>(digits < power[18]);
    return static_cast<std::uint32_t>(digits * power[static_cast<std::size_t>(padding)] %
                                      exact_values::first_spelling);
  }

 private:
  [[gnu::always_inline]] void append(exact_values::identity value) {
    if (value.detail != 0 || !values_.details_.empty()) {
      push_detail(value.detail);
    }
    values_.nearest_.push_back(value.nearest);
  }
  void push_detail(std::uint32_t detail) {
    if (values_.details_.empty()) {
      start_details();
    }
    values_.details_.push_back(detail);
  }
  void start_details();

  exact_values values_;
  std::unordered_map<std::string, std::uint32_t> detail_of_spelling_;
};

}  // namespace saddlepoint::readers
