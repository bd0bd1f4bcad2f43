// The package's exact arithmetic, which is that of Python's integers and fractions.
#pragma once

#include <nanobind/nanobind.h>

#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "core/fraction.hpp"
#include "data.hpp"
#include "saddlepoint/detail/mixed/exact_solver.hpp"

namespace saddlepoint::python {

// A number is an int whenever it is whole, since those are many times quicker.
class python_arithmetic final : public core::arithmetic {
 public:
  using fraction = core::fraction;

  // If `yields_to_floats`, a finite float among the entries ends the try at an exact answer.
  python_arithmetic(const core::source& entries, bool yields_to_floats)
      : entries_(entries), yields_to_floats_(yields_to_floats) {}

  void run(const std::function<void()>& work) const override {
    const nb::gil_scoped_acquire gil;
    work();
  }

  detail::payoff<fraction> entry(cell at, core::scaled_key value) const override {
    nb::object number = box(&entries_, value);
    if (yields_to_floats_ && PyFloat_Check(number.ptr()) && std::isfinite(nb::cast<double>(number)))
      throw detail::mixed::exact_work_spent{};
    if (!PyLong_Check(number.ptr()))
      number = nb::module_::import_("saddlepoint._entries")
                   .attr("rational_entry")(number, at.row, at.column);
    if (PyFloat_Check(number.ptr())) return {from_int(0), nb::cast<double>(number) > 0 ? 1 : -1};
    return {made(number)};
  }
  std::string spelling(cell /*at*/, core::scaled_key value) const override {
    const nb::gil_scoped_acquire gil;
    return text_of(from_numbers_module("spell")(box(&entries_, value)));
  }
  fraction from_int(int whole) const override { return made(nb::int_(whole)); }
  fraction from_digits(std::string_view digits) const override {
    return made(from_numbers_module("parse")(digits));
  }
  std::string text(const fraction& x) const override {
    return text_of(from_numbers_module("spell")(of(x)));
  }

  fraction apply(operation which, const fraction& x, const fraction& y) const override {
    if (which == operation::add) return made(of(x) + of(y));
    if (which == operation::subtract) return made(of(x) - of(y));
    return made(which == operation::multiply ? of(x) * of(y)
                                             : from_numbers_module("Fraction")(of(x), of(y)));
  }
  bool less(const fraction& x, const fraction& y) const override { return of(x) < of(y); }
  bool equal(const fraction& x, const fraction& y) const override { return of(x).equal(of(y)); }

  fraction denominator(const fraction& x) const override { return made(of(x).attr("denominator")); }
  std::size_t words(const fraction& /*x*/) const override { return 1; }  // Python sets no budget.
  fraction eliminate(const fraction& a, const fraction& b, const fraction& c, const fraction& d,
                     const fraction& divisor) const override {
    return made((of(a) * of(b) - of(c) * of(d)).floor_div(of(divisor)));
  }

 private:
  static const nb::object& of(const fraction& x) { return x.as<nb::object>(); }
  static fraction made(nb::object number) {
    if (!PyLong_Check(number.ptr()) && number.attr("denominator").equal(nb::int_(1)))
      number = number.attr("numerator");
    return fraction(std::make_shared<nb::object>(std::move(number)));
  }

  const core::source& entries_;
  bool yields_to_floats_;
};

}  // namespace saddlepoint::python
