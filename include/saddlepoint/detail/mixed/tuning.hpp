// The mixed solver's constants, in the order in which docs/mixed.md meets them. None can make a
// bound untrue, since the bounds are computed afresh from the strategies.
#pragma once

#include <cstddef>

namespace saddlepoint::detail::mixed::tuning {

// The gap that counts as closed, as a share of the spread of the entries.
inline constexpr double default_tolerance = 1e-9;

// Entries are multiplied by this, so that no difference or gap overflows.
inline constexpr double headroom = 0.125;

// Up to so many cheap entries, one tableau of them all is quicker than choosing lines.
inline constexpr std::size_t most_small_entries = 1 << 15;

// In a stack, games of up to so many entries are solved four at a time, which fill the first cache.
inline constexpr std::size_t most_lock_step_entries = 400;

// The tableau's unit is the distance from maximin to minimax. A cost or a basic value that is
// negative by less than `rounding` counts as zero.
inline constexpr double rounding = 1e-12;
// Each pass of the simplex method adds about `first_perturbation` to the basic values, which breaks
// ties, and the next pass `perturbation_decay` times that, down to `rounding`.
inline constexpr double first_perturbation = 1e-8;
inline constexpr double perturbation_decay = 1e-2;
inline constexpr int most_passes = 8;
inline constexpr std::size_t most_pivots_per_line = 12;
// A smaller entry is not taken as a pivot for rebuilding a basis.
inline constexpr double least_rebuilding_pivot = 1e-9;
// A smaller probability is rounding error.
inline constexpr double dust = 1e-14;

// The tableau is built again when its unit is too large by this factor, and so many times when
// rounding has spoilt it.
inline constexpr double stale_unit = 1e3;
inline constexpr int most_repairs = 3;

// A round adds one line to each side. If the gap has not halved for `patient_rounds`, and the side
// has enough lines, it adds one for each `lines_per_reply` that the side has.
inline constexpr int patient_rounds = 3;
inline constexpr std::size_t enough_lines_in_memory = 8;
inline constexpr std::size_t enough_computed_lines = 48;
inline constexpr std::size_t lines_per_reply = 4;
// A game is rough while one in so many lines of the pool is played.
inline constexpr std::size_t pooled_per_played_line = 3;

// The first-order method takes over a matrix of at least `least_whole_entries` when the support has
// `least_large_support` lines and one for each `side_per_played_line` of the matrix's mean side.
inline constexpr std::size_t least_whole_entries = 50'000;
inline constexpr std::size_t least_large_support = 24;
inline constexpr double side_per_played_line = 24;

// Its steps fall short of the longest that are safe by this factor, after so many power iterations.
inline constexpr double step_safety = 0.92;
inline constexpr int power_iterations = 16;
// It restarts when its error has fallen to `sufficient_decay` of that at the last restart, when it
// has fallen to `necessary_decay` and rises again, or after `longest_epoch` of all iterations so
// far.
inline constexpr double sufficient_decay = 0.2;
inline constexpr double necessary_decay = 0.7;
inline constexpr double longest_epoch = 0.36;
// A product with a dense matrix is shared among threads from this size.
inline constexpr std::size_t least_threaded_bytes = 16 << 20;

// It hands over to the simplex method at this gap, in spreads and divided by the number of lines
// played, or after so many iterations for each of those lines. The tableau then gets the played
// lines and this share more.
inline constexpr double hand_over_gap = 1e-2;
inline constexpr std::size_t iterations_per_played_line = 6;
inline constexpr double spare_share = 0.1;
// A sparse matrix is handed over only with a support up to this, and otherwise has so many
// iterations.
inline constexpr std::size_t most_sparse_support = 1500;
inline constexpr std::size_t most_sparse_iterations = 200'000;

// Maximum entropy. Lines within `tie` of the value count as best replies. The barrier shrinks by
// `barrier_decay` at each full step down to `least_barrier`, and no step multiplies a probability
// by more than e to the `most_rise`. What is left below `entropy_dust` of the largest is a zero.
inline constexpr double tie = 1e-11;
inline constexpr double barrier_decay = 0.4;
inline constexpr double least_barrier = 1e-13;
inline constexpr double most_rise = 1.5;
inline constexpr int most_newton_steps = 600;
inline constexpr double entropy_dust = 1e-9;

}  // namespace saddlepoint::detail::mixed::tuning
