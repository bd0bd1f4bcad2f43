// Counts reads, and reports progress.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "saddlepoint/errors.hpp"
#include "saddlepoint/options.hpp"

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

  // A read that is yet to be counted was served from memory. It is left out of what callers see.
  void note_repeat() { ++repeats_; }

  // For long work between reads.
  void pause() {
    if (next_report_ != never) report();
  }

 private:
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

  statistics reported() const {
    return {counts_.queries - std::min(repeats_, counts_.queries), counts_.rounds};
  }

  [[gnu::noinline]] void report() {
    next_report_ = counts_.queries + (settings_.expensive ? 1 : 1024);
    if (!settings_.progress(reported())) throw cancelled();
  }

  const options& settings_;
  statistics counts_;
  std::uint64_t repeats_ = 0;
  std::uint64_t next_report_;
};

}  // namespace saddlepoint::detail
