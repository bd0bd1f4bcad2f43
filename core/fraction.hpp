// Exact numbers. The core has no library for them, so each front end lends its own arithmetic, and
// every exact algorithm is compiled once, for this one type.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "core/key.hpp"
#include "saddlepoint/detail/mixed/exact_tableau.hpp"
#include "saddlepoint/detail/proof/payoff.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::core {

class arithmetic;

/// It lives only inside `with_fractions`.
class fraction {
 public:
  explicit fraction(int whole);
  explicit fraction(std::shared_ptr<void> number) : number_(std::move(number)) {}

  /// What the arithmetic made it of.
  template <class Number>
  Number& as() const {
    return *static_cast<Number*>(number_.get());
  }
  explicit operator double() const;
  std::string text() const;

  friend fraction operator+(const fraction& x, const fraction& y);
  friend fraction operator-(const fraction& x, const fraction& y);
  friend fraction operator*(const fraction& x, const fraction& y);
  friend fraction operator/(const fraction& x, const fraction& y);
  friend bool operator<(const fraction& x, const fraction& y);
  friend bool operator==(const fraction& x, const fraction& y);

 private:
  std::shared_ptr<void> number_;
};

/// A front end's exact numbers, and the entries of its source among them.
class arithmetic {
 public:
  enum class operation { add, subtract, multiply, divide };

  /// Calls `work`, which makes and drops fractions.
  virtual void run(const std::function<void()>& work) const { work(); }

  virtual detail::payoff<fraction> entry(cell at, scaled_key value) const = 0;
  /// As `source::text`. It may be called outside `run`.
  virtual std::string spelling(cell at, scaled_key value) const = 0;
  virtual fraction from_int(int whole) const = 0;
  virtual fraction from_digits(std::string_view digits) const = 0;
  /// "-7/12" or "3", in lowest terms.
  virtual std::string text(const fraction& x) const = 0;

  virtual fraction apply(operation which, const fraction& x, const fraction& y) const = 0;
  virtual bool less(const fraction& x, const fraction& y) const = 0;
  virtual bool equal(const fraction& x, const fraction& y) const = 0;

  // As in `detail::mixed::whole_numbers`.
  virtual fraction denominator(const fraction& x) const = 0;
  virtual std::size_t words(const fraction& x) const = 0;
  virtual fraction eliminate(const fraction& a, const fraction& b, const fraction& c,
                             const fraction& d, const fraction& divisor) const = 0;

 protected:
  ~arithmetic() = default;
};

/// Calls `work`, with `numbers` behind this thread's fractions. False if it was given up, because
/// its arithmetic passed `most_work`. That is a count, of about a nanosecond each.
bool with_fractions(const arithmetic& numbers, double most_work, const std::function<void()>& work);

/// A finite number in any notation. Throws `std::invalid_argument` if it is none, or if its
/// exponent is so large that its digits should not be written out.
fraction to_fraction(std::string_view text);

/// Whether two numbers, in any notation, are equal.
bool is_same_number(std::string_view first, std::string_view second, const arithmetic& numbers);

}  // namespace saddlepoint::core

template <>
struct saddlepoint::detail::mixed::whole_numbers<saddlepoint::core::fraction> {
  using fraction = core::fraction;

  static fraction denominator(const fraction& x);
  static std::size_t words(const fraction& x);
  static fraction eliminate(const fraction& a, const fraction& b, const fraction& c,
                            const fraction& d, const fraction& divisor);
};
