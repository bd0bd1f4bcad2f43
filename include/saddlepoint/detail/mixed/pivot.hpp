// The inner loops of the simplex method.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"

namespace saddlepoint::detail::mixed::kernel {

inline constexpr std::size_t rows_per_tile = 4;

// One pass over a tableau whose sides are padded: each row gains its
// `factor` times `pivot_row`. It also gives `norms` 1 plus the sum of the squares of each column.
[[gnu::always_inline]] inline void eliminate(double* cells, std::size_t rows, std::size_t stride,
                                             const double* factors, const double* pivot_row,
                                             double* norms) {
  for (std::size_t first = 0; first < rows;
       first += rows_per_tile, cells += rows_per_tile * stride) {
    wide<double> factor[rows_per_tile];
#pragma GCC unroll 4
    for (std::size_t r = 0; r < rows_per_tile; ++r) factor[r] = factors[first + r] - wide<double>{};
    for (std::size_t k = 0; k < stride; k += lanes<double>) {
      wide<double> pivots;
      wide<double> norm = wide<double>{} + 1;
      load(pivots, pivot_row + k);
      if (first != 0) load(norm, norms + k);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < rows_per_tile; ++r) {
        wide<double> entries;
        load(entries, cells + r * stride + k);
        entries += factor[r] * pivots;
        store(cells + r * stride + k, entries);
        norm += entries * entries;
      }
      store(norms + k, norm);
    }
  }
}

// The entering variable has the steepest edge.
struct steepness {
  const double* costs;
  const double* norms;

  [[gnu::always_inline]] void operator()(std::size_t first, wide<double>& scores) const {
    wide<double> cost;
    wide<double> norm;
    load(cost, costs + first);
    load(norm, norms + first);
    scores = cost < -tuning::rounding ? cost * cost / norm : wide<double>{};
  }
};

// The leaving variable reaches zero first. `rounding` makes a large pivot win a near tie.
struct urgency {
  const double* slopes;
  const double* values;

  [[gnu::always_inline]] void operator()(std::size_t first, wide<double>& scores) const {
    wide<double> slope;
    wide<double> value;
    load(slope, slopes + first);
    load(value, values + first);
    scores = -slope / (value + tuning::rounding);
  }
};

// The place from 1 on of the greatest positive score, or 0 if there is none. `score(k, out)` gives
// a vector of them. A place rides in the low bits of its score, so there is no branch, and scores
// that agree in their first 32 bits tie.
inline constexpr std::size_t most_scores = 1 << 20;

template <class Score>
[[gnu::always_inline]] inline std::size_t best_place(std::size_t count, Score score) {
  constexpr auto place_bits = static_cast<std::int64_t>(most_scores - 1);
  wide<std::int64_t> places{};
#ifdef __GNUC__
  places = wide<std::int64_t>{0, 1, 2, 3};
#endif
  wide<double> best{};
  for (std::size_t k = 0; k < count; k += lanes<double>, places += std::int64_t{lanes<double>}) {
    wide<double> scores;
    wide<std::int64_t> bits;
    score(k, scores);
    std::memcpy(&bits, &scores, sizeof bits);
    bits = places == 0 ? places : (bits & ~place_bits) | places;
    std::memcpy(&scores, &bits, sizeof bits);
    keep<true>(best, scores);
  }
#ifdef __GNUC__
  const auto winner = std::bit_cast<std::int64_t>(extreme_lane<true, double>(best));
#else
  const auto winner = std::bit_cast<std::int64_t>(best);
#endif
  return winner > place_bits ? static_cast<std::size_t>(winner & place_bits) : 0;
}

}  // namespace saddlepoint::detail::mixed::kernel
