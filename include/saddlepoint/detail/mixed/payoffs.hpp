// A game as the mixed solver sees it. docs/solver.md has the vocabulary.
//
// *Side* 0 is the rows and side 1 the columns. Each player minimises their *cost*, and the columns'
// cost is minus the rows', so code written for one side serves both.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

using side = std::size_t;
inline constexpr std::array<side, 2> sides{0, 1};
constexpr side other(side own) { return 1 - own; }

template <class T>
using both = std::array<T, 2>;

constexpr cell cell_of(side own, std::size_t line, std::size_t position) {
  return own == 0 ? cell{line, position} : cell{position, line};
}

using numbers = std::vector<double>;
using line_set = std::vector<std::size_t>;

struct strategy {
  line_set lines;
  numbers probabilities;
  double worst = infinity;  // Its cost against the best reply. The two sides' add up to the *gap*.

  double likeliest() const { return extent_of(probabilities.data(), lines.size()).greatest; }

  std::size_t likeliest_line() const {
    return lines[std::ranges::max_element(probabilities) - probabilities.begin()];
  }

  // From its *exposure*: what it costs against each reply.
  void set_worst(const numbers& exposure) {
    worst = lines.empty() ? infinity : extent_of(exposure.data(), exposure.size()).greatest;
  }
};

// The cost against the best reply, if each sum is off by so much of the size of its terms.
inline double worst_with_error(const numbers& exposure, const numbers& sizes, double error) {
  double worst = -infinity;
  for (std::size_t reply = 0; reply < sizes.size(); ++reply)
    keep<true>(worst, exposure[reply] + error * sizes[reply]);
  return worst;
}

// Scales the `weights` of some lines to a sum of 1. Without a positive and finite sum it has no
// lines.
inline strategy strategy_of(const line_set& lines, numbers& weights) {
  double sum = 0;
  for (const double each : weights) sum += each;
  strategy played;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    weights[k] = sum > 0 && sum < infinity ? weights[k] / sum : 0;
    if (weights[k] == 0) continue;
    played.lines.push_back(lines[k]);
    played.probabilities.push_back(weights[k]);
  }
  return played;
}

// Below this, a whole number and its neighbours are doubles.
inline constexpr double least_inexact = 0x1p52;

// From entries to the rows' costs, and back. Entries that doubles cannot hold count from an
// *origin* near the value, so a large common offset takes no digits.
struct cost_scale {
  double factor;
  double origin = 0;

  explicit cost_scale(bool maximise) : factor(maximise ? -tuning::headroom : tuning::headroom) {}

  double cost(double entry) const { return factor * entry - factor * origin; }
  double entry(double cost) const { return (cost + factor * origin) / factor; }

  // An origin that is a penalty has taken the digits of the entries near the value.
  bool suits(double value) const {
    return std::abs(origin) <= tuning::most_offset * std::abs(value);
  }

  // Exact up to the one rounding of the result, however large the entries.
  template <std::integral T>
  double cost(T entry, T exact_origin) const {
    const auto distance = [](T high, T low) {
      return static_cast<double>(static_cast<std::uint64_t>(high) -
                                 static_cast<std::uint64_t>(low));
    };
    return factor *
           (entry < exact_origin ? -distance(exact_origin, entry) : distance(entry, exact_origin));
  }
};

// A solution without its strategies.
struct bounded_value {
  double value;
  double lower;
  double upper;
};

template <class Number>
solution<Number> pure_solution(cell at, const Number& value) {
  return {value, value, value, {at.row}, {Number(1)}, {at.column}, {Number(1)}};
}

// A read may throw this, to end the solver with what it has.
struct queries_spent {
  std::uint64_t queries;
};

// All reads give the rows' costs, and throw `nan_error`.
class payoffs {
 public:
  struct facts {
    both<std::size_t> lines;
    bool is_dear = false;  // No entry may be read twice, or without need.
    bool is_in_memory = false;
    bool is_sparse = false;
    side contiguous = 0;  // In memory: the side whose lines are quick to read.
    std::size_t cells_per_call = 256;
  };

  payoffs(const facts& given, bool maximise) : about(given), scale(maximise) {}
  payoffs(const payoffs&) = delete;
  payoffs& operator=(const payoffs&) = delete;

  facts about;
  cost_scale scale;

  virtual void read(std::span<const cell> cells, double* out, bool starts_round) = 0;
  // Only if it `is_in_memory`.
  virtual void read_line(side own, std::size_t line, double* out) = 0;
  // Only if it `is_sparse`.
  virtual void for_each_stored(const std::function<void(cell, double)>& visit) = 0;
  // Makes the origin 0.
  virtual void drop_origin() = 0;
  // Called now and then between reads. It may throw.
  virtual void report_progress() = 0;

 protected:
  ~payoffs() = default;
};

}  // namespace saddlepoint::detail::mixed
