#include "readers/numbers/number.hpp"

#include "readers/numbers/rational.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace saddlepoint::readers {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// ±digits × 10^exponent.
struct decimal_parts {
  bool negative = false;
  std::string digits;
  long exponent = 0;
};

/// Without zeros at either end of the digits, so that zero has none.
decimal_parts reduced(bool negative, std::string_view digits, long exponent) {
  while (take_prefix(digits, "0")) {
  }
  while (take_suffix(digits, "0")) {
    ++exponent;
  }
  return digits.empty() ? decimal_parts{} : decimal_parts{negative, std::string(digits), exponent};
}

/// Positional notation from 1e-6 up to 1e21, as in JavaScript, and wherever it needs no padding.
std::string spell(const decimal_parts& value) {
  const auto& [negative, digits, exponent] = value;
  if (digits.empty()) {
    return "0";
  }
  const long before_point = std::ssize(digits) + exponent;
  const std::string sign = negative ? "-" : "";
  if (before_point <= -6 || (before_point > 21 && exponent > 0)) {
    return fmt::format("{}{}{}{}e{:+}", sign, digits.front(), digits.size() > 1 ? "." : "",
                       digits.substr(1), before_point - 1);
  }
  if (exponent >= 0) {
    return sign + digits + std::string(static_cast<std::size_t>(exponent), '0');
  }
  if (before_point <= 0) {
    return sign + "0." + std::string(static_cast<std::size_t>(-before_point), '0') + digits;
  }
  const auto whole = static_cast<std::size_t>(before_point);
  return fmt::format("{}{}.{}", sign, digits.substr(0, whole), digits.substr(whole));
}

decimal_parts parts_of(std::string_view spelling) {
  decimal_parts parts{take_prefix(spelling, "-"), {}, 0};
  if (const std::size_t e = spelling.find('e'); e != std::string_view::npos) {
    parts.exponent = std::stol(std::string(spelling.substr(e + 1)));
    spelling = spelling.substr(0, e);
  }
  parts.digits = spelling;
  if (const std::size_t point = spelling.find('.'); point != std::string_view::npos) {
    parts.digits.erase(point, 1);
    parts.exponent -= static_cast<long>(parts.digits.size() - point);
  }
  return parts;
}

double nearest_to_text(std::string_view text) {
  double nearest = 0;
  // Out of range, fast_float still gives the infinity or the zero that the value rounds to.
  fast_float::from_chars(start_of(text), end_of(text), nearest);
  return nearest;
}

mpz_class power_of_ten(unsigned long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

/// For a fraction that no decimal equals, which therefore is never halfway between two doubles.
double nearest_to_fraction(const mpq_class& value) {
  constexpr std::size_t exact_bits = std::numeric_limits<double>::digits;
  if (mpz_sizeinbase(value.get_num_mpz_t(), 2) <= exact_bits &&
      mpz_sizeinbase(value.get_den_mpz_t(), 2) <= exact_bits) {
    return value.get_num().get_d() / value.get_den().get_d();
  }
  const mpq_class magnitude = abs(value);
  const mpq_class overflow = mpq_class(1) << std::numeric_limits<double>::max_exponent;
  double nearest = infinity;
  if (magnitude < overflow) {
    const double below = magnitude.get_d();  // GMP rounds towards zero
    const double above = std::nextafter(below, infinity);
    const mpq_class halfway =
        (mpq_class(below) + (std::isinf(above) ? overflow : mpq_class(above))) / 2;
    nearest = magnitude < halfway ? below : above;
  }
  return sgn(value) * nearest + 0.0;
}

number from_rational(const mpq_class& value) {
  // A fraction is a decimal when its denominator is 2^twos × 5^fives.
  const mp_bitcnt_t twos = mpz_scan1(value.get_den_mpz_t(), 0);
  mpz_class rest = value.get_den() >> twos;
  const mp_bitcnt_t fives =
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  if (rest != 1) {
    return {{.nearest = nearest_to_fraction(value)}, value.get_str()};
  }
  const mp_bitcnt_t places = std::max(twos, fives);
  const mpz_class digits = abs(value.get_num()) * power_of_ten(places) / value.get_den();
  return make_decimal(sgn(value) < 0, digits.get_str(), -static_cast<long>(places));
}

}  // namespace

