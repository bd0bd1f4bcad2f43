// Counts reads, holds them to the query limit, and reports progress.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "saddlepoint/errors.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail {

// Without a callback, counting costs two additions and one comparison.
class meter {
 public:
  explicit meter(const options& settings)
      : settings_(settings), next_report_(settings.progress ? 0 : never) {}
  meter(const meter&) = delete;
  meter& operator=(const meter&) = delete;
  ~meter() {
    if (settings_.stats != nullptr) *settings_.stats = reported();
  }

  const options& settings() const { return settings_; }
  const statistics& counts() const { return counts_; }
  std::uint64_t queries() const { return counts_.queries; }

  void count(std::uint64_t queries, std::uint64_t rounds = 1) {
    counts_.queries += queries;
    counts_.rounds += rounds;
    if (counts_.queries >= next_report_) [[unlikely]] {
      report();
    }
  }

  // Reads that are yet to be counted were served from memory. They are left out of what callers
  // see.
  void note_repeats(std::uint64_t count) { repeats_ += count; }

  // Under a limit, whoever reads a fresh cell must `spend` a query on it as well as count the read.
  bool is_limited() const { return settings_.max_queries.has_value(); }
  std::uint64_t allowance() const { return settings_.max_queries.value_or(never) - spent_; }
  std::uint64_t spent() const { return spent_; }
  // Cells from an earlier run are free, so with them a question can know more than its limit.
  void note_inherited(std::uint64_t cells) { inherited_ = cells; }
  bool may_know(std::uint64_t cells) const {
    return cells <= inherited_ || cells - inherited_ <= settings_.max_queries.value_or(never);
  }
  void spend(std::uint64_t fresh) {
    if (fresh > allowance()) stop();
    spent_ += fresh;
  }

  [[noreturn, gnu::cold, gnu::noinline]] void stop() {
    has_stopped_ = true;
    throw query_limit_error(spent_);
  }
  // If not, a `query_limit_error` comes from a question that the caller's own code asked.
  bool has_stopped() const { return has_stopped_; }

  // The lines to name if the limit ends the search.
  void note_candidate(bool of_rows, std::optional<std::size_t> line) {
    candidates_[of_rows ? 0 : 1] = line;
  }
  std::optional<std::size_t> candidate(bool of_rows) const { return candidates_[of_rows ? 0 : 1]; }

  // For long work between reads.
  void pause() {
    if (next_report_ != never) report();
  }

 private:
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

  statistics reported() const {
    if (is_limited()) return {spent_, counts_.rounds};
    return {counts_.queries - std::min(repeats_, counts_.queries), counts_.rounds};
  }

  [[gnu::noinline]] void report() {
    next_report_ = counts_.queries + (settings_.expensive ? 1 : 1024);
    if (!settings_.progress(reported())) throw cancelled();
  }

  const options& settings_;
  statistics counts_;
  std::uint64_t repeats_ = 0;
  std::uint64_t spent_ = 0;
  std::uint64_t inherited_ = 0;
  std::uint64_t next_report_;
  bool has_stopped_ = false;
  std::array<std::optional<std::size_t>, 2> candidates_;
};

}  // namespace saddlepoint::detail
