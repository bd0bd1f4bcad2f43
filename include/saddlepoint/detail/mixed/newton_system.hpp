// The linear equations of a step of the interior-point method. For each side, with A its costs:
//
//   D x + A y − u = f,   Σ x = g
//
// where x is its own unknowns, y the other side's, and the diagonal D is positive. With every line
// scaled so that D is 1, the matrix is [I B; −Bᵀ I], whatever the sizes of the entries. The u of
// the rows of B and their sum make one more column of it, with no diagonal. Those of its columns
// stay apart, as a *border*.
//
// Eliminating the rows of B leaves the normal equations, I + BᵀB. They are small and quick, but the
// square rounds away the I once B is large. From the first step that this spoils, the large
// part of B is split off and kept as equations of its own.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/mixed/deflation.hpp"
#include "saddlepoint/detail/mixed/dense_game.hpp"
#include "saddlepoint/detail/mixed/lu.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

class newton_system {
 public:
  // A side that `has_sum` has a u and a sum. Otherwise its u is 0.
  newton_system(const dense_game& game, both<bool> has_sum, const line_store& store)
      : game_(game),
        along_(game.along),
        across_(other(along_)),
        has_sum_(has_sum),
        height_(game.count()),
        width_(game.length() + 1),
        products_(store.threads, [&store] { store.game.report_progress(); }) {
    fill_with_zeros(rest_, height_ * width_);
  }

  void factor(const both<numbers>& diagonal) {
    diagonal_ = diagonal;
    factor();
  }

  // From now on, it would rather lose accuracy than start to split.
  void stay_cheap() { may_split_ = false; }

  // In place. After each side's f comes the opponent's g, and after its x the opponent's u.
  void solve(both<numbers>& unknowns) {
    const both<numbers> wanted = unknowns;
    if (refine(wanted, unknowns) || splits_ || !may_split_) return;
    splits_ = true;
    factor();
    refine(wanted, unknowns = wanted);
  }

 private:
  void factor() {
    scale_lines();
    const panel rest{rest_.data(), height_, width_, width_};
    if (splits_) large_.split(rest, products_);
    const std::size_t size = width_ + large_.rank() + 1;
    // An odd number of cache lines keeps the rows of a tile in different sets.
    const std::size_t stride = ((size + 7) / 8 | 1) * 8;
    fill_with_zeros(reduced_, size * stride);
    const panel all{reduced_.data(), size, size, stride};
    products_.add_square(all.part(0, 0, width_, width_), rest);
    for (std::size_t k = 0, i = width_; i < size; ++k, ++i) {
      const double* const kept = k < large_.rank() ? large_.part(k) : border_.data();
      for (std::size_t j = 0; j < width_; ++j) all.row(j)[i] = -(all.row(i)[j] = kept[j]);
    }
    for (std::size_t i = 0; i < size; ++i) all.row(i)[i] += 1;
    if (has_sum_[across_]) all.row(size - 1)[size - 1] = 0;
    if (has_sum_[along_]) all.row(width_ - 1)[width_ - 1] = squared_column(width_ - 1);
    factors_.factor(all, products_);
  }

  // False if it does not reach the accuracy of a step.
  bool refine(const both<numbers>& wanted, both<numbers>& unknowns) const {
    const double goal = tuning::step_accuracy * tuning::step_accuracy * scaled_square(wanted);
    solve_once(unknowns);
    for (int round = 0; round < tuning::most_refinements; ++round) {
      both<numbers> missing = residual(wanted, unknowns);
      if (scaled_square(missing) <= goal) return true;
      solve_once(missing);
      for (const side own : sides)
        add_scaled(unknowns[own].data(), 1, missing[own].data(), missing[own].size());
    }
    return false;
  }

  const double* row(std::size_t k) const { return rest_.data() + k * width_; }

  double squared_column(std::size_t j) const {
    double sum = 0;
    for (std::size_t k = 0; k < height_; ++k) sum += row(k)[j] * row(k)[j];
    return sum;
  }

  double scaled_square(const both<numbers>& sides_of_equations) const {
    double sum = 0;
    for (const side own : sides) {
      for (std::size_t k = 0; k < scales_[own].size(); ++k) {
        const double scaled = scales_[own][k] * sides_of_equations[own][k];
        sum += scaled * scaled;
      }
    }
    return sum;
  }

  // Fills B and the border.
  void scale_lines() {
    both<double> squares{};
    for (const side own : sides) {
      scales_[own].clear();
      for (const double each : diagonal_[own]) {
        scales_[own].push_back(1 / std::sqrt(each));
        squares[own] += 1 / each;
      }
    }
    for (const side own : sides)
      scales_[own].push_back(has_sum_[other(own)] ? 1 / std::sqrt(squares[other(own)]) : 0);

    const double* const across = scales_[across_].data();
    const std::size_t length = width_ - 1;
    for (std::size_t k = 0; k < height_; ++k) {
      double* const out = rest_.data() + k * width_;
      with_best_vectors<kernel::multiply>(out, game_.line(k), across, scales_[along_][k], length);
      out[length] = -scales_[along_][k] * across[length];
    }
    border_.assign(width_, 0.0);
    kernel::rescale(border_.data(), across, scales_[along_][height_], 0, length);
  }

  void solve_once(both<numbers>& unknowns) const {
    for (const side own : sides) scale(unknowns, own);
    numbers& x = unknowns[along_];
    numbers reduced = unknowns[across_];
    for (std::size_t k = 0; k < large_.rank(); ++k)
      reduced.push_back(dot(large_.direction(k), x.data(), height_));
    reduced.push_back(x[height_]);
    for (std::size_t k = 0; k < large_.rank(); ++k)
      add_scaled(x.data(), -reduced[width_ + k], large_.direction(k), height_);
    for (std::size_t k = 0; k < height_; ++k) add_scaled(reduced.data(), x[k], row(k), width_);

    factors_.solve(reduced.data());

    for (std::size_t k = 0; k < height_; ++k) x[k] -= dot(row(k), reduced.data(), width_);
    for (std::size_t k = 0; k < large_.rank(); ++k) {
      const double missing = reduced[width_ + k] - dot(large_.direction(k), x.data(), height_);
      add_scaled(x.data(), missing, large_.direction(k), height_);
    }
    x[height_] = reduced.back();
    std::copy_n(reduced.data(), width_, unknowns[across_].data());
    for (const side own : sides) scale(unknowns, own);
  }

  void scale(both<numbers>& all, side own) const {
    kernel::multiply(all[own].data(), all[own].data(), scales_[own].data(), 1, all[own].size());
  }

  both<numbers> residual(both<numbers> missing, const both<numbers>& found) const {
    const both<numbers> exposure = game_.expose(found);
    for (const side own : sides) {
      const double level = found[other(own)].back();
      for (std::size_t k = 0; k < game_.lines[own]; ++k) {
        missing[own][k] -= diagonal_[own][k] * found[own][k] - exposure[other(own)][k] - level;
        missing[other(own)].back() -= found[own][k];
      }
    }
    return missing;
  }

  const dense_game& game_;
  side along_;   // The side whose lines are the rows of B,
  side across_;  // and the other.
  both<bool> has_sum_;
  std::size_t height_;  // Of B.
  std::size_t width_;
  multiplier products_;
  both<numbers> diagonal_;
  both<numbers> scales_;
  bool may_split_ = true;
  bool splits_ = false;
  deflation large_;
  numbers rest_;  // Of B, without its large part.
  numbers border_;
  numbers reduced_;
  lu_factors factors_;
};

}  // namespace saddlepoint::detail::mixed
