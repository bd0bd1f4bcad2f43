// Puts any question to the core.
#pragma once

#include <nanobind/nanobind.h>

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "arithmetic.hpp"
#include "core/questions/question.hpp"
#include "data.hpp"
#include "settings.hpp"

namespace saddlepoint::python {

inline const core::question& question_named(std::string_view name) {
  for (const core::question* const each : core::questions::all) {
    if (each->name == name) return *each;
  }
  throw nb::value_error("there is no such question");
}

// Calls `work`, without the GIL where the source allows it.
template <class Work>
auto beside_other_threads(const core::source& entries, Work work) {
  // A search of a microsecond would lose more by waiting to get the GIL back than others gain.
  std::optional<nb::gil_scoped_release> released;
  if (detail::entry_count(entries.rows(), entries.cols()) > 4096 &&
      dynamic_cast<const calling_source*>(&entries) == nullptr) {
    released.emplace();
  }
  return work();
}

// The members of the answer, with its "status", "queries" and "rounds".
inline nb::object ask(core::source& entries, std::string_view name, keywords asked, bool maximise,
                      const nb::dict& given, nb::handle tick, core::read_log* log) {
  const core::question& wanted = question_named(name);
  const core::record arguments = record_of(given);
  const python_arithmetic fractions(entries, asked.is_exact_if_entries_are);
  const core::block* const memory = entries.memory();
  if (asked.is_exact_if_entries_are && memory != nullptr && memory->type >= core::element::float16)
    asked.exact = false;
  asked.fractions = &fractions;
  asked.maximise = maximise;
  asked.log = log;
  watch watched(asked, tick);
  core::answer answer =
      beside_other_threads(entries, [&] { return core::ask(wanted, entries, asked, arguments); });
  constexpr std::array statuses{"answered", "none", "not_known_yet"};
  nb::object members = to_python(std::move(answer.members), &entries);
  members["status"] = statuses.at(static_cast<std::size_t>(answer.state));
  members["queries"] = watched.counts.queries;
  members["rounds"] = watched.counts.rounds;
  return members;
}

}  // namespace saddlepoint::python
