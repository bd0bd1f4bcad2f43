#include "core/answers/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>

#include "core/text/escape.hpp"
#include "core/text/scanning.hpp"
#include "core/text/wording.hpp"

namespace saddlepoint::core {
namespace {

constexpr std::size_t longest_entry = 60;
constexpr std::size_t longest_fraction = 25;
constexpr std::size_t longest_in_table = 12;

// Without a decimal mark, the locale does not matter to strtod.
std::string scientific(std::string_view digits, long exponent) {
  return joined({"0", digits, "e", std::to_string(exponent)});
}

// mantissa × 10^exponent, which has room for any exponent.
struct magnitude {
  long double mantissa;
  long exponent;

  explicit magnitude(std::string_view digits) {
    while (take_prefix(digits, "0")) {
    }
    exponent = std::ssize(digits) - 1;
    mantissa = std::strtold(scientific(digits, -exponent).c_str(), nullptr);
  }

  // Without its sign and its whole part.
  explicit magnitude(const written_number& x) : magnitude(x.digits) {
    const magnitude below(x.denominator.empty() ? "1" : x.denominator);
    mantissa /= below.mantissa;
    exponent += x.exponent - below.exponent;
    if (mantissa >= 1) return;
    mantissa *= 10;
    --exponent;
  }
};

double size_of(const written_number& x) {
  const auto read = [](std::string_view digits, long exponent = 0) {
    return std::strtod(scientific(digits, exponent).c_str(), nullptr);
  };
  if (x.infinite) return std::numeric_limits<double>::infinity();
  if (x.denominator.empty()) return read(x.digits, x.exponent - (x.percent ? 2 : 0));
  double ratio = read(x.digits) / read(x.denominator);
  if (std::max(x.digits.size(), x.denominator.size()) > std::numeric_limits<double>::digits10) {
    const magnitude about(x);
    ratio = static_cast<double>(about.mantissa * std::pow(10.0L, about.exponent));
  }
  return (read(x.whole) + ratio) / (x.percent ? 100 : 1);
}

// Also beyond the range of a double.
std::string first_digits(const datum& number, int digits) {
  const std::string text = spelling(number);
  const double near = nearest(number);
  const std::optional<written_number> x = read_number(text);
  if (std::isnormal(near) || !x || x->infinite || number.find<double>() != nullptr)
    return rounded(near, digits);
  const magnitude about(*x);
  if (about.mantissa == 0) return "0";
  return joined({x->negative ? "-" : "", rounded(static_cast<double>(about.mantissa), digits),
                 about.exponent < 0 ? "e" : "e+", std::to_string(about.exponent)});
}

// By long division, so that -2.46551608 is not shown as -30818951/12500000. Empty if it is longer.
std::string shorter_decimal(const std::string& fraction) {
  const written_number x = read_number(fraction).value();
  if (x.denominator.size() > std::numeric_limits<std::uint64_t>::digits10 - 1) return {};
  const std::uint64_t divisor = std::stoull(std::string(x.denominator));
  std::string text;
  std::uint64_t rest = 0;
  for (std::size_t k = 0; k < x.digits.size() || rest != 0; ++k) {
    if (k == x.digits.size()) text += text.empty() ? "0." : ".";
    rest = 10 * rest + static_cast<std::uint64_t>(k < x.digits.size() ? x.digits[k] - '0' : 0);
    if (!text.empty() || rest >= divisor) text += static_cast<char>('0' + rest / divisor);
    rest %= divisor;
    if (text.size() + (x.negative ? 1 : 0) >= fraction.size()) return {};
  }
  return x.negative ? "-" + text : text;
}

}  // namespace

std::optional<written_number> read_number(std::string_view text) {
  std::optional<written_number> x = parse_written(text, plain_notation);
  const bool divides_by_zero =
      x && !x->denominator.empty() && x->denominator.find_first_not_of('0') == std::string::npos;
  return divides_by_zero ? std::nullopt : x;
}

std::string spelling(const datum& number) {
  if (const auto* const whole = number.find<std::size_t>()) return shortest(*whole);
  if (const auto* const real = number.find<double>()) return shortest(*real);
  const auto* const spelt = number.find<numeral>();
  return spelt != nullptr ? spelt->text : number.text();
}

double nearest(const datum& number) {
  if (const auto* const real = number.find<double>()) return *real;
  const std::string text = number.is_null() ? "" : spelling(number);
  const std::optional<written_number> x = read_number(text);
  if (!x) return std::numeric_limits<double>::quiet_NaN();
  return x->negative ? 0 - size_of(*x) : size_of(*x);
}

std::vector<double> nearest_of_each(const datum& numbers) {
  std::vector<double> all;
  for (const datum& each : numbers.items()) all.push_back(nearest(each));
  return all;
}

std::string in_full(const datum& number) {
  const std::string text = spelling(number);
  return text.size() <= longest_entry ? text : "about " + first_digits(number, 12);
}

std::string in_words(const datum& number) {
  const std::string text = spelling(number);
  const bool is_fraction = contains(text, '/');
  if (is_fraction) {
    if (std::string decimal = shorter_decimal(text); !decimal.empty()) return decimal;
  }
  if (text.size() > longest_fraction || contains(text, '.')) return first_digits(number, 9);
  return is_fraction ? joined({text, " (", first_digits(number, 6), ")"}) : text;
}

std::string in_brief(const datum& number) {
  if (number.find<std::string>() != nullptr)
    return for_terminal(shortened(number.text(), longest_entry));
  const std::string text = spelling(number);
  return text.size() <= longest_in_table ? text : "~" + first_digits(number, 5);
}

}  // namespace saddlepoint::core
