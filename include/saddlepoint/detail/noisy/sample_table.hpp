// What is known of each cell that has been sampled, and what the next round is to sample.
//
// Rows minimise. Samples are scaled to lie from −½ to ½, or else to have σ = 1. A side's *gain* is
// what it wants more of: the entry for the columns, and minus the entry for the rows.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/noisy/tuning.hpp"

namespace saddlepoint::detail::noisy {

using mixed::both;
using mixed::cell_of;
using mixed::infinity;
using mixed::line_set;
using mixed::numbers;
using mixed::other;
using mixed::side;
using mixed::sides;
using mixed::strategy;

constexpr double gain_of(side own, double entry) { return own == 0 ? -entry : entry; }

struct moments {
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(const moments& more) {
    count += more.count;
    sum += more.sum;
    squares += more.squares;
  }
  double scatter() const { return count == 0 ? 0 : std::max(0.0, squares - sum * sum / count); }
};

struct tally {
  cell place;
  moments seen = {};
  // The count is what the round is to sample, and the sums fill as it does.
  moments fresh = {};
};

using tally_index = std::size_t;

class sample_table {
 public:
  sample_table(both<std::size_t> shape, bool is_bounded)
      : lines(shape), has_range(is_bounded), line_samples_{numbers(shape[0]), numbers(shape[1])} {}

  const both<std::size_t> lines;
  const bool has_range;

  tally_index index_of(cell place) {
    const auto [found, is_new] =
        indices_.try_emplace(std::uint64_t{place.row} * lines[1] + place.column, tallies_.size());
    if (is_new) tallies_.push_back({place});
    return found->second;
  }
  std::size_t size() const { return tallies_.size(); }
  const tally& operator[](tally_index k) const { return tallies_[k]; }
  double samples() const { return all_.count; }
  double samples_in(side own, std::size_t line) const { return line_samples_[own][line]; }

  // A cell without samples counts as an average one.
  double mean(tally_index k) const {
    const moments& seen = tallies_[k].seen.count > 0 ? tallies_[k].seen : all_;
    return seen.sum / std::max(seen.count, 1.0);
  }

  // The estimated variance of that mean. It steers the search, and proves nothing.
  double uncertainty(tally_index k) const {
    const moments& seen = tallies_[k].seen;
    if (seen.count == 0) return infinity;
    if (!has_range) return 1 / seen.count;
    return (seen.scatter() + tuning::prior_samples * pooled_variance_) /
           ((seen.count - 1 + tuning::prior_samples) * seen.count);
  }

  // Those who order the same cell share its samples. Returns how many this adds to the round.
  double order(tally_index k, double samples) {
    double& count = tallies_[k].fresh.count;
    const double more = std::max(0.0, std::ceil(samples) - count);
    if (count == 0 && more > 0) ordered_.push_back(k);
    count += more;
    samples_ordered_ += more;
    return more;
  }
  std::span<const tally_index> ordered() const { return ordered_; }
  double samples_ordered() const { return samples_ordered_; }

  void deliver(tally_index k, double sum, double squares) {
    tallies_[k].fresh.add({0, sum, squares});
  }

  void close_round() {
    for (const tally_index k : ordered_) {
      tally& each = tallies_[k];
      scatter_ -= each.seen.scatter();
      freedom_ += each.fresh.count - (each.seen.count == 0 ? 1 : 0);
      each.seen.add(each.fresh);
      scatter_ += each.seen.scatter();
      all_.add(each.fresh);
      line_samples_[0][each.place.row] += each.fresh.count;
      line_samples_[1][each.place.column] += each.fresh.count;
      each.fresh = {};
    }
    ordered_.clear();
    samples_ordered_ = 0;
    constexpr double greatest_variance = 0.25;
    pooled_variance_ = (std::max(scatter_, 0.0) + greatest_variance) / (freedom_ + 1);
  }

 private:
  std::unordered_map<std::uint64_t, tally_index> indices_;
  std::vector<tally> tallies_;
  std::vector<tally_index> ordered_;
  double samples_ordered_ = 0;
  moments all_;
  both<numbers> line_samples_;
  double scatter_ = 0;  // Within the cells,
  double freedom_ = 0;  // with so many degrees of freedom.
  double pooled_variance_ = 0;
};

// The greatest of so many estimates is seldom more standard errors than this above its mean.
inline double errors_among(std::size_t estimates) {
  return 1 + std::sqrt(2 * std::log(static_cast<double>(std::max<std::size_t>(estimates, 2))));
}

}  // namespace saddlepoint::detail::noisy
