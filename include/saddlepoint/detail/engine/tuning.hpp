// The engine's constants, in the order in which docs/engine.md meets them. None can change an
// answer, and the planner has those that choose a route.
#pragma once

#include <cstddef>
#include <cstdint>

namespace saddlepoint::detail::tuning {

// 2³² over the golden ratio. Its multiples spread evenly, and match no period of a matrix.
inline constexpr std::uint32_t golden_step = 0x9e3779b1;

// The factor for whatever grows step by step: the tilt after a stall, the reads of a strong line,
// the levels of a trace, a climb, a long walk, and the rounds of the row probe.
inline constexpr std::size_t growth = 4;

// A guess starts from a lattice with a cell for so many lines of the matrix, within these limits on
// each side. With batches, a round has one more probe in each direction for so many of those.
inline constexpr std::size_t lines_per_lattice_cell = 128;
inline constexpr std::size_t least_lattice = 5;
inline constexpr std::size_t most_lattice = 33;
inline constexpr std::size_t points_per_probe = 4;

// The budget of the sweeps, after which `linear` takes over. Few inputs use half of it.
inline constexpr int most_sweeps = 32;
inline constexpr std::uint64_t reads_per_line = 4;
inline constexpr std::uint64_t spare_reads = 64;

// First bounds. From this aspect ratio a matrix is thin. Its long lines are then ranked by a
// sample of so many entries each, but of one short line in so many at most.
inline constexpr std::size_t thin_ratio = 16;
inline constexpr std::size_t samples_per_long_line = 256;
inline constexpr std::size_t short_lines_per_sample = 8;

// The champions' game has one cell for so many live lines, and a few more. That is a small part of
// what a sweep reads.
inline constexpr std::size_t live_lines_per_game_cell = 48;
inline constexpr std::size_t least_game_cells = 4;

// The balancing cut is selected among this many times √(live lines) bounds.
inline constexpr std::size_t samples_per_root = 4;

// Without batches, a sweep takes this many active lines of each side at a time, so that a round
// stays in the cache. It looks through at least `least_draw` live lines for them.
inline constexpr std::size_t window = 512;
inline constexpr std::size_t least_draw = 128;

// Below this many reads, a round's fixed cost outweighs the reads that it may waste. With batches
// the fixed cost is a round trip, and the limit grows with the matrix.
inline constexpr std::size_t small_round = 16;
inline constexpr std::size_t lines_per_small_batch_read = 96;

// Lines are strong when over this share of them survive a round. In a sweep they then get more
// reads in the next, and a mop-up ends.
inline constexpr double strong_survival = 0.625;

// The last live line of a side is read whole, sparing the final check, if more than one in so many
// of the lines across are live.
inline constexpr std::size_t entries_per_whole_read = 16;

// Where the mop-up has `rounds_for_a_trial` rounds' worth of lines, one round tries a champion
// first. A champion that leaves under `crushing_survival` of those may be the saddle line, and is
// read whole.
inline constexpr std::size_t least_mop_up_round = 64;
inline constexpr std::size_t rounds_for_a_trial = 16;
inline constexpr double crushing_survival = 0.125;

// The final check of a line starts with a short round, since most false candidates fail early.
inline constexpr std::size_t first_check_round = 256;

// Tied lines are read against each other until a round leaves over this share of them.
inline constexpr double idle_survival = 0.875;

// A survey reads a line at so many points, but of one entry in so many at most. More than one
// peak in `points_per_ridge` is noise. A trace surveys so many lines for each ridge.
inline constexpr std::size_t most_surveyed_points = 128;
inline constexpr std::size_t entries_per_surveyed_point = 8;
inline constexpr std::size_t points_per_ridge = 4;
inline constexpr std::size_t surveys_per_ridge = 8;

// Peaks within one part in so many of a line count as one, since a little noise puts several on
// every broad crest.
inline constexpr std::size_t ridge_resolution = 32;

// Few climbs share a round of one entry in so many of a line, to save round trips.
inline constexpr std::size_t entries_per_least_round = 16;

// A level may spend so many lines' worth of reads on lines that show no slope. That finds a ridge
// one cell wide.
inline constexpr std::size_t patience = 3;

// A forecast counts this many more lines as resolved than were.
inline constexpr double assumed_resolved = 4;

// A walk scatters one entry in so many.
inline constexpr std::size_t entries_per_scattered_step = 32;

// A round of a walk reads at most m + n entries, and `spare_listing_reads` more once it only lists
// winners; or `narrowest_walk` of each line, if that is more.
inline constexpr std::size_t narrowest_walk = 8;
inline constexpr std::size_t spare_listing_reads = 65536;

// Without batches, a run of so many steps is read on its own.
inline constexpr std::size_t long_run = 32;

// After so many surprises the matrix is taken for noise, and leaders are seldom read across.
inline constexpr std::size_t crossed_surprises = 8;

// So many triples of cells are sampled before a guess, and before giving way to a scan. All but
// `most_odd_triples` must look right, and for the second `least_changes` must differ from the next.
inline constexpr std::size_t triples_before_guess = 8;
inline constexpr std::size_t triples_before_scan = 32;
inline constexpr std::size_t most_odd_triples = 1;
inline constexpr std::size_t least_changes = 8;

// With batches, a contest reads so many lines at a time, which bounds its memory.
inline constexpr std::size_t batched_window = 1 << 20;

// The row probe reads at most so many rows whole, and so many columns' worth of other entries. Its
// first round in a column has `first_probe_round` entries.
inline constexpr std::size_t most_probed_rows = 64;
inline constexpr std::size_t most_probed_columns = 3;
inline constexpr std::size_t first_probe_round = 16;

}  // namespace saddlepoint::detail::tuning
