// Python's integers and fractions as the exact solver's number type. It needs the GIL.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <utility>

#include "saddlepoint/detail/mixed/exact_tableau.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

// It is an int whenever it is whole, since those are many times quicker.
class rational {
 public:
  explicit rational(int whole) : number_(nb::int_(whole)) {}
  explicit rational(nb::object number) : number_(std::move(number)) {
    if (!is_whole() && number_.attr("denominator").equal(nb::int_(1)))
      number_ = number_.attr("numerator");
  }

  bool is_whole() const { return PyLong_Check(number_.ptr()); }
  const nb::object& number() const { return number_; }

  friend rational operator+(const rational& x, const rational& y) {
    return rational(x.number_ + y.number_);
  }
  friend rational operator-(const rational& x, const rational& y) {
    return rational(x.number_ - y.number_);
  }
  friend rational operator*(const rational& x, const rational& y) {
    return rational(x.number_ * y.number_);
  }
  friend rational operator/(const rational& x, const rational& y) {
    return rational(nb::module_::import_("fractions").attr("Fraction")(x.number_, y.number_));
  }
  friend bool operator<(const rational& x, const rational& y) { return x.number_ < y.number_; }
  friend bool operator==(const rational& x, const rational& y) {
    return x.number_.equal(y.number_);
  }

 private:
  nb::object number_;
};

}  // namespace saddlepoint::python

template <>
struct saddlepoint::detail::mixed::whole_numbers<saddlepoint::python::rational> {
  using rational = python::rational;

  static rational denominator(const rational& x) {
    return x.is_whole() ? rational(1) : rational(x.number().attr("denominator"));
  }

  static std::size_t words(const rational& /*x*/) { return 1; }  // Python sets no budget.

  static rational eliminate(const rational& a, const rational& b, const rational& c,
                            const rational& d, const rational& divisor) {
    return rational(
        (a.number() * b.number() - c.number() * d.number()).floor_div(divisor.number()));
  }
};
