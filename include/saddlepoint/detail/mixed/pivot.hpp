// The inner loops of the simplex method.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"

namespace saddlepoint::detail::mixed::kernel {

inline constexpr std::size_t rows_per_tile = 4;

// A lane of the mask has all bits set, or none where `numbers` has 0.
[[gnu::always_inline]] inline void store_mask(double* mask, const wide<double>& numbers) {
  const wide<std::int64_t> bits = numbers == 0 ? wide<std::int64_t>{} : wide<std::int64_t>{} - 1;
  std::memcpy(mask, &bits, sizeof bits);
}

[[gnu::always_inline]] inline void keep_bits(wide<double>& numbers, const wide<double>& mask) {
  wide<std::int64_t> bits[2];
  std::memcpy(&bits[0], &numbers, sizeof numbers);
  std::memcpy(&bits[1], &mask, sizeof mask);
  bits[0] &= bits[1];
  std::memcpy(&numbers, &bits[0], sizeof numbers);
}

// A pass over a tableau whose rows are padded. Each row loses the entry where `kept` has no bits,
// and gains its `factor` times `pivot_row`. The squares of each column are added to `norms`.
struct elimination {
  std::size_t stride;
  const double* pivot_row;
  const double* kept;
  double* norms;

  [[gnu::always_inline]] void run(double* cells, const double* factors, std::size_t rows) const {
    for (std::size_t first = 0; first < rows; first += rows_per_band) {
      double* const band = cells + first * stride;
      const std::size_t count = std::min(rows_per_band, rows - first);
      std::size_t k = 0;
      for (; k + 4 * lanes<double> <= stride; k += 4 * lanes<double>)
        run_strip<4>(band, factors + first, count, k);
      const std::size_t left = (stride - k) / lanes<double>;
      if (left == 1) run_strip<1>(band, factors + first, count, k);
      if (left == 2) run_strip<2>(band, factors + first, count, k);
      if (left == 3) run_strip<3>(band, factors + first, count, k);
    }
  }

  // A band stays in the nearer caches while its strips are taken.
  static constexpr std::size_t rows_per_band = 32;

  // So many vectors from column k on. All but the cells stays in registers.
  template <std::size_t Width>
  [[gnu::always_inline]] void run_strip(double* cells, const double* factors, std::size_t rows,
                                        std::size_t k) const {
    wide<double> pivots[Width];
    wide<double> masks[Width];
    wide<double> sums[Width];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) {
      load(pivots[v], pivot_row + k + v * lanes<double>);
      load(masks[v], kept + k + v * lanes<double>);
      load(sums[v], norms + k + v * lanes<double>);
    }
    cells += k;
    for (std::size_t r = 0; r < rows; ++r, cells += stride) {
      const double factor = factors[r];
#pragma GCC unroll 4
      for (std::size_t v = 0; v < Width; ++v) {
        wide<double> entries;
        load(entries, cells + v * lanes<double>);
        keep_bits(entries, masks[v]);
        entries += factor * pivots[v];
        store(cells + v * lanes<double>, entries);
        sums[v] += entries * entries;
      }
    }
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) store(norms + k + v * lanes<double>, sums[v]);
  }
};

// Gives `norms` 1 plus the sum of the squares of each column.
[[gnu::always_inline]] inline void sum_squares(const double* cells, std::size_t rows,
                                               std::size_t stride, double* norms) {
  for (std::size_t first = 0; first < rows;
       first += rows_per_tile, cells += rows_per_tile * stride) {
    for (std::size_t k = 0; k < stride; k += lanes<double>) {
      wide<double> norm = wide<double>{} + 1;
      if (first != 0) load(norm, norms + k);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < rows_per_tile; ++r) {
        wide<double> entries;
        load(entries, cells + r * stride + k);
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
  const wide<std::int64_t> all_score_bits = wide<std::int64_t>{} + ~place_bits;
  wide<std::int64_t> score_bits = places == 0 ? places : all_score_bits;
  wide<double> best{};
  for (std::size_t k = 0; k < count; k += lanes<double>, places += std::int64_t{lanes<double>}) {
    wide<double> scores;
    wide<std::int64_t> bits;
    score(k, scores);
    std::memcpy(&bits, &scores, sizeof bits);
    bits = (bits & score_bits) | places;
    score_bits = all_score_bits;
    std::memcpy(&scores, &bits, sizeof bits);
    keep<true>(best, scores);
  }
  const auto winner = std::bit_cast<std::int64_t>(extreme_of_lanes<true>(best));
  return winner > place_bits ? static_cast<std::size_t>(winner & place_bits) : 0;
}

}  // namespace saddlepoint::detail::mixed::kernel
