// Runs a question by asking for batches of samples and being told them. Every front end drives
// this.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/noisy/appraisal.hpp"
#include "saddlepoint/detail/noisy/seeds.hpp"
#include "saddlepoint/detail/noisy/units.hpp"
#include "saddlepoint/options.hpp"

namespace saddlepoint::detail::noisy {

class session {
 public:
  // A larger round comes in several batches, so memory does not grow with the samples.
  static constexpr std::size_t largest_batch = std::size_t{1} << 18;

  // `line_keys` stand in for the lines' numbers in the seeds, unless they are empty.
  session(const noisy_shape& shape, bool maximise, const options& settings,
          both<std::vector<std::uint64_t>> line_keys = {})
      : units_(shape.spread, maximise),
        table_({shape.rows, shape.cols}, units_.has_range()),
        line_keys_(std::move(line_keys)),
        stream_(stirred(0, settings.seed)),
        tolerance_(settings.tolerance.value_or(0)),
        risk_(1 - settings.confidence) {
    if (shape.rows == 0 || shape.cols == 0)
      throw std::invalid_argument("an empty matrix has no strategies");
    if (std::max(shape.rows, shape.cols) > noisy_shape::most_lines)
      throw std::invalid_argument("a noisy matrix may have at most 1,000,000 lines a side");
    if (!(tolerance_ > 0 && std::isfinite(tolerance_)))
      throw std::invalid_argument("noisy entries need a tolerance that is positive and finite");
    if (!(settings.confidence > 0 && settings.confidence < 1))
      throw std::invalid_argument("confidence must be above 0 and below 1, as 0.95 is");
  }
  session(const session&) = delete;
  session& operator=(const session&) = delete;

  void start_solving(pool_solver solve) {
    start<search_and_prove>(std::make_unique<pair_search>(table_), std::move(solve));
  }
  void start_seeking_safest(side own) {
    start<search_and_prove>(std::make_unique<safest_search>(own, table_), pool_solver());
  }
  void start_appraising(const numbers& row_strategy, const numbers& column_strategy) {
    stream_ = stirred(stream_, 0);  // The strategies may be fitted to the seeds of a search.
    const given_strategy<double> rows(true, row_strategy, table_.lines[0]);
    const given_strategy<double> columns(false, column_strategy, table_.lines[1]);
    if (std::uint64_t{rows.lines().size()} * table_.lines[1] +
            std::uint64_t{columns.lines().size()} * table_.lines[0] >
        20'000'000)
      throw std::invalid_argument("the lines that are played may have at most 20,000,000 cells");
    start<appraisal>(both<strategy>{strategy{rows.lines(), rows.probabilities()},
                                    strategy{columns.lines(), columns.probabilities()}});
  }

  bool is_done() const { return table_.ordered().empty(); }
  const statistics& counts() const { return counts_; }

  // Empty when it is done.
  std::span<const sample_request> ask() {
    if (!requests_.empty()) return requests_;
    const std::span<const tally_index> ordered = table_.ordered();
    while (next_order_ < ordered.size() && requests_.size() < largest_batch) {
      const tally& each = table_[ordered[next_order_]];
      const auto wanted = static_cast<std::uint64_t>(each.fresh.count);
      const auto count = static_cast<std::size_t>(
          std::min<std::uint64_t>(wanted - asked_of_order_, largest_batch - requests_.size()));
      const std::uint64_t key =
          stirred(stirred(stream_, key_of(0, each.place.row)), key_of(1, each.place.column));
      const std::uint64_t first = static_cast<std::uint64_t>(each.seen.count) + asked_of_order_;
      for (std::size_t k = 0; k < count; ++k)
        requests_.push_back({each.place.row, each.place.column, seed_of(key, first + k)});
      runs_.emplace_back(ordered[next_order_], count);
      asked_of_order_ += count;
      if (asked_of_order_ < wanted) break;
      asked_of_order_ = 0;
      ++next_order_;
    }
    return requests_;
  }

  // If a sample is refused, nothing has changed.
  void tell(std::span<const double> samples) {
    if (samples.size() != ask().size()) {
      throw std::invalid_argument("the batch has " + std::to_string(requests_.size()) +
                                  " samples, not " + std::to_string(samples.size()));
    }
    if (is_done()) return;
    for (std::size_t k = 0; k < samples.size(); ++k) units_.vet(requests_[k], samples[k]);
    counts_.queries += samples.size();
    for (const auto& [index, count] : runs_) {
      double sum = 0;
      double squares = 0;
      for (const double sample : samples.first(count)) {
        const double x = units_.of_sample(sample);
        sum += x;
        squares += x * x;
      }
      table_.deliver(index, sum, squares);
      samples = samples.subspan(count);
    }
    requests_.clear();
    runs_.clear();
    if (next_order_ < table_.ordered().size()) return;
    next_order_ = 0;
    ++counts_.rounds;
    procedure_->advance();
  }

  // The kind of answer must suit the question.
  template <class Answer>
  Answer answer() {
    if constexpr (std::is_same_v<Answer, noisy_solution>) {
      return units_.solution_of(procedure_->best(), tolerance_);
    } else if constexpr (std::is_same_v<Answer, noisy_line>) {
      return units_.line_of(procedure_->best(), tolerance_);
    } else {
      return units_.replies_of(procedure_->best(), is_done());
    }
  }

 private:
  template <class Procedure, class... Arguments>
  void start(Arguments&&... arguments) {
    procedure_ = std::make_unique<Procedure>(table_, std::forward<Arguments>(arguments)...,
                                             tolerance_ / units_.size(), risk_);
    procedure_->advance();
  }

  std::uint64_t key_of(side own, std::size_t line) const {
    return line_keys_[own].empty() ? line : line_keys_[own][line];
  }

  units units_;
  sample_table table_;
  both<std::vector<std::uint64_t>> line_keys_;
  std::uint64_t stream_;
  double tolerance_;
  double risk_;
  std::unique_ptr<procedure> procedure_;
  statistics counts_;

  std::vector<sample_request> requests_;
  std::vector<std::pair<tally_index, std::size_t>> runs_;  // Of requests for one cell.
  std::size_t next_order_ = 0;
  std::uint64_t asked_of_order_ = 0;
};

}  // namespace saddlepoint::detail::noisy
