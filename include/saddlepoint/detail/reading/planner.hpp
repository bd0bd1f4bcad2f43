// Turns the costs of a matrix into a route, and says when that route has proved dear. Every such
// choice is made here, for the library, the program and the Python package alike.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/reading/costs.hpp"
#include "saddlepoint/detail/reading/forecast.hpp"

namespace saddlepoint::detail {

enum class probe { none, rows, columns };

class planner {
 public:
  planner(std::size_t rows, std::size_t cols, const costs& price)
      : rows_(rows), cols_(cols), price_(price) {}

  const costs& price() const { return price_; }

  // Whether a round is read in one call. If not, it is taken in windows that stay in the cache.
  bool batches() const { return price_.round_trip > 0; }

  // Whether no read may be risked to save bookkeeping.
  bool spares_every_read() const { return !batches() && price_.entry >= cost_of::dear_call; }

  // Best-first search reads the least, but takes a round trip for each entry.
  bool settles_best_first() const {
    return spares_every_read() || rows_ + cols_ <= (batches() ? few_batched_lines : few_lines);
  }

  // The reads that a guess may take, which are none where it could not pay. It saves about a line
  // of the shorter side.
  std::size_t reads_for_guess() const {
    return std::min(rows_, cols_) < least_guessed_lines ? 0 : (rows_ + cols_) / 2;
  }

  // The same for a mixture. That saves many lines, but none that a scan reads quickly.
  std::size_t reads_for_mixed_guess() const {
    return has_quick_scan() ? 0 : mixed_guess_factor * reads_for_guess();
  }

  // The side whose lines lie along the chunks, if the row probe should try first. It reads one line
  // across them, which is a chunk for each.
  probe first_attempt() const {
    const auto suits = [this](std::size_t lines, std::size_t lines_per_chunk) {
      return price_.chunk > 0 && lines_per_chunk == 1 && lines >= least_probed_lines &&
             static_cast<double>(lines) * price_.chunk <= probe_share * price_.full_pass;
    };
    if (suits(rows_, price_.chunk_rows)) return probe::rows;
    return suits(cols_, price_.chunk_columns) ? probe::columns : probe::none;
  }

  // Whether reading everything beats choosing what to read.
  bool scans_at_once() const {
    if (price_.sparse) return true;
    const auto lines = static_cast<double>(rows_) + static_cast<double>(cols_);
    if (price_.chunk > 0) return is_over_budget(reads_per_line * lines, reads_per_line * lines);
    if (batches() || !has_quick_scan()) return false;
    return price_.full_pass <= thin_line * static_cast<double>(std::max(rows_, cols_)) ||
           price_.full_pass <= std::min(small_pass, small_line * lines);
  }

  // Whether a search of ties or bounds should give way to a scan. Never if even its worst case is
  // cheaper, and soon if it is likely to be dearer. Otherwise before it overdraws its stake, unless
  // it is likely to win and cannot lose by much.
  bool gives_way(effort so_far, const forecast& rest) const {
    const double spent = passes(so_far);
    const double likely = passes_to_walk(rest.likely);
    if (passes({.reads = rest.most}) <= 1) return false;
    if (likely > 1 && spent > trial_share) return true;
    const bool is_worth_the_risk =
        rest.is_whole && passes_to_walk(rest.most) <= most_risk && spent + likely <= 1;
    const double stake =
        rest.next.reads > 0 && rest.next.walks == 0 ? lead_stake_share : stake_share;
    return spent + passes(rest.next) > stake && !is_worth_the_risk;
  }

  // Whether it should go on all the same, if the matrix looks ordered.
  bool goes_on_if_ordered(effort so_far, const forecast& rest) const {
    return passes(so_far) <= ordered_stake && passes_to_walk(rest.if_ordered) <= 1;
  }

  // Where a scan costs as much as reading every entry singly, the mixed solver does without one,
  // and its try for a saddlepoint gives way as if a scan took a few reads for each line. False
  // elsewhere.
  bool limit_to_opening() {
    const double limit = opening_reads_per_line * static_cast<double>(rows_ + cols_) * price_.entry;
    if (has_quick_scan() || price_.full_pass <= limit) return false;
    price_.full_pass = limit;
    return true;
  }

  // Whether scattered reads of a matrix that is stored in chunks have cost as much as a scan.
  // Giving way then keeps the total within twice that of the better route.
  bool is_over_budget(double entries, double chunks) const {
    return entries * price_.entry + chunks * price_.chunk > price_.full_pass;
  }

 private:
  bool has_quick_scan() const {
    return price_.full_pass < entry_count(rows_, cols_) * price_.entry;
  }

  double passes(effort work) const {
    return (work.reads * (price_.entry + price_.chunk) + work.walks * price_.walk) /
           price_.full_pass;
  }
  double passes_to_walk(double walks) const { return passes({walks, walks}); }

  // Up to this many rows and columns together, there are too few to sample for a cut.
  static constexpr std::size_t few_lines = 128;
  static constexpr std::size_t few_batched_lines = 24;
  // With fewer lines on a side, a guess that fails adds about a quarter to the reads.
  static constexpr std::size_t least_guessed_lines = 256;
  static constexpr std::size_t mixed_guess_factor = 8;
  // What the engine usually reads, nearly each entry in another chunk.
  static constexpr double reads_per_line = 2;
  // The engine reads every short line of a thin matrix, which costs as much as scanning this.
  static constexpr double thin_line = 128;
  // While a matrix fits the cache, a scan wins up to this cost per line: the engine takes about
  // half of it, and all of it if entries tie.
  static constexpr double small_line = 1024;
  static constexpr double small_pass = 1 << 20;
  // Shares of a full pass: for a trial before any forecast is believed, for a search that may yet
  // end in a scan, and for the column that the row probe reads.
  static constexpr double trial_share = 1.0 / 256;
  static constexpr double stake_share = 1.0 / 7;
  static constexpr double probe_share = 0.5;
  // The stake if only whole lines are to be read next, which is quick and often ends a contest.
  static constexpr double lead_stake_share = 1.0 / 4;
  // The stake for a matrix that looks ordered, in passes.
  static constexpr double ordered_stake = 2;
  // A seventh of it, the stake, is enough for the saddlepoints of ordered matrices.
  static constexpr double opening_reads_per_line = 56;
  // In passes. The two sides of a random matrix stand near this when their stake is spent.
  static constexpr double most_risk = 1.6;
  // The lines that the row probe reads whole must be a small part of all.
  static constexpr std::size_t least_probed_lines = 256;

  std::size_t rows_;
  std::size_t cols_;
  costs price_;
};

}  // namespace saddlepoint::detail
