// The mixed solver's constants, in the order in which docs/solver.md meets them. None can make a
// bound untrue by more than rounding, since the bounds are computed afresh from the strategies.
#pragma once

#include <cstddef>

namespace saddlepoint::detail::mixed::tuning {

// The gap that counts as closed, as a share of the stake.
inline constexpr double default_tolerance = 1e-9;
// The rounding error of a sum, as a share of the size of its terms.
inline constexpr double noise = 0x1p-48;
// An offset of more than so many times the distance from maximin to minimax is taken off.
inline constexpr double most_offset = 0x1p10;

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
inline constexpr double least_rebuilding_pivot = 1e-11;
// A smaller probability is rounding error.
inline constexpr double dust = 1e-14;

// A local search starts from a lattice of so many lines a side, and gives up when a side plays more
// than `most_local_support`. As a guess for `solve` it gives up sooner, since it solves each pool
// afresh. It is then corrected from whole lines, and runs at most `most_guesses` times.
inline constexpr std::size_t local_lattice = 17;
inline constexpr std::size_t most_local_support = 64;
inline constexpr std::size_t most_guessed_support = 32;
inline constexpr int most_guesses = 4;
// Newton's method is given up after so many moves. At a corner it never settles.
inline constexpr int most_newton_moves = 8;
// So many single cells may be read to show that a game whose guess is mixed has no saddlepoint.
inline constexpr int most_refuting_reads = 8;
// A line must gain more than this share of the size of its entries.
inline constexpr double least_local_gain = noise / 4;

// The tableau is built again when its unit is too large by this factor.
inline constexpr double stale_unit = 1e3;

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
inline constexpr std::size_t iterations_per_played_line = 3;
inline constexpr double spare_share = 0.1;
// Its lines are of no use unless its gap is within this share of the stake, nor to the simplex
// method if they take a smaller pivot.
inline constexpr double telling_gap = 1e-2;
inline constexpr double least_sound_pivot = 1e-6;
// A sparse matrix goes to the simplex method only with a support up to this, and otherwise has at
// most so many iterations.
inline constexpr std::size_t most_sparse_support = 1500;
inline constexpr std::size_t most_sparse_iterations = 200'000;

// The interior-point method costs about as much as so many pivots, and so many more for each line
// of the shorter side. An iteration of the first-order method costs so many of a pivot's entries
// for each entry or line of a sparse matrix. Once the others have spent `share_before_all` of what
// the interior-point method needs for all lines, it gets them.
inline constexpr double pivots_per_interior_solve = 2000;
inline constexpr double pivots_per_interior_line = 3;
inline constexpr double pivot_entries_per_sparse_entry = 20;
inline constexpr double share_before_all = 0.25;

// It takes no cost for more than so many times the distance from maximin to minimax.
inline constexpr double greatest_cost = 1e60;
// Its steps go this share of the way to where a weight or a slack is 0. It stops after
// `patient_steps` that do not halve the complementarity, or once that is `blur` times the gap, or
// `crawling_blur` times if it does not halve.
inline constexpr double share_to_boundary = 0.99;
inline constexpr int patient_steps = 20;
inline constexpr int most_steps = 200;
inline constexpr double blur = 1e-6;
inline constexpr double crawling_blur = 0.25;
// The correction of a step is trusted in full from this share of the predicted one.
inline constexpr double trusted_share = 0.3;
// If it cannot tell which lines are played, it drops what it can of those with less than this share
// of the greatest probability.
inline constexpr double most_pruned = 1e-6;
// The normal equations take a matrix whose entries' squares sum to at most this.
inline constexpr double most_squared = 1e14;
// A step is refined so many times, or until it has this relative error.
inline constexpr int most_refinements = 3;
inline constexpr double step_accuracy = 1e-6;

// Choosing among optimal strategies. A line counts as a best reply within `tie` of the size of its
// entries and `tie_in_gaps` gaps.
inline constexpr double tie = 1e-11;
inline constexpr double tie_in_gaps = 1e4;
// A smaller probability may be a 0, and where lines differ by little more than rounding so may one
// below the second.
inline constexpr double least_sure_probability = 1e-9;
inline constexpr double least_resolved_probability = 1e-4;
// The lines that can be played are known when every indicator is so far from ½, and they close the
// gap to so many rounding errors.
inline constexpr double clear_indicator = 0.45;
inline constexpr double limit_in_roundings = 100;
// Probabilities of greatest entropy should be good to the first, and must be to the second.
inline constexpr double probability_error = 1e-10;
inline constexpr double loosest_probability = 1e-6;

// Once both sides have pooled so many lines, an oracle is first asked about a blend with this share
// of the best strategy so far. In a smaller game that only takes more calls.
inline constexpr std::size_t least_blended_pool = 16;
inline constexpr double kept_of_best = 0.8;

}  // namespace saddlepoint::detail::mixed::tuning
