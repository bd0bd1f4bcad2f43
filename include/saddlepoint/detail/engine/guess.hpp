// Guesses the safest line of a side from a few hundred entries, by two nested climbs: the inner
// finds the worst entry of a line, and the outer the line where that is best. In a matrix with a
// strict saddlepoint, that entry is it. No answer rests on a guess.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/climbing/climb.hpp"
#include "saddlepoint/detail/climbing/lattice.hpp"
#include "saddlepoint/detail/engine/climbers.hpp"
#include "saddlepoint/detail/engine/cut.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// What a cell is among its neighbours in its row and its column.
enum class local_saddlepoint { none, tied, strict };

template <class T>
struct guess {
  entry<T> worst;  // Of the line that was guessed.
  local_saddlepoint kind;
};

template <class View, class Compare>
class guesser {
  using value_type = value_t<View>;
  using member = climber<value_type>;

 public:
  guesser(frontier<View, Compare>& known, bool of_rows)
      : known_(known),
        of_rows_(of_rows),
        own_(grid_of(known.a, of_rows)),
        inner_(known, of_rows),
        points_(std::clamp(floor_root(known.lines() / tuning::lines_per_lattice_cell + 1),
                           tuning::least_lattice, tuning::most_lattice)),
        width_(known.plan.batches() ? points_ / tuning::points_per_probe + 2 : 1) {}

  // Nothing if it would read more than `most_reads`, give or take a round.
  [[gnu::noinline]] std::optional<guess<value_type>> run(std::uint64_t most_reads) {
    last_read_ = known_.reads() + most_reads;
    const std::size_t spacing = start_in_lattice();
    if (!climb_lines()) return std::nullopt;
    const std::size_t width = width_for(own_);
    for (climb outer = climb::from(best().line, spacing); !outer.is_over();) {
      // Where values are rounded, a climb that began with single steps would see no slope.
      const std::size_t reach =
          1 + (outer.step(width) - 1) * inner_.across.longest() / own_.longest();
      outer.for_each_probe(own_, width, [&](std::size_t line) {
        for (const member& ridge : ridges_) inner_.start(line, ridge.peak, reach, 0);
      });
      if (!climb_lines()) return std::nullopt;
      outer.move_to(best().line, own_, width);
    }
    const cell at = inner_.cell_of(best().line, best().peak);
    return guess<value_type>{{at.row, at.column, *best().height}, kind_of_best()};
  }

 private:
  const member& best() const { return ridges_[highest_]; }
  std::size_t width_for(const line_grid& grid) const {
    return (width_ - 1) / grid.axes().size() + 1;
  }

  // Starts on the safest line of a small game. Returns the distance between the lines of that.
  std::size_t start_in_lattice() {
    const lattice lines(own_, points_);
    const lattice positions(inner_.across, points_);
    const std::size_t length = positions.size();
    std::vector<value_type> entries;
    entries.reserve(lines.size() * length);
    known_.a.gather(
        lines.size() * length,
        [&](std::size_t k) { return inner_.cell_of(lines[k / length], positions[k % length]); },
        [&](std::size_t, cell, const value_type& x) { entries.push_back(x); });
    std::size_t safest = 0;
    for (std::size_t first = 0; first < entries.size(); first += length) {
      std::size_t worst = first;
      for (std::size_t k = first + 1; k < first + length; ++k) {
        if (inner_.worse(entries[k], entries[worst])) worst = k;
      }
      if (first == 0 || inner_.worse(entries[safest], entries[worst])) safest = worst;
    }
    note_candidate(lines[safest / length], positions[safest % length]);
    inner_.start_at_peaks(lines[safest / length], positions,
                          entries.cbegin() + static_cast<std::ptrdiff_t>(safest / length * length));
    return lines.spacing();
  }

  // Takes the climbs to their ends, and keeps the best line. One is dropped as soon as it shows an
  // entry that is no better than the worst of the best so far. False if the reads run out.
  bool climb_lines() {
    std::vector<member>& all = inner_.all;
    while (std::ranges::any_of(all, [](const member& each) { return !each.path.is_over(); })) {
      if (known_.reads() + all.size() > last_read_) return false;
      inner_.advance(width_for(inner_.across), [](const member&, cell, const value_type&) {});
      std::size_t kept = 0;
      for (std::size_t first = 0, end = 0; first < all.size(); first = end) {
        std::size_t highest = first;
        bool is_over = true;
        for (; end < all.size() && all[end].line == all[first].line; ++end) {
          if (inner_.worse(*all[end].height, *all[highest].height)) highest = end;
          is_over = is_over && all[end].path.is_over();
        }
        if (!ridges_.empty() && !inner_.worse(*best().height, *all[highest].height)) continue;
        if (is_over) {
          ridges_.assign(all.data() + first, all.data() + end);
          highest_ = highest - first;
          note_candidate(best().line, best().peak);
          continue;
        }
        for (std::size_t k = first; k < end; ++k) std::swap(all[kept++], all[k]);
      }
      all.erase(all.begin() + static_cast<std::ptrdiff_t>(kept), all.end());
    }
    return true;
  }

  void note_candidate(std::size_t line, std::size_t position) {
    known_.a.counter().note_candidate(of_rows_, line);
    if (of_rows_) known_.a.counter().note_candidate(false, position);
  }

  local_saddlepoint kind_of_best() {
    const member& top = best();
    std::vector<cell> cells;
    climb::from(top.peak, 1).for_each_probe(inner_.across, 1, [&](std::size_t position) {
      cells.push_back(inner_.cell_of(top.line, position));
    });
    const std::size_t along = cells.size();
    climb::from(top.line, 1).for_each_probe(own_, 1, [&](std::size_t line) {
      cells.push_back(inner_.cell_of(line, top.peak));
    });
    local_saddlepoint kind = local_saddlepoint::strict;
    known_.a.gather(
        cells.size(), [&](std::size_t k) { return cells[k]; },
        [&](std::size_t k, cell, const value_type& x) {
          const value_type& better = k < along ? x : *top.height;
          const value_type& worse = k < along ? *top.height : x;
          if (inner_.worse(worse, better)) return;
          kind = std::min(kind, inner_.worse(better, worse) ? local_saddlepoint::none
                                                            : local_saddlepoint::tied);
        });
    return kind;
  }

  frontier<View, Compare>& known_;
  bool of_rows_;
  line_grid own_;
  climbers<View, Compare> inner_;
  std::size_t points_;  // Of each side, in the lattice.
  std::size_t width_;
  std::uint64_t last_read_ = 0;
  std::vector<member> ridges_;  // Of the best line so far.
  std::size_t highest_ = 0;
};

}  // namespace saddlepoint::detail
