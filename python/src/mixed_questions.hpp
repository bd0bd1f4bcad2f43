// Puts Python's questions about mixed strategies and dominance to the core.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/drivers/solve.hpp"
#include "core/questions/dominance.hpp"
#include "questions.hpp"
#include "rational.hpp"

namespace saddlepoint::python {

struct solve_task {
  algorithm method;
  options settings = {};

  void apply(core::settings& how) const {
    how.method = method;
    how.tolerance = settings.tolerance;
    how.maximum_entropy = settings.maximum_entropy;
    how.max_memory = settings.max_memory;
  }
};

inline nb::object to_python(double number) { return nb::float_(number); }
inline nb::object to_python(const rational& number) { return number.number(); }

// (value, lower, upper, rows, their probabilities, columns, theirs, queries, rounds).
template <class Number>
nb::tuple to_python(const solution<Number>& solved, const statistics& counts) {
  const auto listed = [](const std::vector<Number>& numbers) {
    auto list = nb::steal<nb::list>(PyList_New(std::ssize(numbers)));
    if (!list.is_valid()) throw nb::python_error();
    for (std::size_t k = 0; k < numbers.size(); ++k)
      PyList_SET_ITEM(list.ptr(), k, to_python(numbers[k]).release().ptr());
    return list;
  };
  return nb::make_tuple(to_python(solved.value), to_python(solved.lower), to_python(solved.upper),
                        to_python(solved.rows), listed(solved.row_probabilities),
                        to_python(solved.columns), listed(solved.column_probabilities),
                        counts.queries, counts.rounds);
}

inline core::payoff_maker<rational> exact_payoffs(const core::source& entries) {
  return [&entries, convert = nb::object(
                        nb::module_::import_("saddlepoint._entries").attr("rational_entry"))](
             cell at, core::scaled_key value) -> detail::payoff<rational> {
    nb::object number = box(entries, value);
    if (!PyLong_Check(number.ptr())) number = convert(number, at.row, at.column);
    if (PyFloat_Check(number.ptr())) return {rational(0), nb::cast<double>(number) > 0 ? 1 : -1};
    return {rational(number)};
  };
}

// (None, a solution), or the cause of a stop and the best solution so far, which may be None.
inline nb::tuple solve(core::source& entries, request& job, const solve_task& task, bool exact) {
  task.apply(job.settings);
  try {
    if (exact) {
      const auto solved = core::solve_exactly(entries, job.settings, exact_payoffs(entries));
      return nb::make_tuple(nb::none(), to_python(solved, job.counts));
    }
    const auto solved = ask(entries, [&] { return core::solve(entries, job.settings); });
    return nb::make_tuple(nb::none(), to_python(solved, job.counts));
  } catch (const unsolved_error& stop) {
    const auto* const best = stop.best();
    return nb::make_tuple(stop.why(),
                          best == nullptr ? nb::none() : nb::object(to_python(*best, job.counts)));
  }
}

// `claim` is (lower, upper, rows, their probabilities, columns, theirs). Returns (reason, cells).
template <class Number>
nb::tuple check_mixed(core::source& entries, request& job,
                      std::pair<std::size_t, std::size_t> shape, const nb::tuple& claim) {
  check_result result =
      detail::check_shape({shape.first, shape.second}, {entries.rows(), entries.cols()});
  if (!result) return nb::make_tuple(result.reason, nb::list());
  const auto number = [](nb::handle given) {
    if constexpr (std::is_same_v<Number, double>) {
      return nb::cast<double>(given);
    } else {
      return rational(nb::borrow(given));
    }
  };
  solution<Number> claimed{number(claim[0]), number(claim[0]), number(claim[1]), {}, {}, {}, {}};
  for (const nb::handle line : claim[2]) claimed.rows.push_back(nb::cast<std::size_t>(line));
  for (const nb::handle each : claim[3]) claimed.row_probabilities.push_back(number(each));
  for (const nb::handle line : claim[4]) claimed.columns.push_back(nb::cast<std::size_t>(line));
  for (const nb::handle each : claim[5]) claimed.column_probabilities.push_back(number(each));
  if constexpr (std::is_same_v<Number, double>) {
    result = ask(entries, [&] { return core::check(entries, claimed, job.settings); });
  } else {
    result = ask(
        entries,
        [&] { return core::check_exactly(entries, claimed, job.settings, exact_payoffs(entries)); },
        /*needs_gil=*/true);
  }
  return nb::make_tuple(result.reason, to_python(result.cells));
}

// (steps, rows, columns), where a step is (is_row, line, by, strict).
inline nb::tuple remove_dominated(core::source& entries, request& job, bool weak) {
  const reduction reduced = ask(entries, [&] {
    return core::remove_dominated(entries, weak ? dominance::weak : dominance::strict,
                                  job.settings);
  });
  nb::list steps;
  for (const removal& step : reduced.steps)
    steps.append(nb::make_tuple(step.is_row, step.line, step.by, step.strict));
  return nb::make_tuple(steps, to_python(reduced.rows), to_python(reduced.columns));
}

}  // namespace saddlepoint::python
