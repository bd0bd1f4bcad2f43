// Splits a matrix B into Q C + R, where Q has a few orthonormal columns that are orthogonal to R,
// and R is small. Q comes from the products of B with random vectors, a block at a time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/mixed/matrix_product.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"

namespace saddlepoint::detail::mixed {

class deflation {
 public:
  // Leaves R in place of B, with squares that sum to at most `tuning::most_squared` if it can.
  void split(panel b, multiplier& products) {
    height_ = b.rows;
    width_ = b.cols;
    rank_ = 0;
    const std::size_t most = std::min(height_, width_);
    while (rank_ < most && dot(b.data, b.data, height_ * width_) > tuning::most_squared) {
      const std::size_t count =
          std::min(std::clamp(rank_ / 2, least_block, most_block), most - rank_);
      const panel found = sample(b, count, products);
      const std::size_t kept = orthonormalise(found, products);
      if (kept == 0) break;
      parts_.resize(rank_ * width_);
      parts_.resize((rank_ + kept) * width_);
      const panel own = found.part(0, 0, kept, height_);
      const panel part{parts_.data() + rank_ * width_, kept, width_, width_};
      products.add_product(part, 1, own, b);
      products.add_product(b, -1, own.turned(), part);
      rank_ += kept;
    }
  }

  std::size_t rank() const { return rank_; }
  const double* direction(std::size_t k) const {
    return directions_.data() + k * height_;
  }  // Of Q.
  const double* part(std::size_t k) const { return parts_.data() + k * width_; }  // Of C.

 private:
  static constexpr std::size_t least_block = 24;
  static constexpr std::size_t most_block = 96;

  panel sample(panel b, std::size_t count, multiplier& products) {
    numbers mixes(count * width_);
    for (double& each : mixes) each = 0x1p-32 * (random_ = random_ * 1664525 + 1013904223) - 0.5;
    directions_.resize(rank_ * height_);
    directions_.resize((rank_ + count) * height_);
    const panel found{directions_.data() + rank_ * height_, count, height_, height_};
    products.add_product(found, 1, {mixes.data(), count, width_, width_}, b.turned());
    return found;
  }

  // Gram and Schmidt's method, twice. Returns how many are left, which are the first.
  std::size_t orthonormalise(panel found, multiplier& products) {
    const panel earlier{directions_.data(), rank_, height_, height_};
    for (int pass = 0; pass < 2; ++pass) {
      numbers overlaps(found.rows * rank_);
      const panel overlap{overlaps.data(), found.rows, rank_, rank_};
      products.add_product(overlap, 1, found, earlier.turned());
      products.add_product(found, -1, overlap, earlier);
      std::size_t kept = 0;
      for (std::size_t k = 0; k < found.rows; ++k) {
        double* const next = found.row(k);
        for (std::size_t j = 0; j < kept; ++j)
          add_scaled(next, -dot(next, found.row(j), height_), found.row(j), height_);
        const double norm = std::sqrt(dot(next, next, height_));
        // What the second pass shortens much was only rounding error.
        if (norm > (pass == 0 ? 1 : 0.5))
          kernel::rescale(found.row(kept++), next, 1 / norm, 0, height_);
      }
      found.rows = kept;
    }
    return found.rows;
  }

  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::size_t rank_ = 0;
  numbers directions_;
  numbers parts_;
  std::uint32_t random_ = 1;
};

}  // namespace saddlepoint::detail::mixed
