// The program's exact arithmetic, which is GMP's.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <memory>
#include <string>
#include <string_view>

#include "core/fraction.hpp"
#include "readers/input.hpp"
#include "readers/numbers/rational.hpp"

namespace saddlepoint::cli {

class gmp_arithmetic final : public core::arithmetic {
 public:
  using fraction = core::fraction;

  explicit gmp_arithmetic(const readers::input& input) : input_(input) {}

  // Text means the number that it spells, and a double the binary fraction that it holds.
  detail::payoff<fraction> entry(cell at, core::scaled_key value) const override {
    const std::string text = readers::canonical_number(spelling(at, value));
    if (text.ends_with("inf")) return {made(0), text.starts_with('-') ? -1 : 1};
    const bool is_double = !input_.about().is_text() && value.scale == core::scale::real;
    return {is_double ? made(input_.entries().nearest(value)) : made(readers::to_rational(text))};
  }
  std::string spelling(cell at, core::scaled_key /*value*/) const override {
    return input_.entries().text(at);
  }
  fraction from_int(int whole) const override { return made(whole); }
  fraction from_digits(std::string_view digits) const override {
    return made(mpz_class(std::string(digits), 10));
  }
  std::string text(const fraction& x) const override { return of(x).get_str(); }

  fraction apply(operation which, const fraction& x, const fraction& y) const override {
    if (which == operation::add) return made(of(x) + of(y));
    if (which == operation::subtract) return made(of(x) - of(y));
    return which == operation::multiply ? made(of(x) * of(y)) : made(of(x) / of(y));
  }
  bool less(const fraction& x, const fraction& y) const override { return of(x) < of(y); }
  bool equal(const fraction& x, const fraction& y) const override { return of(x) == of(y); }

  fraction denominator(const fraction& x) const override { return made(of(x).get_den()); }
  std::size_t words(const fraction& x) const override {
    return mpz_sizeinbase(of(x).get_num_mpz_t(), 2) / 64 + 1;
  }
  // On whole numbers, integer arithmetic spares a greatest common divisor.
  fraction eliminate(const fraction& a, const fraction& b, const fraction& c, const fraction& d,
                     const fraction& divisor) const override {
    fraction result(std::make_shared<mpq_class>());
    auto* const whole = result.as<mpq_class>().get_num_mpz_t();
    mpz_mul(whole, of(a).get_num_mpz_t(), of(b).get_num_mpz_t());
    mpz_submul(whole, of(c).get_num_mpz_t(), of(d).get_num_mpz_t());
    mpz_divexact(whole, whole, of(divisor).get_num_mpz_t());
    return result;
  }

 private:
  static const mpq_class& of(const fraction& x) { return x.as<mpq_class>(); }
  static fraction made(const auto& value) { return fraction(std::make_shared<mpq_class>(value)); }

  const readers::input& input_;
};

}  // namespace saddlepoint::cli
