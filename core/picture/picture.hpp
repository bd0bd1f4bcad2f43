// The layout of a plot, apart from how it is drawn. Its size is bounded, whatever the matrix.
// Positions count lines: line k reaches from k − ½ to k + ½.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/answers/description.hpp"
#include "core/answers/line_names.hpp"
#include "core/reading/read_log.hpp"

namespace saddlepoint::core {

inline constexpr std::size_t most_samples = 64;

/// The lines that a plot shows: equal blocks of them, each represented by the one in its middle.
indices sampled_lines(std::size_t lines, std::size_t most = most_samples);

struct tick {
  std::size_t line;
  std::string label;  ///< It is safe for a terminal.
};

struct stretch {
  double start;
  double size;
  double weight = 0;  ///< For a bar, the probability of its lines.
};

/// The rows, or the columns.
struct picture_side {
  std::size_t lines;
  std::size_t samples;
  std::vector<tick> ticks = {};
  /// Runs of marked lines, or bars if they have probabilities: one for each sample that is played.
  std::vector<stretch> marked = {};
};

struct picture {
  /// `sample` has the entries where the `sampled_lines` meet, row by row.
  picture(cell shape, std::size_t most, const std::vector<double>& sample, const marks& marked,
          const naming& names);

  /// If `is_sparse`, a full pass read only the stored entries.
  void show_reads(const read_log& log, std::uint64_t queries, bool is_sparse);

  picture_side rows;
  picture_side columns;

  std::vector<int> shades;          ///< For each sample, as `shading` has them.
  std::vector<std::string> values;  ///< For each sample, or none if they would not fit.
  std::string scale_legend;
  std::vector<std::string> scale_ends;  ///< The least value, the pivot and the greatest.
  std::string missing_legend;           ///< Empty unless a sample is NaN.

  bool has_bars;
  double longest_bar = 0;
  std::string marks_legend;  ///< Empty if no line is marked.

  std::vector<cell> reads;  ///< Without repeats.
  double lift = 0;          ///< How far up their dots move, out of the way of the values.
  std::string reads_legend;
};

/// At most nine characters.
std::string for_picture(double value);

}  // namespace saddlepoint::core
