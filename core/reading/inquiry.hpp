// One question's dealings with one source. It passes each read through the chunk budget, the
// remembered keys, the meter and the log, so every question has them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/reading/chunk_budget.hpp"
#include "core/reading/orientation.hpp"
#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::core {

class remembered_keys;

class inquiry {
 public:
  /// If `watched`, the question needs to see each entry, so a scan cannot use vectors.
  inquiry(source& matrix, const settings& how, bool watched = false);
  inquiry(const inquiry&) = delete;
  inquiry& operator=(const inquiry&) = delete;
  ~inquiry();

  source& entries;
  const settings& asked;
  const bool is_watched;
  const orientation facing;
  const detail::planner plan;
  chunk_budget budget{plan};
  /// Whether the query limit throws a `search_limit_error`, or only a `query_limit_error`.
  bool wants_best_case = true;

  detail::meter& counter() { return counter_; }

  /// If so, a full pass too must go through `read`.
  bool remembers() const { return remembered_ != nullptr; }
  /// No cell that is new from now on will be asked for again.
  void stop_remembering();

  /// `source::read`. The keys are not turned.
  scale read(std::span<const cell> cells, key_space out, bool starts_round);

 private:
  [[noreturn]] void stop() const;

  detail::meter counter_;
  std::unique_ptr<remembered_keys> remembered_;
  // So that repeats are left out. Not if cells came from an earlier run, or those would be too.
  bool logs_only_fresh_ = false;
};

/// The order of turned entries.
struct scaled_order {
  const inquiry* owner;
  std::uint64_t* comparisons;

  explicit scaled_order(const inquiry& work) : owner(&work), comparisons(work.asked.comparisons) {}

  bool operator()(scaled_key x, scaled_key y) const {
    if (comparisons != nullptr) ++*comparisons;
    return x.scale == y.scale ? x.key < y.key : owner->facing.less(owner->entries, x, y);
  }
};

}  // namespace saddlepoint::core
