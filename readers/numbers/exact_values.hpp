#pragma once

#include "readers/bytes/large_vector.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

/// A sequence of exact numbers, each with a `double` key. Keys compare exactly as the numbers do,
/// and zero has the key 0. A key is the double nearest to its number, unless two different numbers
/// share their nearest double: then all keys are ranks.
class exact_values {
 public:
  exact_values() = default;

  [[nodiscard]] std::span<const double> keys() const { return ranks_.empty() ? nearest_ : ranks_; }
  [[nodiscard]] bool keys_are_ranks() const { return !ranks_.empty(); }
  [[nodiscard]] double approximate(std::size_t index) const { return nearest_[index]; }

  /// The one spelling of the number: a decimal that is also a JSON number ("-12.5", "1e+30"), a
  /// fraction in lowest terms ("1/3") if no decimal is exact, "inf" or "-inf".
  [[nodiscard]] std::string text(std::size_t index) const;

  /// The key of any number, given as text. Making room for it may turn the keys into ranks, so
  /// call this before keys(), and use only the latest result. Throws input_error.
  [[nodiscard]] double place(std::string_view number_text);

  /// Makes element k the former element `sources[k]`.
  void rearrange(std::span<const std::size_t> sources);

 private:
  friend class value_list;

  /// A number is identified by its nearest double and a detail. A detail below `first_spelling`
  /// is digits 16 to 19 of a decimal; any other refers to an entry of `spellings_`.
  struct identity {
    double nearest;
    std::uint32_t detail;
    bool operator==(const identity&) const = default;
  };
  static constexpr std::uint32_t first_spelling = 10'000;

  [[nodiscard]] identity at(std::size_t index) const {
    return {nearest_[index], details_.empty() ? 0 : details_[index]};
  }
  [[nodiscard]] std::string text(identity value) const;
  [[nodiscard]] bool may_share_a_double() const;
  void sort_exactly(std::vector<identity>& values) const;
  double rank_with(identity extra);

  large_vector<double> nearest_;
  large_vector<std::uint32_t> details_;  // empty while all are 0
  std::vector<std::string> spellings_;
  bool has_underflow_ = false;  // a number other than zero rounds to it
  large_vector<double> ranks_;  // empty while the nearest doubles serve as keys
};

}  // namespace saddlepoint::readers
