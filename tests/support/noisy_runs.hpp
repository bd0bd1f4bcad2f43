// Puts the noisy games to the library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "noisy_games.hpp"
#include "saddlepoint/noisy.hpp"

namespace noisy_games {

namespace noisy = saddlepoint::detail::noisy;

inline constexpr double tolerance = 0.02;
inline constexpr double risk = 0.05;

inline saddlepoint::noise noise_of(const game& a) {
  return a.sigma() > 0 ? saddlepoint::noise::with_sigma(a.sigma())
                       : saddlepoint::noise::between(0, 1);
}

inline auto sampled(const game& a) {
  const auto sampler = [&a](std::size_t i, std::size_t j, std::uint32_t seed) {
    return a.sample(i, j, seed);
  };
  return saddlepoint::noisy_matrix(a.rows(), a.cols(), sampler, noise_of(a));
}

inline double true_gap(const game& a, const saddlepoint::solution<>& s) {
  return a.worst(true, s.rows, s.row_probabilities) +
         a.worst(false, s.columns, s.column_probabilities);
}

// The claim that `row` is safest, with the worst cell of every rival.
inline noisy::claim claim_of_row(const game& a, std::size_t row, noisy::sample_table& table) {
  noisy::claim made{{noisy::pure(row), {}},
                    {noisy::replies{0, {1}, {}}, noisy::replies_to(noisy::pure(row), 1, table)}};
  for (std::size_t i = 0; i < a.rows(); ++i) {
    std::size_t worst = 0;
    for (std::size_t j = 1; j < a.cols(); ++j) worst = a(i, j) > a(i, worst) ? j : worst;
    if (i != row) made.lists[0].cells.push_back(table.index_of({i, worst}));
  }
  return made;
}

// The samples that a first attempt takes to prove a claim, with no search and no giving up, unless
// that is more than `most`.
inline std::optional<double> samples_to_prove(const game& a, const noisy::claim& made,
                                              noisy::sample_table& table, std::uint64_t seed,
                                              double within, double most) {
  const noisy::units scale(noise_of(a), false);
  within /= scale.size();
  noisy::trial rows(made.lists[0], table, within, risk / 4);
  noisy::trial columns(made.lists[1], table, within, risk / 4);
  seed <<= 32;
  while (!race(made, noisy::outlook(made, table), within, {&rows, &columns})) {
    for (const noisy::tally_index k : table.ordered()) {
      const auto [i, j] = table[k].place;
      for (auto left = static_cast<std::uint64_t>(table[k].fresh.count); left > 0; --left) {
        const double x = scale.of_sample(a.sample(i, j, seed++));
        table.deliver(k, x, x * x);
      }
    }
    rows.take_samples();
    columns.take_samples();
    table.close_round();
    if (table.samples() > most) return std::nullopt;
  }
  return table.samples();
}

}  // namespace noisy_games
