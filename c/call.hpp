// What surrounds every question: its common arguments, and the wall that no exception crosses.
#pragma once

#include "c/arguments.hpp"
#include "c/callback_source.hpp"
#include "c/outcome.hpp"
#include "c/sized.hpp"
#include "core/sources/array_source.hpp"
#include "saddlepoint.h"

namespace saddlepoint::c {

struct call {
  core::source& entries;
  const core::block& memory;  // Its `data` is null for a callback.
  core::settings& asked;
  outcome& ends;
};

// Returns the status that `question(call)` does, or the one for its exception. A question that has
// a best answer so far uses `core::attempt`; for any other a limit is only a status.
template <class Question>
saddlepoint_status ask(const saddlepoint_matrix* matrix, const saddlepoint_settings* settings,
                       saddlepoint_report* report, Question question) noexcept {
  if (report != nullptr && !is_struct_size(report->size)) return SADDLEPOINT_INVALID_ARGUMENT;
  statistics counts;
  outcome ends;
  saddlepoint_status status = SADDLEPOINT_ANSWERED;
  try {
    const sized a(matrix, "matrix");
    const core::block memory = block_of(*a);
    core::settings asked;
    asked.stats = &counts;
    if (settings != nullptr) apply(*sized(settings, "settings"), asked);
    if (a->read != nullptr) {
      callback_source entries(*a, memory.type);
      status = question(call{entries, memory, asked, ends});
    } else {
      core::array_source entries(memory);
      status = question(call{entries, memory, asked, ends});
    }
  } catch (...) {
    status = ends.error();
  }
  if (report != nullptr) ends.write(report, counts);
  return status;
}

}  // namespace saddlepoint::c
