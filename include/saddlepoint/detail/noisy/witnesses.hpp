// For each line of one side its *witness*: the cell that most clearly shows it to be bad.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "saddlepoint/detail/noisy/claim.hpp"

namespace saddlepoint::detail::noisy {

class witnesses {
 public:
  witnesses(side own, sample_table& table) : own_(own), table_(table), lines_(table.lines[own]) {
    // Steps of the golden ratio visit every position, and spread evenly at any length.
    const std::size_t length = table.lines[other(own)];
    stride_ = static_cast<std::size_t>(0.618 * static_cast<double>(length));
    while (std::gcd(stride_, length) != 1) ++stride_;
  }

  void refresh() {
    for (; listed_ < table_.size(); ++listed_) {
      const cell place = table_[listed_].place;
      lines_[own_ == 0 ? place.row : place.column].cells.push_back(listed_);
    }
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      line_record& each = lines_[line];
      const double samples = table_.samples_in(own_, line);
      if (std::exchange(each.samples, samples) == samples && samples > 0) continue;
      const double errors = errors_among(each.cells.size());
      each.clear_loss = -infinity;
      for (const tally_index k : each.cells) {
        const double loss = loss_at(k, -errors);
        if (loss < each.clear_loss) continue;
        each.clear_loss = loss;
        each.witness = k;
      }
    }
  }

  tally_index witness(std::size_t line) const { return lines_[line].witness; }
  double clear_loss(std::size_t line) const { return lines_[line].clear_loss; }

  // The line that may be safest, for all that is known.
  std::size_t most_promising() const {
    return static_cast<std::size_t>(std::ranges::min_element(lines_, {}, &line_record::clear_loss) -
                                    lines_.begin());
  }

  // Seeks better witnesses for the lines that do not clearly lose `bar`, the most promising first.
  void pursue(double bar, std::size_t hint, double budget) {
    std::vector<std::pair<double, std::size_t>> open;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      if (clear_loss(line) < bar) open.emplace_back(clear_loss(line), line);
    }
    std::ranges::sort(open);
    for (const auto& [loss, line] : open) {
      if (budget <= 0) return;
      budget -= probe(line, hint, budget);
    }
  }

 private:
  struct line_record {
    std::vector<tally_index> cells;
    tally_index witness = 0;
    double clear_loss = -infinity;
    double samples = 0;       // At the last refresh,
    double pursued = 0;       // and those that pursuits have taken.
    std::size_t visited = 0;  // The steps of the walk.
  };

  double loss_at(tally_index k, double errors) const {
    if (table_[k].seen.count == 0) return errors > 0 ? infinity : -infinity;
    return gain_of(other(own_), table_.mean(k)) + errors * std::sqrt(table_.uncertainty(k));
  }

  // Equal parts go to the witness, to the `hint`, to the cells that may be worse, and to new ones.
  double probe(std::size_t line, std::size_t hint, double budget) {
    line_record& record = lines_[line];
    const double part = std::max(tuning::first_samples, std::min(record.pursued, budget) / 4);
    double spent = table_.order(record.witness, part);
    spent += table_.order(table_.index_of(cell_of(own_, line, hint)), part);

    std::vector<std::pair<double, tally_index>> hopes;
    hopes.reserve(record.cells.size());
    for (const tally_index k : record.cells)
      hopes.emplace_back(loss_at(k, tuning::rehearsal_errors), k);
    std::ranges::make_heap(hopes);
    for (double left = part; left > 0 && !hopes.empty(); hopes.pop_back()) {
      std::ranges::pop_heap(hopes);
      const tally_index k = hopes.back().second;
      const double samples = std::clamp(table_[k].seen.count, 1.0, std::ceil(left));
      spent += table_.order(k, samples);
      left -= samples;
    }

    const std::size_t length = table_.lines[other(own_)];
    for (double left = part; left > 0 && record.visited < length; left -= tuning::first_samples) {
      const std::size_t position = (line + record.visited++ * std::uint64_t{stride_}) % length;
      spent += table_.order(table_.index_of(cell_of(own_, line, position)), tuning::first_samples);
    }
    record.pursued += spent;
    return spent;
  }

  side own_;
  sample_table& table_;
  std::vector<line_record> lines_;
  tally_index listed_ = 0;
  std::size_t stride_;
};

}  // namespace saddlepoint::detail::noisy