mpq_class to_rational(const std::string& spelling) {
  if (contains(spelling, '/')) {
    return mpq_class(spelling, 10);
  }
  const auto [negative, digits, exponent] = parts_of(spelling);
  const mpq_class integer(mpz_class((negative ? "-" : "") + digits, 10));
  const mpq_class scale(power_of_ten(static_cast<unsigned long>(std::labs(exponent))));
  return exponent >= 0 ? mpq_class(integer * scale) : mpq_class(integer / scale);
}

double nearest_double(std::uint64_t digits, std::ptrdiff_t exponent) {
  // The Eisel-Lemire step on its own, as the digits are already parsed. It may decline.
  const auto rounded =
      fast_float::compute_float<fast_float::binary_format<double>>(exponent, digits);
  if (rounded.power2 < 0) {
    return nearest_to_text(fmt::format("{}e{}", digits, exponent));
  }
  double nearest = 0;
  fast_float::to_float(false, rounded, nearest);
  return nearest;
}

number make_decimal(bool negative, std::string_view digits, long exponent) {
  const decimal_parts parts = reduced(negative, digits, exponent);
  std::string spelling = spell(parts);
  const double nearest = nearest_to_text(spelling) + 0.0;
  const long magnitude = std::ssize(parts.digits) + parts.exponent - 1;
  if (std::ssize(parts.digits) > decimal::most_digits ||
      std::labs(magnitude) > decimal::greatest_magnitude) {
    return {{.nearest = nearest}, std::move(spelling)};
  }
  decimal machine{0, static_cast<int>(parts.exponent), parts.negative, nearest};
  digit_runs::scan_digits(parts.digits.data(), end_of(parts.digits), machine.digits);
  return {machine, {}};
}

number make_infinity(bool negative) {
  return {{.nearest = negative ? -infinity : infinity}, negative ? "-inf" : "inf"};
}

number from_spelling(std::string_view spelling) {
  if (spelling.ends_with("inf")) {
    return make_infinity(spelling.starts_with('-'));
  }
  return from_rational(to_rational(std::string(spelling)));
}

std::string to_text(const number& value) {
  const decimal& machine = value.machine;
  return value.is_decimal()
             ? spell(reduced(machine.negative, std::to_string(machine.digits), machine.exponent))
             : value.spelling;
}

number operator-(number value) {
  value.machine.negative = !value.machine.negative;
  value.machine.nearest = 0.0 - value.machine.nearest;
  if (!value.is_decimal()) {
    value.spelling = value.spelling.starts_with('-') ? value.spelling.substr(1)
                                                     : fmt::format("-{}", value.spelling);
  }
  return value;
}

number operator+(const number& a, const number& b) {
  return from_rational(to_rational(to_text(a)) + to_rational(to_text(b)));
}

number operator/(const number& a, const number& b) {
  return from_rational(to_rational(to_text(a)) / to_rational(to_text(b)));
}

bool operator==(const number& a, const number& b) {
  return a.machine.nearest == b.machine.nearest && to_text(a) == to_text(b);
}

bool operator<(const number& a, const number& b) {
  // Rounding is monotone, so doubles that differ settle it.
  if (a.machine.nearest != b.machine.nearest) {
    return a.machine.nearest < b.machine.nearest;
  }
  if (a.is_infinite() || b.is_infinite()) {
    return a.spelling != b.spelling && (a.spelling == "-inf" || b.spelling == "inf");
  }
  return to_rational(to_text(a)) < to_rational(to_text(b));
}

bool surely_adds_up(const decimal& a, const decimal& b, const decimal& sum) {
  if (sum.digits == 0 && a.exponent == b.exponent) {
    return a.digits == b.digits && (a.negative != b.negative || a.digits == 0);
  }
  // Three terms below 10^19 × 10^18 cannot overflow 128 bits.
  __extension__ using wide = __int128;
  constexpr int widest_shift = 18;
  const auto [least, greatest] = std::minmax({a.exponent, b.exponent, sum.exponent});
  const auto aligned = [least = least](const decimal& value) {
    const auto shift = static_cast<std::size_t>(value.exponent - least);
    const wide magnitude =
        wide{value.digits} * powers_of_ten<std::uint64_t, widest_shift + 1>[shift];
    return value.negative ? -magnitude : magnitude;
  };
  return greatest - least <= widest_shift && aligned(a) + aligned(b) == aligned(sum);
}

}  // namespace saddlepoint::readers
