#include "core/reading/source_payoffs.hpp"

#include <algorithm>
#include <cmath>

#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::core {

source_payoffs::source_payoffs(inquiry& work, const entry<scaled_key>& centre)
    : payoffs({.lines = {work.entries.rows(), work.entries.cols()}}, work.asked.maximise),
      work_(work),
      entries_(work.entries),
      centre_(centre.value),
      centre_at_{centre.row, centre.column},
      memory_(work.remembers() || work.asked.log != nullptr || entries_.about().keys_are_ranks
                  ? nullptr
                  : entries_.memory()) {
  about.is_dear = work.remembers();
  about.is_sparse = !work.remembers() && entries_.stored() != nullptr;
  about.is_in_memory = memory_ != nullptr;
  about.contiguous = memory_ != nullptr && !memory_->runs_along_rows() ? 1 : 0;
  about.cells_per_call = entries_.about().cells_per_call;

  const double origin = entries_.number(centre_at_, centre_);
  if (std::isfinite(origin) && std::abs(origin) >= detail::mixed::least_inexact)
    scale.origin = origin;

  const double bytes = sizeof(double) * detail::entry_count(entries_.rows(), entries_.cols());
  if (work.plan.price().chunk > 0 && work.plan.scans_at_once() &&
      2 * bytes <= static_cast<double>(work.asked.max_memory))
    load_tiles();
}

void source_payoffs::drop_origin() {
  scale.origin = 0;
  if (!loaded_.empty()) load_tiles();
}

key_space source_payoffs::room_for(std::size_t count) {
  keys_.resize(std::max(keys_.size(), count));
  scales_.resize(keys_.size());
  return {keys_.data(), scales_.data()};
}

// Keys of whole numbers differ as the numbers do.
void source_payoffs::to_costs(core::scale shared, std::size_t count, double* out) const {
  const auto as_double = [](auto x) { return static_cast<double>(x); };
  if (shared == core::scale::real && (scale.origin == 0 || centre_.scale == core::scale::real)) {
    for (std::size_t k = 0; k < count; ++k)
      out[k] = scale.cost(with_machine_number({keys_[k], core::scale::real}, as_double));
    return;
  }
  const bool is_whole =
      centre_.scale == core::scale::integer || centre_.scale == core::scale::natural;
  for (std::size_t k = 0; k < count; ++k) {
    const scaled_key each{keys_[k], shared == core::scale::mixed ? scales_[k] : shared};
    if (scale.origin == 0) {
      out[k] = scale.factor * (is_machine_scale(each.scale) ? with_machine_number(each, as_double)
                                                            : entries_.nearest(each));
    } else {
      out[k] = is_whole && each.scale == centre_.scale
                   ? scale.cost(each.key, centre_.key)
                   : 2 * scale.factor * entries_.half_difference(each, centre_);
    }
  }
}

void source_payoffs::read(std::span<const cell> cells, double* out, bool starts_round) {
  if (!loaded_.empty()) {
    for (const cell at : cells) *out++ = loaded_[at.row * entries_.cols() + at.column];
    return;
  }
  try {
    to_costs(work_.read(cells, room_for(cells.size()), starts_round), cells.size(), out);
  } catch (const query_limit_error& stop) {
    throw detail::mixed::queries_spent{stop.queries()};
  }
  if (entries_.about().keys_are_ranks) read_ranked(cells, out);
}

void source_payoffs::read_ranked(std::span<const cell> cells, double* out) {
  const bool has_origin = scale.origin != 0;
  has_origin ? entries_.read_half_differences(cells, centre_at_, out)
             : entries_.read_numbers(cells, out);
  for (std::size_t k = 0; k < cells.size(); ++k)
    out[k] *= has_origin ? 2 * scale.factor : scale.factor;
}

// Neighbours in a row of a block. Returns how many come before the first NaN.
std::size_t source_payoffs::load(const block& entries, cell first, std::size_t count, double* out) {
  constexpr std::size_t run = 512;
  for (std::size_t done = 0; done < count; done += run) {
    const std::size_t size = std::min(run, count - done);
    const auto [shared, valid] =
        load_run(entries, {first.row, first.column + done}, size, room_for(size));
    if (valid < size) return done + valid;
    to_costs(shared, size, out + done);
  }
  return count;
}

void source_payoffs::read_line(detail::mixed::side own, std::size_t line, double* out) {
  const std::size_t length = about.lines[1 - own];
  if (!loaded_.empty()) {
    for (std::size_t k = 0; k < length; ++k) {
      const cell at = detail::mixed::cell_of(own, line, k);
      out[k] = loaded_[at.row * entries_.cols() + at.column];
    }
    return;
  }
  const std::size_t valid =
      load(own == 0 ? *memory_ : memory_->transposed(), {line, 0}, length, out);
  if (valid < length) detail::throw_nan(detail::mixed::cell_of(own, line, valid));
  work_.counter().count(length);
}

void source_payoffs::load_tiles() {
  const std::size_t cols = entries_.cols();
  loaded_.resize(entries_.rows() * cols);
  about.is_in_memory = entries_.for_each_tile([&](cell corner, const block& tile) {
    for (std::size_t i = 0; i < tile.rows; ++i) {
      const std::size_t valid =
          load(tile, {i, 0}, tile.cols, &loaded_[(corner.row + i) * cols + corner.column]);
      if (valid < tile.cols) detail::throw_nan({corner.row + i, corner.column + valid});
    }
    work_.counter().count(tile.rows * tile.cols);
  });
  if (!about.is_in_memory) loaded_ = {};
}

// The try at a saddlepoint has counted these entries, and found no NaN among them.
void source_payoffs::for_each_stored(const std::function<void(cell, double)>& visit) {
  const sparse_rows& stored = *entries_.stored();
  std::vector<double> costs;
  for (std::size_t i = 0; i < entries_.rows(); ++i) {
    const std::size_t first = stored.row_starts[i];
    costs.resize(stored.row_starts[i + 1] - first);
    load(stored.values, {0, first}, costs.size(), costs.data());
    for (std::size_t k = 0; k < costs.size(); ++k) {
      const cell at{i, stored.columns[first + k]};
      if (entries_.about().keys_are_ranks) read_ranked({&at, 1}, &costs[k]);
      visit(at, costs[k]);
    }
  }
}

}  // namespace saddlepoint::core
