// Climbs towards the worst entries of many lines of one side, a round at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "saddlepoint/detail/climbing/climb.hpp"
#include "saddlepoint/detail/climbing/lattice.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// One line may have several, one for each *ridge* that crosses it.
template <class T>
struct climber {
  climb path;
  line_index line;
  line_index peak;               // The worst entry that it has met,
  std::optional<T> height = {};  // and its value. Without one, it first reads where it stands.
  std::size_t tag = 0;           // For its owner.
};

template <class View, class Compare>
class climbers {
  using value_type = value_t<View>;

 public:
  using member = climber<value_type>;

  climbers(frontier<View, Compare>& known, bool of_rows)
      : across(grid_of(known.a, !of_rows)), known_(known), of_rows_(of_rows) {}

  const line_grid across;
  std::vector<member> all;

  bool worse(const value_type& x, const value_type& y) const {
    return of_rows_ ? known_.less(y, x) : known_.less(x, y);
  }
  cell cell_of(std::size_t line, std::size_t position) const {
    return of_rows_ ? cell{line, position} : cell{position, line};
  }

  void start(std::size_t line, std::size_t position, std::size_t reach, std::size_t tag) {
    all.push_back({climb::from(position, reach), static_cast<line_index>(line),
                   static_cast<line_index>(position), std::nullopt, tag});
  }

  // Starts from each local peak among the `entries` of a line at the points of a lattice, and
  // returns how many those are. Too many are taken for noise, and only the worst of them counts.
  [[gnu::noinline]] std::size_t start_at_peaks(
      std::size_t line, const lattice& points,
      typename std::vector<value_type>::const_iterator entries) {
    const auto above = [&](std::size_t p, std::size_t q) { return worse(entries[p], entries[q]); };
    const std::size_t first = all.size();
    std::size_t worst = 0;
    const auto start_in = [&](std::size_t place) {
      all.push_back({climb::within(points[place], points.spacing()), static_cast<line_index>(line),
                     static_cast<line_index>(points[place]), entries[place]});
    };
    for (std::size_t place = 1; place < points.size(); ++place) {
      if (above(place, worst)) worst = place;
    }
    start_in(worst);
    std::size_t crests = 0;
    for (std::size_t place = 0; place < points.size(); ++place) {
      const lattice::neighbours next = points.surroundings(place, points.size(), above);
      if (next.higher > 0 || next.lower == 0) continue;
      ++crests;
      const lattice::neighbours wider = points.surroundings(place, tuning::ridge_resolution, above);
      if (place != worst && wider.higher + wider.level == 0) start_in(place);
    }
    if (crests > std::max<std::size_t>(2, points.size() / tuning::points_per_ridge))
      all.erase(all.begin() + static_cast<std::ptrdiff_t>(first + 1), all.end());
    return all.size() - first;
  }

  // One round of each climb that is not over. `note(member, cell, entry)` sees every read.
  template <class Note>
  [[gnu::noinline]] void advance(std::size_t width, Note note) {
    const std::size_t window = known_.plan.batches() ? tuning::batched_window : tuning::window;
    for (std::size_t next = 0; next < all.size();) {
      probes_.clear();
      for (; next < all.size() && probes_.size() < window; ++next) order_probes(all[next], width);
      known_.a.gather(
          probes_.size(), [probes = probes_.data()](std::size_t k) { return probes[k].at; },
          [&, probes = probes_.data()](std::size_t k, cell at, const value_type& x) {
            member& each = *probes[k].owner;
            note(each, at, x);
            if (each.height && !worse(x, *each.height)) return;
            each.height = x;
            each.peak = static_cast<line_index>(of_rows_ ? at.column : at.row);
          });
      for (member* const each : moving_) each->path.move_to(each->peak, across, width);
      moving_.clear();
    }
  }

 private:
  struct probe {
    cell at;
    member* owner;
  };

  [[gnu::always_inline]] void order_probes(member& each, std::size_t width) {
    const auto add = [&](std::size_t position) {
      probes_.push_back({cell_of(each.line, position), &each});
    };
    if (!each.height) return add(each.peak);
    if (each.path.is_over()) return;
    each.path.for_each_probe(across, width, add);
    moving_.push_back(&each);
  }

  frontier<View, Compare>& known_;
  bool of_rows_;
  std::vector<probe> probes_;
  std::vector<member*> moving_;
};

}  // namespace saddlepoint::detail
