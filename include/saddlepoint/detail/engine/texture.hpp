// Whether neighbouring cells tell anything about each other.
#pragma once

#include <cstddef>
#include <vector>

#include "saddlepoint/detail/engine/scattered.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"

namespace saddlepoint::detail {

// What some scattered triples of nearby cells have shown.
struct texture {
  std::size_t slopes = 0;   // Triples that rise or fall throughout,
  std::size_t zigzags = 0;  // whose middle stands out,
  std::size_t changes = 0;  // and whose middle differs from that of the next.
};

// The cells are a knight's move apart, so that noise which is constant along lines or diagonals
// shows too.
template <class View, class Compare>
[[gnu::noinline]] texture sample_texture(const View& a, Compare& less, std::size_t triples) {
  if (a.rows() < triples || a.cols() < triples) return {};
  std::vector<value_t<View>> seen;
  seen.reserve(3 * triples);
  const auto place = [triples, rows = a.rows() - 2, cols = a.cols() - 4](std::size_t k) {
    return cell{k / 3 * rows / triples + k % 3, scattered_position(k / 3 + 1, cols) + k % 3 * 2};
  };
  a.gather(3 * triples, place,
           [&](std::size_t, cell, const value_t<View>& x) { seen.push_back(x); });
  const auto compare = [&](std::size_t p, std::size_t q) {
    return less(seen[p], seen[q]) ? -1 : less(seen[q], seen[p]) ? 1 : 0;
  };
  texture shown;
  for (std::size_t middle = 1; middle < seen.size(); middle += 3) {
    const int bend = compare(middle, middle - 1) * compare(middle, middle + 1);
    shown.slopes += bend == -1 ? 1 : 0;
    shown.zigzags += bend == 1 ? 1 : 0;
    shown.changes += compare(middle, (middle + 3) % seen.size()) != 0 ? 1 : 0;
  }
  return shown;
}

// Then a climb has a slope to follow nearly everywhere. A caller who names several axes is
// believed, since short ones would look like noise.
template <class View, class Compare>
bool looks_smooth(const View& a, Compare less) {
  const options& settings = a.counter().settings();
  if (settings.row_axes.size() > 1 || settings.column_axes.size() > 1) return true;
  constexpr std::size_t triples = tuning::triples_before_guess;
  return sample_texture(a, less, triples).slopes + tuning::most_odd_triples >= triples;
}

// Steps and plateaus will do here, as long as the values vary.
template <class View, class Compare>
bool looks_ordered(const View& a, Compare less) {
  const texture shown = sample_texture(a, less, tuning::triples_before_scan);
  return shown.zigzags <= tuning::most_odd_triples && shown.changes >= tuning::least_changes;
}

}  // namespace saddlepoint::detail
