// Finds the lines of one side whose extreme is no worse than a *bar*, and refutes all the others.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"
#include "saddlepoint/detail/engine/standings.hpp"
#include "saddlepoint/detail/engine/trace.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A *contender* leaves when its bound is worse than the bar, or as a *winner* when all of it has
// been read. `advance` makes one move, so that two sides can take turns.
template <class View, class Compare>
class contest {
  using value_type = value_t<View>;
  using line = walker<value_type>;

 public:
  // With a `bar` the live lines contend, which must have been selected. Without, all lines do.
  contest(frontier<View, Compare>& known, bool of_rows, std::optional<value_type> bar)
      : walk_(known, of_rows),
        trace_(walk_),
        standings_(walk_.bounds, std::move(bar)),
        entrants_(walk_.count) {
    if (!standings_.keeps_record()) {
      entrants_.assign(of_rows ? known.live(row_axis{}) : known.live(column_axis{}));
    }
    most_reads_ = entry_count(entrants_.size(), walk_.length);
    if (whole_line_of_side()) open();
  }

  bool is_over() const { return lines_left() == 0; }
  bool has_winner() const { return standings_.has_winner(); }
  bool is_lost() const { return is_over() && !has_winner(); }
  const value_type& bar() const { return standings_.bar(); }
  std::size_t winner() const { return standings_.winner(); }
  std::vector<std::size_t> take_winners() { return standings_.take_winners(); }

  [[gnu::noinline]] forecast outlook() const {
    if (is_over()) return {};
    const yield& seen = has_walked() ? walked_ : trace_.last_level();
    const double likely =
        std::min(most_reads_, static_cast<double>(lines_left()) * seen.reads_per_line());
    return {most_reads_, likely, reads_if_ordered(likely), next_effort()};
  }

  [[gnu::noinline]] void advance() {
    switch (next_move()) {
      case move::open:
        open();
        break;
      case move::lead:
        read_leader();
        break;
      case move::cross:
        read_across();
        break;
      case move::start_trace:
        start_trace();
        break;
      case move::trace:
        trace_.advance([this](line& each) { return contends(each); });
        break;
      case move::walk:
        walk_on();
        break;
    }
    if (!trace_.is_running() && entrants_.empty()) drop_decided();
    if (standings_.keeps_record()) walk_.known.a.counter().note_candidate(walk_.of_rows, winner());
  }

 private:
  struct landmark {
    double line;
    std::size_t extreme;
  };

  enum class move { open, lead, cross, start_trace, trace, walk };

  move next_move() const {
    if (trace_.is_running()) return move::trace;
    const bool searches = due_ == move::walk || (due_ == move::lead && !standings_.seeks_winner());
    if (!searches) return due_;
    return contenders_.size() <= trace_below_ ? move::start_trace : move::walk;
  }

  std::size_t lines_left() const { return entrants_.size() + contenders_.size(); }
  bool has_walked() const { return walked_.reads > 0; }

  const std::optional<whole_line>& whole_line_of_side() const {
    return walk_.of_rows ? walk_.known.whole(row_axis{}) : walk_.known.whole(column_axis{});
  }

  // A part of a trace refutes few lines, so all that is left of it counts.
  effort next_effort() const {
    const move next = next_move();
    if (next == move::open || next == move::lead) return effort::of_reads(walk_.length);
    if (next == move::cross) return effort::of_walks(lines_left());
    if (next == move::walk) return effort::of_walks(lines_left() * next_width());
    return effort::of_walks(trace_.reads_left(lines_left()));
  }

  // In an ordered matrix, a cross, a trace and a lead end most contests. But order is no help in
  // listing winners, and it takes a refuted line to show that others may be refuted too.
  double reads_if_ordered(double likely) const {
    const bool lists = !standings_.seeks_winner();
    if (lists && lines_left() + standings_.winner_count() == walk_.count) return most_reads_;
    const std::size_t across = trace_.is_running() ? 0 : lines_left();
    const std::size_t lead = walk_.length / 2;  // In walks: a whole line is quicker to read.
    const auto reads = static_cast<double>(across + trace_.reads_left(lines_left()) + lead);
    return lists || has_walked() ? std::max(reads, likely) : reads;
  }

  // The first lead, unless a line has been read whole already. It often ends the contest, or the
  // contest then gives way, so the *entrants* get no state until the next move.
  [[gnu::noinline]] void open() {
    if (const auto guessed = walk_.known.guessed[walk_.of_rows ? 0 : 1];
        guessed && standings_.keeps_record()) {
      if (!whole_line_of_side() || whole_line_of_side()->line != *guessed) read_whole(*guessed);
    } else if (!whole_line_of_side()) {
      read_whole(walk_.of_rows ? walk_.known.bounds(row_axis{}).best_of(entrants_)
                               : walk_.known.bounds(column_axis{}).best_of(entrants_));
    }
    const whole_line first = *whole_line_of_side();
    guess_ = first.position;
    standings_.finish(first.line);
    entrants_.select(entrants_, [first, in_play = standings_.in_play()](std::size_t each) {
      return in_play(each) && each != first.line;
    });
    most_reads_ = entry_count(entrants_.size(), walk_.length);
    due_ = move::cross;
  }

  void admit_entrants() {
    const auto in_play = standings_.in_play();
    contenders_.reserve(entrants_.size());
    for (const line_index each : entrants_.items()) {
      if (in_play(each)) contenders_.emplace_back(walk_.bounds[each], each);
    }
    entrants_.clear();
  }

