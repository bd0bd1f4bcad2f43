// Guesses where each line has its extreme, from where its neighbours have theirs.
//
// Lines are taken coarse to fine, so that each *level* is a batch, and each of its lines lies
// between two *anchors* of the levels before. These are guesses at an order: no answer rests on
// them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "saddlepoint/detail/engine/line_walk.hpp"
#include "saddlepoint/detail/engine/ridge.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// How a set of lines has responded to reads.
struct yield {
  double reads = 0;
  double resolved = 0;  // Lines that need no more.
  double stuck_share = 0;

  // The few lines that are assumed keep a short run of bad luck from counting as evidence.
  double reads_per_line() const {
    return stuck_share * reads / (resolved + tuning::assumed_resolved);
  }
};

template <class View, class Compare>
class trace {
  using line = typename line_walk<View, Compare>::line;

 public:
  explicit trace(line_walk<View, Compare>& walk)
      : walk_(walk),
        least_round_(walk.length / tuning::entries_per_least_round),
        patience_(tuning::patience * walk.length) {}

  bool is_running() const { return stride_ != 0; }

  // Of the last level that ended. The first and the last line are no fair sample.
  const yield& last_level() const { return last_level_; }

  // In this trace, or if none is running in one of so many `lines`. Each takes a guess and a climb,
  // and those of the next level as many second guesses as those of this. Few lines outlast one
  // climb.
  std::size_t reads_left(std::size_t lines) const {
    constexpr std::size_t per_line = 1 + tuning::first_climb;
    if (!is_running()) return lines * per_line;
    const std::size_t second_guesses = stride_ == 1 ? 0 : tuning::growth * level_.second_guesses;
    const std::size_t climb =
        level_.climbs < 2 ? climbers_.size() * tuning::first_climb
                          : std::min(patience_, climbers_.size() * level_.width * tuning::growth);
    return (lines - lines / stride_) * per_line + second_guesses + climb;
  }

  // `lines` ascend, and stay in place until the trace ends. The first level is the two outermost.
  void start(std::span<line> lines, std::size_t guess) {
    lines_ = lines;
    for (stride_ = 1; stride_ < lines.size() - 1;) stride_ *= tuning::growth;
    is_first_level_ = true;
    guess_at(lines.front(), guess);
    if (lines.size() > 1) guess_at(lines.back(), guess);
    read_guesses(walk_.known.reads());
  }

  // One round. A line is left alone once it is not `in_play`.
  template <class InPlay>
  void advance(InPlay in_play) {
    std::erase_if(climbers_, [&](line* each) { return !climbs_on(*each, in_play(*each)); });
    if (climb()) return;
    end_level();
    if (is_running()) start_level(in_play);
  }

 private:
  void guess_at(line& each, std::size_t position) {
    each.has_peak = false;
    each.centre = static_cast<line_index>(position);
    climbers_.push_back(&each);
    walk_.order_guess(each, position);
  }

  // They were ordered since the meter stood at `before`.
  void read_guesses(std::uint64_t before) {
    walk_.read();
    const std::uint64_t now = walk_.known.reads();
    level_ = {climbers_.size(), now, static_cast<std::size_t>(now - before) - climbers_.size()};
  }

  template <class InPlay>
  void start_level(InPlay in_play) {
    const std::uint64_t first_read = walk_.known.reads();
    const std::size_t span = stride_ * tuning::growth;
    const std::size_t last = lines_.size() - 1;
    for (std::size_t before = 0; before < last; before += span) {
      const std::size_t after = std::min(before + span, last);
      const ridge between = through(before, after);
      const ridge from_before = through(before - std::min(span, before), before);
      const ridge from_after = through(after, std::min(after + span, last));
      for (std::size_t k = before + stride_; k < after; k += stride_) {
        line& each = lines_[k];
        const line_index guess = each.peak = between.in(each.line);
        if (!in_play(each)) continue;  // It is only an anchor.
        guess_at(each, guess);
        // Where the peaks jump from one ridge to another, the guess is on neither.
        walk_.order_second_guess(each, from_before.in(each.line), guess);
        walk_.order_second_guess(each, from_after.in(each.line), guess);
      }
    }
    read_guesses(first_read);
  }

  ridge through(std::size_t p, std::size_t q) const {
    return {{lines_[p].line, lines_[p].peak}, {lines_[q].line, lines_[q].peak}, walk_.length};
  }

  // A line moves to its peak, and stops once it has looked round there and seen only a way down.
  bool climbs_on(line& each, bool in_play) {
    if (level_.climbs > 0 && walk_.is_finished(each)) {
      ++level_.finished;
      return false;
    }
    if (level_.climbs > 0 && each.peak == each.centre) return in_play && !each.sloped;
    level_.has_moved = true;
    each.centre = each.peak;
    each.steps = 1;
    each.sloped = false;
    return in_play;
  }

  // False if the level is over. The reads that went into lines that are still climbing may be
  // wasted, and must stay within the patience.
  bool climb() {
    const std::size_t lines = climbers_.size();
    if (lines == 0) return false;
    const std::size_t allowed = patience_ / lines + tuning::first_climb;
    if (level_.reads_per_climber >= allowed) return false;
    ++level_.climbs;
    if (!std::exchange(level_.has_moved, false) || level_.width < tuning::wide_climb) {
      level_.width *= tuning::growth;
    }
    level_.width = std::max({level_.width, least_round_ / lines, tuning::first_climb});
    level_.width = std::min({level_.width, allowed - level_.reads_per_climber, walk_.length});
    level_.reads_per_climber += level_.width;
    for (line* each : climbers_) walk_.order_steps(*each, level_.width);
    walk_.read();
    return true;
  }

  void end_level() {
    const auto stuck = static_cast<double>(climbers_.size() + level_.finished);
    const auto lines = static_cast<double>(level_.lines);
    if (!std::exchange(is_first_level_, false) && lines > 0) {
      last_level_ = {static_cast<double>(walk_.known.reads() - level_.first_read), lines - stuck,
                     stuck / lines};
    }
    climbers_.clear();
    stride_ /= tuning::growth;
  }

  struct level {
    std::size_t lines = 0;
    std::uint64_t first_read = 0;
    std::size_t second_guesses = 0;
    std::size_t finished = 0;
    int climbs = 0;
    std::size_t width = 0;   // Of its last climb,
    bool has_moved = false;  // and whether that moved any line.
    std::size_t reads_per_climber = 0;
  };

  line_walk<View, Compare>& walk_;
  std::size_t least_round_;
  std::size_t patience_;
  std::span<line> lines_;
  std::size_t stride_ = 0;  // Between the places of this level's lines.
  bool is_first_level_ = false;
  level level_;
  yield last_level_;
  std::vector<line*> climbers_;
};

}  // namespace saddlepoint::detail
