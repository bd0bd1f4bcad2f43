// Guesses where each line has its peaks, from where its neighbours have theirs, and climbs there.
//
// Lines are taken coarse to fine, so that each *level* is a batch, and each of its lines lies
// between two *anchors* of the levels before. These are guesses at an order: no answer rests on
// them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "saddlepoint/detail/climbing/lattice.hpp"
#include "saddlepoint/detail/engine/climbers.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"
#include "saddlepoint/detail/engine/ridges.hpp"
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
  using value_type = value_t<View>;
  using line = walker<value_type>;

 public:
  explicit trace(line_walk<View, Compare>& walk)
      : walk_(walk),
        climbers_(walk.known, walk.of_rows),
        least_round_(walk.length / tuning::entries_per_least_round),
        patience_(tuning::patience * walk.length) {}

  const line_grid& across() const { return climbers_.across; }
  bool is_running() const { return stride_ != 0; }

  // Of the last level that ended. The first and the last line are no fair sample.
  const yield& last_level() const { return last_level_; }

  // In this trace, or if none is running in one of so many `lines`. Each takes a guess and a look
  // round it, on each ridge.
  std::size_t reads_left(std::size_t lines) const {
    const std::size_t look = 2 * climbers_.across.axes().size();
    if (!is_running()) return lines * (1 + look) * most_ridges_;
    const std::size_t search = flat_.size() * std::max(level_.width * tuning::growth, look);
    return (lines - lines / stride_) * (1 + look) * most_ridges_ + climbers_.all.size() * look +
           std::min(patience_, search);
  }

  // `lines` ascend, and stay in place until the trace ends. The first level is the two outermost.
  void start(std::span<line> lines, line_index guess) {
    lines_ = lines;
    peaks_.reset(lines.size());
    for (stride_ = 1; stride_ < lines.size() - 1;) stride_ *= tuning::growth;
    level_ = {.first_read = walk_.known.reads(), .is_first = true, .is_surveyed = true};
    std::vector<std::size_t> places{0};
    if (lines.size() > 1) places.push_back(lines.size() - 1);
    survey(places);
    ridges_ = {{guess, guess}};
    for (const std::size_t place : places) enter(place, 0, true);
  }

  // One round. A line is left alone once it is not `in_play`.
  template <class InPlay>
  void advance(InPlay in_play) {
    retire_climbers(in_play);
    // The climbs from what that search finds wait for each other, and so share their rounds.
    if ((climbers_.all.empty() || level_.width > 0) && search_flat_lines(in_play)) return;
    if (climbers_.all.empty()) {
      end_level();
      if (is_running()) start_level(in_play);
    }
    climbers_.advance(next_width(),
                      [this, note = walk_.noter()](const auto& each, cell at, const value_type& x) {
                        note(lines_[peaks_.place_of(each.tag)], at, x);
                      });
  }

 private:
  // Few climbs get wider rounds, which saves round trips.
  std::size_t next_width() const {
    if (!walk_.known.plan.batches()) return 1;
    const std::size_t probes = 2 * climbers_.across.axes().size() * climbers_.all.size();
    return std::max<std::size_t>(1, least_round_ / (probes + 1));
  }

  template <class InPlay>
  void start_level(InPlay in_play) {
    const std::size_t last = lines_.size() - 1;
    level_ = {.first_read = walk_.known.reads(),
              .is_surveyed = last / stride_ < tuning::surveys_per_ridge * most_ridges_};
    if (level_.is_surveyed) {
      std::vector<std::size_t> places;
      for (std::size_t k = stride_; k < last; k += stride_) {
        if (k / stride_ % tuning::growth != 0) places.push_back(k);
      }
      survey(places);
    }
    for (std::size_t before = 0, after = 0; before < last; before = after) {
      after = std::min(before + stride_ * tuning::growth, last);
      peaks_.join(before, after, climbers_.across, ridges_);
      const double width = lines_[after].line - lines_[before].line;
      for (std::size_t k = before + stride_; k < after; k += stride_)
        enter(k, (lines_[k].line - lines_[before].line) / width, in_play(lines_[k]));
    }
  }

  // Reads some lines at the points of a lattice, which shows ridges that their anchors lack.
  [[gnu::noinline]] void survey(const std::vector<std::size_t>& places) {
    if (!points_) {
      points_.emplace(climbers_.across,
                      std::clamp<std::size_t>(walk_.length / tuning::entries_per_surveyed_point, 2,
                                              tuning::most_surveyed_points));
    }
    const std::size_t length = points_->size();
    for (const std::size_t place : places) lines_[place].has_peak = false;
    surveyed_.clear();
    next_surveyed_ = 0;
    walk_.known.a.gather(
        places.size() * length,
        [&](std::size_t k) {
          return climbers_.cell_of(lines_[places[k / length]].line, (*points_)[k % length]);
        },
        [&, note = walk_.noter()](std::size_t k, cell at, const value_type& x) {
          note(lines_[places[k / length]], at, x);
          surveyed_.push_back(x);
        });
  }

  // Gives a line its peaks, at `share` of the way along each ridge. One that is out of play is
  // only an anchor, and is not read unless it has been surveyed.
  void enter(std::size_t place, double share, bool in_play) {
    level_.lines += in_play ? 1 : 0;
    if (level_.is_surveyed && take_up_survey(place)) return;
    lines_[place].has_peak = false;
    for (const ridge& along : ridges_) {
      const std::size_t guess = climbers_.across.between(along.first, along.last, share);
      const std::size_t handle = peaks_.add(place, guess);
      if (in_play) climbers_.start(lines_[place].line, guess, 1, handle);
    }
  }

  // False if it has shown no slope.
  [[gnu::noinline]] bool take_up_survey(std::size_t place) {
    const auto entries = surveyed_.cbegin() + static_cast<std::ptrdiff_t>(next_surveyed_);
    next_surveyed_ += points_->size();
    if (!lines_[place].sloped) return false;
    const std::size_t count = climbers_.start_at_peaks(lines_[place].line, *points_, entries);
    most_ridges_ = std::max(most_ridges_, count);
    for (auto& each : std::span(climbers_.all).last(count)) each.tag = peaks_.add(place, each.peak);
    return true;
  }

  template <class InPlay>
  void retire_climbers(InPlay in_play) {
    std::erase_if(climbers_.all, [&](const climber<value_type>& each) {
      const std::size_t place = peaks_.place_of(each.tag);
      line& owner = lines_[place];
      const bool contends = in_play(owner);
      if (!each.path.is_over() && (contends || level_.is_surveyed)) return false;
      peaks_.move(each.tag, each.peak);
      if (!contends) return true;
      if (!climbers_.worse(owner.height, *each.height)) owner.peak = each.peak;
      walk_.centre_on_peak(owner);
      if (!owner.sloped && each.tag == peaks_.first_of(place)) flat_.push_back(place);
      return true;
    });
  }

  // A line that shows no slope is searched outwards, and climbs from what that finds. Those reads
  // may be wasted, and must stay within the patience. False if it has read nothing.
  template <class InPlay>
  bool search_flat_lines(InPlay in_play) {
    std::erase_if(flat_, [&](std::size_t place) {
      line& each = lines_[place];
      level_.finished += walk_.is_finished(each) ? 1 : 0;
      const bool contends = in_play(each);
      if (each.peak != each.centre) {
        peaks_.move(peaks_.first_of(place), each.peak);
        if (contends)
          climbers_.start(each.line, each.peak, climbers_.across.distance(each.peak, each.centre),
                          peaks_.first_of(place));
      }
      return each.sloped || !contends;
    });
    const std::size_t allowed = flat_.empty() ? 0 : patience_ / flat_.size();
    if (level_.reads_per_line >= allowed) return false;
    level_.width =
        std::max({level_.width * tuning::growth, least_round_ / flat_.size(), tuning::growth});
    level_.width = std::min({level_.width, allowed - level_.reads_per_line, walk_.length});
    level_.reads_per_line += level_.width;
    for (const std::size_t place : flat_) walk_.order_steps(lines_[place], level_.width);
    walk_.read();
    return true;
  }

  void end_level() {
    const auto stuck = static_cast<double>(flat_.size() + level_.finished);
    const auto lines = static_cast<double>(level_.lines);
    if (!level_.is_first && lines > 0) {
      last_level_ = {static_cast<double>(walk_.known.reads() - level_.first_read), lines - stuck,
                     stuck / lines};
    }
    flat_.clear();
    stride_ /= tuning::growth;
  }

  struct level {
    std::uint64_t first_read = 0;
    bool is_first = false;
    bool is_surveyed = false;
    std::size_t lines = 0;  // That were in play.
    std::size_t finished = 0;
    std::size_t width = 0;           // Of the last search of flat lines,
    std::size_t reads_per_line = 0;  // and of all.
  };

  line_walk<View, Compare>& walk_;
  climbers<View, Compare> climbers_;
  std::size_t least_round_;
  std::size_t patience_;
  std::span<line> lines_;
  std::size_t stride_ = 0;  // Between the places of this level's lines.
  level level_;
  yield last_level_;
  peak_table peaks_;
  std::vector<ridge> ridges_;    // Between the two anchors in hand.
  std::size_t most_ridges_ = 1;  // That a survey has shown in one line.
  std::optional<lattice> points_;
  std::vector<value_type> surveyed_;
  std::size_t next_surveyed_ = 0;
  std::vector<std::size_t> flat_;
};

}  // namespace saddlepoint::detail
