// The program's exact arithmetic for mixed strategies, which is GMP's.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <string>

#include "core/drivers/solve.hpp"
#include "readers/input.hpp"
#include "readers/numbers/rational.hpp"

// On whole numbers, integer arithmetic spares a greatest common divisor.
template <>
struct saddlepoint::detail::mixed::whole_numbers<mpq_class> {
  static mpq_class denominator(const mpq_class& x) { return x.get_den(); }
  static std::size_t words(const mpq_class& x) {
    return mpz_sizeinbase(x.get_num_mpz_t(), 2) / 64 + 1;
  }

  static mpq_class eliminate(const mpq_class& a, const mpq_class& b, const mpq_class& c,
                             const mpq_class& d, const mpq_class& divisor) {
    mpq_class result;
    result.get_num() = a.get_num() * b.get_num();
    mpz_submul(result.get_num_mpz_t(), c.get_num_mpz_t(), d.get_num_mpz_t());
    mpz_divexact(result.get_num_mpz_t(), result.get_num_mpz_t(), divisor.get_num_mpz_t());
    return result;
  }
};

namespace saddlepoint::cli {

/// Text means the number that it spells, and a double the binary fraction that it holds.
inline core::payoff_maker<mpq_class> exact_payoffs(const readers::input& input) {
  return [&input](cell at, core::scaled_key value) -> detail::payoff<mpq_class> {
    if (!input.about().is_text() && value.scale == core::scale::real) {
      return detail::to_payoff<mpq_class>(input.entries().nearest(value));
    }
    const std::string text = readers::canonical_number(input.entries().text(at));
    if (text.ends_with("inf")) return {0, text.starts_with('-') ? -1 : 1};
    return {readers::to_rational(text)};
  };
}

}  // namespace saddlepoint::cli
