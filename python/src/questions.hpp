// Puts Python's questions to the core, and turns the answers into Python objects.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "core/drivers/check.hpp"
#include "core/drivers/search.hpp"
#include "function_source.hpp"

namespace saddlepoint::python {

// The core's request, and what it needs to answer Ctrl-C and to report to Python.
class request {
 public:
  // `tick`, unless it is None, is called now and then with the number of entries read.
  explicit request(bool maximise, nb::object tick = nb::none()) : tick_(std::move(tick)) {
    settings.maximise = maximise;
    settings.stats = &counts;
    settings.progress = [this](const statistics& so_far) {
      attend_to_python(so_far);
      return true;
    };
  }
  request(const request&) = delete;
  request& operator=(const request&) = delete;

  core::settings settings;
  statistics counts;
  core::read_log log;  // Empty unless `settings` points to it.

 private:
  using clock = std::chrono::steady_clock;

  // Taking the GIL can mean waiting 5 ms for another thread, so it is done seldom.
  static constexpr std::chrono::milliseconds interval{50};

  void attend_to_python(const statistics& so_far) {
    if (!std::exchange(started_, true)) return;  // A tiny search need not even look at the clock.
    const clock::time_point now = clock::now();
    if (!due_) due_ = now + interval;
    if (now < *due_) return;
    due_ = now + interval;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!tick_.is_none()) tick_(so_far.queries);
  }

  nb::object tick_;
  bool started_ = false;
  std::optional<clock::time_point> due_;
};

template <class... Arguments>
void set_error(const char* type_name, const Arguments&... arguments) {
  const nb::object type = nb::module_::import_("saddlepoint._errors").attr(type_name);
  PyErr_SetObject(type.ptr(), type(arguments...).ptr());
}

// An entry as Python shows it. No Python type holds a long double, so that one stays NumPy's.
inline nb::object box(const core::source& entries, const std::optional<core::scaled_key>& value) {
  if (!value) return nb::none();
  if (is_machine_scale(value->scale) || dynamic_cast<const function_source*>(&entries) != nullptr) {
    return function_source::box(*value);
  }
  const long double number = core::to_extended(*value);
  return nb::module_::import_("numpy").attr("frombuffer")(nb::bytes(&number, sizeof number),
                                                          "longdouble")[0];
}

// Runs `question`, without the GIL where the source allows it.
template <class Question>
auto ask(const core::source& entries, Question question, bool needs_gil = false) {
  try {
    // A search of a microsecond would lose more by waiting to get the GIL back than others gain.
    std::optional<nb::gil_scoped_release> released;
    if (!needs_gil && detail::entry_count(entries.rows(), entries.cols()) > 4096 &&
        dynamic_cast<const calling_source*>(&entries) == nullptr) {
      released.emplace();
    }
    return question();
  } catch (const search_limit_error<core::scaled_key>& stop) {
    const auto bound = [&](const auto& known) {
      return known ? box(entries, known->value) : nb::none();
    };
    set_error("QueryLimitError", stop.queries(), bound(stop.lower()), bound(stop.upper()));
    throw nb::python_error();
  }
}

inline nb::list to_python(const std::vector<std::size_t>& indices) {
  auto list = nb::steal<nb::list>(PyList_New(std::ssize(indices)));
  if (!list.is_valid()) throw nb::python_error();
  for (std::size_t k = 0; k < indices.size(); ++k) {
    PyList_SET_ITEM(list.ptr(), k, nb::int_(indices[k]).release().ptr());
  }
  return list;
}

inline nb::list to_python(const std::vector<cell>& cells) {
  nb::list list;
  for (const cell at : cells) list.append(nb::make_tuple(at.row, at.column));
  return list;
}

// (rows, columns, value, strict, queries, rounds), or that and then a proof. Bounds come as one
// cell whose value is a pair: what the row guarantees, and what the column does. One side
// comes as a list of one line, and an empty list.
inline nb::tuple search(core::source& entries, core::sought wanted, request& job) {
  auto [found, bounds, safest, proof, is_saddlepoint] =
      ask(entries, [&] { return core::search(entries, wanted, job.settings); });
  nb::object value = box(entries, found.value);
  if (bounds) {
    found = {{bounds->rows.line}, {bounds->columns.line}};
    value = nb::make_tuple(box(entries, bounds->rows.value), box(entries, bounds->columns.value));
  }
  if (safest) {
    (wanted == core::sought::safest_row ? found.rows : found.columns) = {safest->line};
    value = box(entries, safest->value);
  }
  nb::tuple reply = nb::make_tuple(to_python(found.rows), to_python(found.columns), value,
                                   found.strict, job.counts.queries, job.counts.rounds);
  if (!proof) return reply;
  return nb::make_tuple(reply, proof->claims, nb::make_tuple(proof->at.row, proof->at.column),
                        to_python(proof->row_witnesses), to_python(proof->column_witnesses),
                        to_python(proof->rivals));
}

// (reason, cells, the value of a claimed cell that was accepted).
inline nb::tuple check(core::source& entries, const certificate& proof, request& job) {
  const auto [result, value] =
      ask(entries, [&] { return core::check(entries, proof, job.settings); });
  return nb::make_tuple(result.reason, to_python(result.cells), box(entries, value));
}

}  // namespace saddlepoint::python
