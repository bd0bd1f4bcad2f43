#include "core/fraction.hpp"

#include <cmath>
#include <cstdlib>
#include <limits>
#include <optional>
#include <stdexcept>
#include <tuple>

#include "core/answers/numbers.hpp"
#include "core/text/escape.hpp"
#include "core/text/scanning.hpp"
#include "core/text/wording.hpp"
#include "saddlepoint/detail/mixed/exact_solver.hpp"

namespace saddlepoint::core {
namespace {

using operation = arithmetic::operation;

// A source may ask a question of its own, so these nest.
class lent_arithmetic {
 public:
  lent_arithmetic(const arithmetic& lent, double most_work)
      : numbers(lent), work_left_(most_work), outer_(std::exchange(innermost, this)) {}
  lent_arithmetic(const lent_arithmetic&) = delete;
  lent_arithmetic& operator=(const lent_arithmetic&) = delete;
  ~lent_arithmetic() { innermost = outer_; }

  static inline thread_local lent_arithmetic* innermost = nullptr;
  const arithmetic& numbers;

  const arithmetic& charged_for(const fraction& x, const fraction& y) {
    constexpr double allocations = 100;
    if (std::isinf(work_left_)) return numbers;
    work_left_ -= allocations + static_cast<double>(numbers.words(x) * numbers.words(y));
    if (work_left_ < 0) throw detail::mixed::exact_work_spent{};
    return numbers;
  }

 private:
  double work_left_;
  lent_arithmetic* outer_;
};

const arithmetic& lent() { return lent_arithmetic::innermost->numbers; }

fraction compute(operation which, const fraction& x, const fraction& y) {
  return lent_arithmetic::innermost->charged_for(x, y).apply(which, x, y);
}

// The sign, the digits without zeros at either end, and the power of ten that they count.
std::tuple<bool, std::string_view, long> normal_form(const written_number& x) {
  std::string_view digits = x.digits;
  long exponent = x.exponent - (x.percent ? 2 : 0);
  while (take_prefix(digits, "0")) {
  }
  while (take_suffix(digits, "0")) ++exponent;
  if (digits.empty()) return {false, "0", 0};
  return {x.negative, digits, exponent};
}

constexpr long greatest_exponent = 9999;

bool can_be_written_out(const written_number& x, std::size_t spare_digits) {
  const auto [negative, digits, exponent] = normal_form(x);
  return !x.denominator.empty() || std::abs(exponent + std::ssize(digits) - 1) <=
                                       greatest_exponent + static_cast<long>(spare_digits);
}

fraction written_out(const written_number& x) {
  const auto integer = [](std::string_view digits, long zeros = 0) {
    return lent().from_digits(
        joined({"0", digits, std::string(static_cast<std::size_t>(std::max(zeros, 0L)), '0')}));
  };
  const auto [negative, digits, exponent] = normal_form(x);
  const fraction size =
      integer(digits, exponent) / integer(x.denominator.empty() ? "1" : x.denominator, -exponent) +
      integer(x.whole) / fraction(x.percent ? 100 : 1);
  return x.negative ? fraction(0) - size : size;
}

}  // namespace

fraction::fraction(int whole) : fraction(lent().from_int(whole)) {}
fraction::operator double() const { return nearest(text()); }
std::string fraction::text() const { return lent().text(*this); }

fraction operator+(const fraction& x, const fraction& y) { return compute(operation::add, x, y); }
fraction operator-(const fraction& x, const fraction& y) {
  return compute(operation::subtract, x, y);
}
fraction operator*(const fraction& x, const fraction& y) {
  return compute(operation::multiply, x, y);
}
fraction operator/(const fraction& x, const fraction& y) {
  return compute(operation::divide, x, y);
}
bool operator<(const fraction& x, const fraction& y) { return lent().less(x, y); }
bool operator==(const fraction& x, const fraction& y) { return lent().equal(x, y); }

bool with_fractions(const arithmetic& numbers, double most_work,
                    const std::function<void()>& work) {
  const lent_arithmetic scope(numbers, most_work);
  try {
    numbers.run(work);
    return true;
  } catch (const detail::mixed::exact_work_spent&) {
    return false;
  }
}

fraction to_fraction(std::string_view text) {
  const std::optional<written_number> x = read_number(text);
  if (!x || x->infinite) throw std::invalid_argument(shortened(text, 40) + " is no finite number");
  if (can_be_written_out(*x, 0)) return written_out(*x);
  throw std::invalid_argument(
      joined({"the number ", shortened(text, 40), " has an exponent beyond ",
              std::to_string(greatest_exponent)}));
}

bool is_same_number(std::string_view first, std::string_view second, const arithmetic& numbers) {
  const written_number x = read_number(first).value();
  const written_number y = read_number(second).value();
  if (x.infinite || y.infinite) return x.infinite == y.infinite && x.negative == y.negative;
  if (x.denominator.empty() && y.denominator.empty()) return normal_form(x) == normal_form(y);
  // The size of a fraction is bounded by its length.
  if (!can_be_written_out(x, second.size()) || !can_be_written_out(y, first.size())) return false;
  bool are_equal = false;
  with_fractions(numbers, std::numeric_limits<double>::infinity(),
                 [&] { are_equal = written_out(x) == written_out(y); });
  return are_equal;
}

}  // namespace saddlepoint::core

namespace saddlepoint::detail::mixed {

core::fraction whole_numbers<core::fraction>::denominator(const fraction& x) {
  return core::lent().denominator(x);
}

std::size_t whole_numbers<core::fraction>::words(const fraction& x) {
  return core::lent().words(x);
}

core::fraction whole_numbers<core::fraction>::eliminate(const fraction& a, const fraction& b,
                                                        const fraction& c, const fraction& d,
                                                        const fraction& divisor) {
  return core::lent_arithmetic::innermost->charged_for(a, b).eliminate(a, b, c, d, divisor);
}

}  // namespace saddlepoint::detail::mixed
