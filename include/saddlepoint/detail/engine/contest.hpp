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
#include "saddlepoint/detail/engine/ridge.hpp"
#include "saddlepoint/detail/engine/trace.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// A *contender* leaves when its bound is worse than the bar, or as a *winner* when all of it has
// been read. `advance` makes one move, of O(m + n) reads, so that two sides can take turns.
template <class View, class Compare>
class contest {
  using value_type = value_t<View>;
  using line = walker<value_type>;

 public:
  // With a `bar`, every line that reaches it wins. Without, each winner sets the bar and replaces
  // the last, so the one that is left is the first line whose extreme is best.
  contest(frontier<View, Compare>& known, bool of_rows, const line_list& lines,
          std::optional<value_type> bar)
      : walk_(known, of_rows), trace_(walk_), bar_(std::move(bar)), keeps_record_(!bar_) {
    const auto& whole = whole_line_of_side();
    if (whole) {
      guess_ = whole->position;
      if (in_play(whole->line)) crown(whole->line);
      next_ = move::cross;
    }
    contenders_.reserve(lines.size());
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const line_index each = lines[k];
      if (in_play(each) && !(whole && whole->line == each)) {
        contenders_.push_back({walk_.bounds[each], each});
      }
    }
    drop_decided();
  }

  bool is_over() const { return contenders_.empty(); }
  bool has_winner() const { return !winners_.empty(); }
  bool is_lost() const { return is_over() && !has_winner(); }
  const value_type& bar() const { return *bar_; }
  std::size_t winner() const { return winners_.front(); }

  std::vector<std::size_t> take_winners() {
    std::sort(winners_.data(), winners_.data() + winners_.size());
    return std::move(winners_);
  }

  forecast outlook() const {
    if (walked_.reads == 0 && trace_.is_lost())
      return {most_reads_, tuning::noise_share * most_reads_};
    const yield& seen = walked_.reads == 0 ? trace_.last_level() : walked_;
    const double likely = static_cast<double>(contenders_.size()) * seen.reads_per_line();
    return {most_reads_, std::min(most_reads_, likely)};
  }

  [[gnu::noinline]] void advance() {
    if (trace_.is_running()) {
      trace_.advance([this](line& each) { return contends(each); });
    } else if (next_ == move::lead && seeks_winner()) {
      read_leader();
    } else if (next_ == move::cross) {
      read_across();
    } else if (traces_ < tuning::most_traces && contenders_.size() <= trace_below_) {
      start_trace();
    } else {
      walk_on();
    }
    if (!trace_.is_running()) drop_decided();
  }

 private:
  enum class move { lead, cross, search };

  const std::optional<whole_line>& whole_line_of_side() const {
    return walk_.of_rows ? walk_.known.whole(row_axis{}) : walk_.known.whole(column_axis{});
  }

  bool seeks_winner() const { return keeps_record_ || !has_winner(); }

  bool in_play(std::size_t each) const {
    if (!bar_) return true;
    const value_type& bound = walk_.bounds[each];
    return keeps_record_ && each > winner() ? walk_.worse(*bar_, bound)
                                            : !walk_.worse(bound, *bar_);
  }

  void crown(std::size_t each) {
    if (keeps_record_) {
      bar_ = walk_.bounds[each];
      winners_.clear();
    }
    winners_.push_back(each);
    ++crowned_;
  }

  // Decides a line if it can, and returns whether it is still a contender.
  bool contends(line& each) {
    if (each.is_decided) return false;
    const bool is_in_play = in_play(each.line);
    each.is_decided = !is_in_play || walk_.is_finished(each);
    if (each.is_decided && is_in_play) crown(each.line);
    return !each.is_decided;
  }

  // Also finds the *leader*: the first contender with the best bound.
  [[gnu::noinline]] void drop_decided() {
    const std::size_t before = contenders_.size();
    std::uint64_t unread = 0;
    for (bool bar_has_moved = true; bar_has_moved;) {
      const std::size_t crowned = crowned_;
      std::size_t kept = 0;
      unread = leader_ = 0;
      for (line& each : contenders_) {
        if (!contends(each)) continue;
        unread += walk_.length - each.steps;
        line& moved = contenders_[kept];
        if (&moved != &each) moved = std::move(each);
        if (walk_.worse(walk_.bounds[contenders_[leader_].line], walk_.bounds[moved.line]))
          leader_ = kept;
        ++kept;
      }
      while (contenders_.size() > kept) contenders_.pop_back();
      bar_has_moved = keeps_record_ && crowned_ != crowned;
    }
    most_reads_ = static_cast<double>(unread);
    if (walked_.reads > 0) walked_.resolved += static_cast<double>(before - contenders_.size());
  }

  // If it wins, the bar may rise.
  void read_leader() {
    line* const leader = &contenders_[leader_];
    const value_type expected = walk_.bounds[leader->line];
    walk_.of_rows ? walk_.known.read_line(row_axis{}, leader->line)
                  : walk_.known.read_line(column_axis{}, leader->line);
    leader->steps = static_cast<line_index>(walk_.length);
    guess_ = whole_line_of_side()->position;
    if (walk_.worse(walk_.bounds[leader->line], expected)) {
      surprises_[surprise_count_++ % 2] = {leader->line, static_cast<line_index>(guess_)};
    }
    if (walked_.reads > 0 && !keeps_record_) ++walks_per_leader_;
    walks_ = 0;
    const bool crosses =
        surprise_count_ <= tuning::crossed_surprises || std::has_single_bit(surprise_count_);
    next_ = crosses ? move::cross : move::search;
  }

  // Where one line has its extreme, others often have theirs. A leader that was worse than its
  // bound is a *surprise*, and two of those may mark a ridge that the trace missed.
  void read_across() {
    const ridge missed(surprises_[0], surprises_[1], walk_.length);
    for (line& each : contenders_) {
      walk_.order_guess(each, guess_);
      if (surprise_count_ >= 2) walk_.order_second_guess(each, missed.in(each.line), guess_);
    }
    walk_.read();
    next_ = move::search;
  }

  // The trace is tried again only after the contenders have halved.
  void start_trace() {
    ++traces_;
    trace_below_ = contenders_.size() / 2;
    trace_.start(contenders_, guess_);
    walked_ = {};
    next_ = move::lead;
  }

  // Doubles the reads per line, but keeps a round within O(m + n) cells.
  void walk_on() {
    const std::size_t lines = contenders_.size();
    const std::size_t spare =
        seeks_winner() ? tuning::spare_walk_reads : tuning::spare_listing_reads;
    const std::size_t room =
        std::max((walk_.known.lines() + spare) / lines, tuning::narrowest_walk);
    width_ = std::min(
        room, std::max(2 * width_, walk_.length / tuning::entries_per_first_walk / lines + 1));
    for (line& each : contenders_) walk_.order_steps(each, width_);
    walk_.read();
    walked_.reads += static_cast<double>(lines * width_);
    walked_.stuck_share = 1;
    if (++walks_ >= walks_per_leader_) next_ = move::lead;
  }

  line_walk<View, Compare> walk_;
  trace<View, Compare> trace_;
  std::optional<value_type> bar_;
  bool keeps_record_;
  std::vector<line> contenders_;
  std::vector<std::size_t> winners_;
  std::size_t crowned_ = 0;
  std::size_t leader_ = 0;  // Its place among the contenders.
  double most_reads_ = 0;

  move next_ = move::lead;
  std::size_t guess_ = 0;                // Where the last leader had its extreme.
  std::array<landmark, 2> surprises_{};  // The last two.
  std::size_t surprise_count_ = 0;
  int traces_ = 0;
  std::size_t trace_below_ = max_engine_lines;
  std::size_t width_ = 0;
  std::size_t walks_ = 0;             // Since the last leader.
  std::size_t walks_per_leader_ = 1;  // It grows, unless there is a record to improve.
  yield walked_;
};

// Plays one contest to its end, or two in turn. False if they give way to a scan. The search
// began when the meter stood at `start`.
template <class View, class Compare>
bool play_out(frontier<View, Compare>& known, std::uint64_t start, contest<View, Compare>& first,
              contest<View, Compare>* second = nullptr) {
  const auto second_is_open = [&] { return second != nullptr && !second->is_over(); };
  while (!first.is_over() || second_is_open()) {
    const forecast rest =
        first.outlook().and_then(second_is_open() ? second->outlook() : forecast{});
    if (known.plan.gives_way(known.reads() - start, rest)) return false;
    if (!first.is_over()) first.advance();
    if (second_is_open()) second->advance();
  }
  return true;
}

}  // namespace saddlepoint::detail
