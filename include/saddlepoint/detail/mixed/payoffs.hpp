// A game as the mixed solver sees it. docs/mixed.md has the vocabulary.
//
// *Side* 0 is the rows and side 1 the columns. Each player minimises their *cost*, and the columns'
// cost is minus the rows', so code written for one side serves both.
#pragma once

#include <array>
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

struct strategy {
  std::vector<std::size_t> lines;
  std::vector<double> probabilities;
  double worst = infinity;  // Its cost against the best reply. The two sides' add up to the *gap*.
};

// From entries to the rows' costs, and back. Costs count from an *origin* near the value, so a
// large common offset takes no digits.
struct cost_scale {
  double factor;
  double origin = 0;

  explicit cost_scale(bool maximise) : factor(maximise ? -tuning::headroom : tuning::headroom) {}

  double cost(double entry) const { return factor * entry - factor * origin; }
  double entry(double cost) const { return (cost + factor * origin) / factor; }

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

template <class Number>
solution<Number> pure_solution(cell at, const Number& value) {
  return {value, value, value, {at.row}, {Number(1)}, {at.column}, {Number(1)}};
}

// A read may throw this, to end the solver with what it has.
struct queries_spent {};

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
  // Only if it `is_sparse`. Its origin is 0.
  virtual void for_each_stored(const std::function<void(cell, double)>& visit) = 0;
  // Called now and then between reads. It may throw.
  virtual void report_progress() = 0;

 protected:
  ~payoffs() = default;
};

}  // namespace saddlepoint::detail::mixed
