// What Python asks of a search.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <utility>

#include "saddlepoint/options.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

enum class question { all, strict, pseudo, bounds };

class request {
 public:
  // `tick`, unless it is None, is called now and then with the number of entries read.
  request(question asked, bool maximize, nb::object tick = nb::none())
      : asked(asked), maximize(maximize), tick_(std::move(tick)) {
    settings.stats = &counts;
    settings.progress = [this](const statistics& so_far) {
      if (so_far.queries > quiet_queries) attend_to_python(so_far);
      return true;
    };
  }
  request(const request&) = delete;
  request& operator=(const request&) = delete;

  question asked;
  bool maximize;
  bool wants_proof = false;
  algorithm method = algorithm::automatic;
  options settings;
  statistics counts;

 private:
  using clock = std::chrono::steady_clock;

  // A search this short need not even look at the clock.
  static constexpr std::size_t quiet_queries = 1024;
  // Taking the GIL can mean waiting 5 ms for another thread, so it is done seldom.
  static constexpr std::chrono::milliseconds interval{50};

  void attend_to_python(const statistics& so_far) {
    const clock::time_point now = clock::now();
    if (!due_) due_ = now + interval;
    if (now < *due_) return;
    due_ = now + interval;
    const nb::gil_scoped_acquire gil;
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    if (!tick_.is_none()) tick_(so_far.queries);
  }

  nb::object tick_;
  std::optional<clock::time_point> due_;
};

}  // namespace saddlepoint::python