  // Decides a line if it can, and returns whether it is still a contender.
  bool contends(line& each) {
    if (each.is_decided) return false;
    if (walk_.is_finished(each)) standings_.finish(each.line);
    each.is_decided = walk_.is_finished(each) || !standings_.in_play()(each.line);
    return !each.is_decided;
  }

  [[gnu::noinline]] void drop_decided() {
    const std::size_t before = contenders_.size();
    for (bool bar_has_moved = true; bar_has_moved;) bar_has_moved = filter_contenders();
    if (has_walked()) walked_.resolved += static_cast<double>(before - contenders_.size());
  }

  // Also finds the *leader*: the first contender with the best bound. Returns whether the bar
  // moved.
  bool filter_contenders() {
    const auto in_play = standings_.in_play();
    const auto bounds = walk_.bounds;
    const std::size_t length = walk_.length;
    const value_type* best = nullptr;
    bool bar_has_moved = false;
    std::uint64_t unread = 0;
    auto kept = contenders_.begin();
    for (line& each : contenders_) {
      if (each.is_decided || !in_play(each.line)) continue;
      if (each.steps == length) [[unlikely]] {
        bar_has_moved |= standings_.finish(each.line);
        continue;
      }
      unread += length - each.steps;
      if (best == nullptr || bounds.worse(*best, bounds[each.line])) [[unlikely]] {
        best = &bounds[each.line];
        leader_ = static_cast<std::size_t>(kept - contenders_.begin());
      }
      if (&*kept != &each) *kept = std::move(each);
      ++kept;
    }
    contenders_.erase(kept, contenders_.end());
    most_reads_ = static_cast<double>(unread);
    return bar_has_moved;
  }

  // A leader that was worse than its bound is a *surprise*.
  void read_whole(line_index leader) {
    const value_type expected = walk_.bounds[leader];
    walk_.of_rows ? walk_.known.read_line(row_axis{}, leader)
                  : walk_.known.read_line(column_axis{}, leader);
    guess_ = whole_line_of_side()->position;
    if (walk_.bounds.worse(walk_.bounds[leader], expected))
      surprises_[surprise_count_++ % 2] = {static_cast<double>(leader), guess_};
  }

  // Leads are worth their cost while they may raise the bar. One that ties with it says otherwise.
  void read_leader() {
    line& leader = contenders_[leader_];
    read_whole(leader.line);
    leader.steps = static_cast<line_index>(walk_.length);
    const value_type& extreme = walk_.bounds[leader.line];
    is_bar_steady_ = !standings_.keeps_record() ||
                     (!walk_.bounds.worse(extreme, bar()) && !walk_.bounds.worse(bar(), extreme));
    if (has_walked() && is_bar_steady_) ++walks_per_leader_;
    walks_ = 0;
    const bool crosses =
        surprise_count_ <= tuning::crossed_surprises || std::has_single_bit(surprise_count_);
    due_ = crosses ? move::cross : move::walk;
  }

  // Where one line has its extreme, others often have theirs. Two surprises may mark a ridge that
  // is too narrow for a survey.
  void read_across() {
    if (!entrants_.empty()) admit_entrants();
    const auto [p, q] = surprises_;
    for (line& each : contenders_) {
      walk_.order_guess(each, guess_);
      if (surprise_count_ < 2) continue;
      const double share = (each.line - p.line) / (q.line - p.line);
      const std::size_t missed = trace_.across().between(p.extreme, q.extreme, share);
      if (missed != guess_) walk_.order_look(each, missed);
    }
    walk_.read();
    due_ = move::walk;
  }

  // The trace is tried again only after the contenders have halved.
  void start_trace() {
    trace_below_ = contenders_.size() / 2;
    trace_.start(contenders_, static_cast<line_index>(guess_));
    walked_ = {};
    due_ = move::lead;
  }

  // Doubles the reads per line, within O(m + n) cells. Where no batch is stored and no lead is
  // awaited, it goes on growing, since long runs are quicker to read.
  std::size_t next_width() const {
    const std::size_t doubled = std::max<std::size_t>(2 * width_, 1);
    const bool lists = !standings_.seeks_winner();
    if (lists && !walk_.known.plan.batches()) return doubled;
    const std::size_t cells = walk_.known.lines() + (lists ? tuning::spare_listing_reads : 0);
    const bool grows = is_bar_steady_ && !walk_.known.plan.batches();
    const std::size_t earned = grows ? contenders_.front().steps / tuning::growth : 0;
    return std::min(doubled,
                    std::max({cells / contenders_.size(), tuning::narrowest_walk, earned}));
  }

  void walk_on() {
    width_ = next_width();
    for (line& each : contenders_) walk_.order_steps(each, width_);
    walk_.read();
    walked_.reads += static_cast<double>(contenders_.size() * width_);
    walked_.stuck_share = 1;
    if (++walks_ >= walks_per_leader_) due_ = move::lead;
  }

  line_walk<View, Compare> walk_;
  trace<View, Compare> trace_;
  standings<value_type, Compare> standings_;
  line_list entrants_;
  std::vector<line> contenders_;
  std::size_t leader_ = 0;  // Its place among the contenders.
  double most_reads_ = 0;

  move due_ = move::open;                // A trace may take the place of a walk.
  std::size_t guess_ = 0;                // Where the last leader had its extreme.
  std::array<landmark, 2> surprises_{};  // The last two.
  std::size_t surprise_count_ = 0;
  bool is_bar_steady_ = true;  // The last leader gave no reason to expect a better one.
  std::size_t trace_below_ = max_engine_lines;
  std::size_t width_ = 0;  // Of the last walk.
  std::size_t walks_ = 0;  // Since the last leader.
  std::size_t walks_per_leader_ = 1;
  yield walked_;
};

}  // namespace saddlepoint::detail
