// Puts a request's question to the library, and turns the answer into Python objects.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "request.hpp"
#include "saddlepoint/certify.hpp"
#include "saddlepoint/find.hpp"

namespace saddlepoint::python {

template <class Work>
auto without_gil_if(bool release, Work work) {
  std::optional<nb::gil_scoped_release> released;
  if (release) released.emplace();
  return work();
}

nb::list to_python(const std::vector<std::size_t>& indices);
nb::list to_python(const std::vector<cell>& cells);
nb::tuple to_python(const certificate& proof);
// The row and the column of each cell in turn, as int64: what NumPy takes fastest.
nb::bytes to_bytes(std::span<const cell> cells);

// Every search replies (rows, columns, value, strict). `box` makes a Python object of an entry.
template <class T, class Box>
nb::tuple to_python(const saddlepoints<T>& all, Box box) {
  return nb::make_tuple(to_python(all.rows), to_python(all.columns),
                        all ? nb::object(box(*all.value)) : nb::none(), all.strict);
}

template <class T, class Box>
nb::tuple to_python(const std::optional<entry<T>>& one, Box box) {
  nb::list rows;
  nb::list columns;
  if (!one) return nb::make_tuple(rows, columns, nb::none(), false);
  rows.append(one->row);
  columns.append(one->column);
  return nb::make_tuple(rows, columns, box(one->value), true);
}

// The value of bounds is a pair: what the row guarantees, and what the column does.
template <class T, class Box>
nb::tuple to_python(const std::optional<bounds<T>>& both, Box box) {
  std::optional<entry<const bounds<T>*>> one;
  if (both) one = {both->row, both->column, &*both};
  return to_python(
      one, [&](const bounds<T>* b) { return nb::make_tuple(box(b->minimax), box(b->maximin)); });
}

template <class Answer, class Box>
nb::tuple to_python(const certified<Answer>& both, Box box) {
  return nb::make_tuple(to_python(both.answer, box), to_python(both.proof));
}

template <question Asked>
using question_constant = std::integral_constant<question, Asked>;

// Calls `visit` with the question as a compile-time constant.
template <class Visit>
nb::tuple with_question(question asked, Visit visit) {
  switch (asked) {
    case question::all:
      return visit(question_constant<question::all>{});
    case question::strict:
      return visit(question_constant<question::strict>{});
    case question::pseudo:
      return visit(question_constant<question::pseudo>{});
    default:
      return visit(question_constant<question::bounds>{});
  }
}

// Without a `method`, only the default algorithm is compiled.
template <question Asked, class M, class Order, class... Method>
auto search(const M& a, Order less, const options& settings, Method... method) {
  if constexpr (Asked == question::all) {
    return find(a, method..., less, settings);
  } else if constexpr (Asked == question::strict) {
    return find_strict(a, method..., less, settings);
  } else if constexpr (Asked == question::pseudo) {
    return find_pseudo(a, method..., less, settings);
  } else {
    return find_bounds(a, less, settings);
  }
}

// `algorithm::scan` on a matrix that is not empty, without compiling the other algorithms.
template <question Asked, class M, class Order>
auto scan(const M& a, Order less, const options& settings) {
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  detail::scan pass(view, less);
  if constexpr (Asked == question::all) {
    return pass.all();
  } else if constexpr (Asked == question::strict) {
    return pass.strict();
  } else if constexpr (Asked == question::pseudo) {
    return std::optional(pass.pseudo());
  } else {
    return std::optional(pass.exact_bounds());
  }
}

// Answers `job`, with a proof if it wants one. `run(asked, matrix, options)` is one of the two
// functions above. The GIL is released meanwhile if `release` is set.
template <class M, class Order, class Run, class Box>
nb::tuple reply(const M& a, Order less, const request& job, bool release, Run run, Box box) {
  return with_question(job.asked, [&](auto asked) {
    const auto run_on = [&](const auto& view, const options& settings) {
      return run(asked, view, settings);
    };
    if constexpr (asked == question::all || asked == question::strict) {
      const auto prove = [&] { return detail::search_and_prove(a, less, job.settings, run_on); };
      if (job.wants_proof) return to_python(without_gil_if(release, prove), box);
    }
    return to_python(without_gil_if(release, [&] { return run_on(a, job.settings); }), box);
  });
}

}  // namespace saddlepoint::python
