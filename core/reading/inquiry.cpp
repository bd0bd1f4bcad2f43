#include "core/reading/inquiry.hpp"

#include "core/reading/pricing.hpp"
#include "core/reading/remembered_keys.hpp"
#include "saddlepoint/detail/climbing/line_grid.hpp"
#include "saddlepoint/detail/reading/best_case.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::core {

inquiry::inquiry(source& matrix, const settings& how, bool watched)
    : entries(matrix),
      asked(how),
      is_watched(watched),
      facing(asked.maximise),
      plan(entries.rows(), entries.cols(), price_of(entries, asked, watched)),
      counter_(asked) {
  detail::require_fitting_axes(entries.rows(), entries.cols(), asked);
  if (!must_remember(entries, asked) || entries.rows() == 0 || entries.cols() == 0) return;
  remembered_ = std::make_unique<remembered_keys>(entries);
  logs_only_fresh_ = remembered_->cells().size() == 0;
  counter_.note_inherited(remembered_->cells().size());
}

inquiry::~inquiry() = default;

void inquiry::stop_remembering() {
  if (remembers()) remembered_->close();
}

scale inquiry::read(std::span<const cell> cells, key_space out, bool starts_round) {
  budget.charge(cells);
  if (!remembers()) {
    const scale shared = entries.read(cells, out);
    if (asked.log != nullptr) asked.log->note(cells);
    counter_.count(cells.size(), starts_round ? 1 : 0);
    return shared;
  }
  const scale shared = remembered_->read(cells, out, counter_, starts_round);
  const detail::split_batch& batch = remembered_->batch();
  if (asked.log != nullptr && (logs_only_fresh_ || batch.is_whole()))
    asked.log->note(logs_only_fresh_ ? batch.fresh() : cells);
  if (!batch.is_whole()) stop();
  return shared;
}

// The bounds are in the order of the numbers, whoever minimises.
void inquiry::stop() const {
  if (!wants_best_case) throw query_limit_error(counter_.spent());
  const auto less = [this, order = scaled_order(*this)](scaled_key x, scaled_key y) {
    return order(facing.turned(x), facing.turned(y));
  };
  detail::stop_search<scaled_key>(*remembered_, counter_, less, asked.maximise);
}

}  // namespace saddlepoint::core
