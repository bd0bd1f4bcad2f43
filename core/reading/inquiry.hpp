// One question's dealings with one source. Maximising, remembered cells, the query limit, the
// counts, progress and the read log are all here, so every question has them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/reading/planner.hpp"

namespace saddlepoint::core {

class remembered_cells;

/// Scattered reads of chunks have cost all that the planner allows.
struct over_budget {};

/// The algorithms always have the row player minimise. For one who maximises, every key is
/// complemented on its way in, which reverses the order, and again on its way out.
class inquiry {
 public:
  /// If `watched`, the question needs to see each entry, so a scan cannot use vectors.
  inquiry(source& matrix, const settings& how, bool watched = false);
  inquiry(const inquiry&) = delete;
  inquiry& operator=(const inquiry&) = delete;
  ~inquiry();

  source& entries;
  const settings& asked;
  const key mask;
  const detail::planner plan;

  detail::meter& counter() { return counter_; }
  bool is_watched() const { return watched_; }
  /// If so, a full pass too must go through `read`.
  bool remembers() const { return remembered_ != nullptr; }

  scaled_key turned(scaled_key value) const { return {value.key ^ mask, value.scale}; }
  void turn(std::span<key> keys) const;

  /// `source::read`, with the keys turned. Throws `query_limit_error` and `over_budget`.
  scale read(std::span<const cell> cells, key_space out, bool starts_round);
  /// The same, with the keys as the source has them. A caller who keeps the entries itself, and
  /// asks for none twice, need not have them `remembered` here as well.
  scale read_unturned(std::span<const cell> cells, key_space out, bool starts_round,
                      bool remembered);

  /// Whether `read` holds the chunks that it touches to the planner's budget.
  void keep_budget(bool keep) { budgeted_ = keep && plan.price().chunk > 0; }

 private:
  statistics cost() const { return remembers() ? fresh_ : counter_.counts(); }
  void charge(std::span<const cell> cells);
  scale read_remembered(std::span<const cell> cells, key_space out, bool starts_round);
  scale read_unless_known(std::span<const cell> cells, key_space out, bool starts_round);
  std::uint64_t allowance() const;
  void count_fresh(std::span<const cell> fresh, bool starts_round);
  std::optional<entry<scaled_key>> best_case(bool of_rows) const;

  bool watched_;
  options settings_;
  detail::meter counter_;
  std::unique_ptr<remembered_cells> remembered_;
  std::vector<cell> unknown_;
  std::vector<std::pair<std::size_t, scaled_key>> known_;  // By their places in a call.
  statistics fresh_;  // What reached the source, when cells are remembered.
  bool round_is_counted_ = false;
  // So that repeats are left out. Not if cells came from an earlier run, or those would be too.
  bool logs_only_fresh_ = false;
  bool budgeted_ = false;
  double entries_charged_ = 0;
  double chunks_charged_ = 0;
};

/// The order of turned entries.
struct scaled_order {
  const inquiry* owner;
  std::uint64_t* comparisons;

  explicit scaled_order(const inquiry& work) : owner(&work), comparisons(work.asked.comparisons) {}

  bool operator()(scaled_key x, scaled_key y) const {
    if (comparisons != nullptr) ++*comparisons;
    return x.scale == y.scale ? x.key < y.key : across_scales(x, y);
  }

 private:
  bool across_scales(scaled_key x, scaled_key y) const;
};

}  // namespace saddlepoint::core
