// Python's keywords as the core's settings, and what keeps a running question in touch with Python.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/settings.hpp"
#include "core/text/wording.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

inline std::uint64_t count_of(std::string_view name, nb::handle value, std::uint64_t least = 0,
                              std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) {
  const nb::object whole = nb::steal(PyNumber_Index(value.ptr()));
  if (!whole.is_valid()) {
    PyErr_Clear();
    throw nb::type_error(
        core::joined({name, " must be an integer, not ", nb::repr(value).c_str()}).c_str());
  }
  if (std::uint64_t count = 0; nb::try_cast(whole, count) && count >= least && count <= most)
    return count;
  throw nb::value_error(core::joined({name, " must be from ", std::to_string(least), " to ",
                                      std::to_string(most), ", not ", nb::repr(whole).c_str()})
                            .c_str());
}

inline algorithm algorithm_of(nb::handle value) {
  if (std::string_view text; nb::try_cast(value, text) && parse_algorithm(text))
    return *parse_algorithm(text);
  std::string known;
  for (const algorithm each : all_algorithms) known += core::joined({name(each), ", "});
  throw nb::value_error(
      core::joined({"algorithm must be one of ", known, "not ", nb::repr(value).c_str()}).c_str());
}

struct keywords : core::settings {
  bool is_exact_if_entries_are = false;  // For `exact=None`.

  // An option of every question. False if it is not for the core.
  bool set(std::string_view name, nb::handle value) {
    constexpr unsigned most_threads = 1024;
    if (name == "seed") {
      seed = count_of(name, value);
    } else if (name == "threads") {
      threads = static_cast<unsigned>(count_of(name, value, 0, most_threads));
    } else if (name == "depth") {
      depth = count_of(name, value, 0, std::numeric_limits<std::uint32_t>::max());
    } else if (name == "algorithm") {
      method = algorithm_of(value);
    } else if (name == "max_queries") {
      if (!value.is_none()) max_queries = count_of(name, value);
    } else {
      return false;
    }
    return true;
  }

  // An argument that only some functions have.
  bool set_own(std::string_view name, nb::handle value) {
    if (name == "tolerance") {
      if (!value.is_none()) tolerance = static_cast<double>(nb::float_(value));
    } else if (name == "max_memory") {
      if (!value.is_none()) max_memory = count_of(name, value);
    } else if (name == "maximum_entropy") {
      maximum_entropy = static_cast<bool>(nb::bool_(value));
    } else if (name == "row_axes" || name == "column_axes") {
      (name == "row_axes" ? row_axes : column_axes) = nb::cast<std::vector<std::size_t>>(value);
    } else if (name == "wants_proof") {
      wants_proof = static_cast<bool>(nb::bool_(value));
    } else if (name == "exact") {
      is_exact_if_entries_are = value.is_none();
      exact = value.is_none() || static_cast<bool>(nb::bool_(value));
    } else {
      return false;
    }
    return true;
  }
};

// While it lives, a question under its settings is counted, answers Ctrl-C, and calls `tick`,
// unless that is None, with the number of entries read.
class watch {
 public:
  watch(core::settings& asked, nb::handle tick) : tick_(tick) {
    asked.stats = &counts;
    asked.progress = [this](const statistics& so_far) {
      attend_to_python(so_far);
      return true;
    };
  }
  watch(const watch&) = delete;
  watch& operator=(const watch&) = delete;

  statistics counts;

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

  nb::handle tick_;
  bool started_ = false;
  std::optional<clock::time_point> due_;
};

}  // namespace saddlepoint::python
