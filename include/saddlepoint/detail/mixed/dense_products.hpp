// A dense game in single precision, for the products that the first-order method is made of. They
// are bound by memory, so half the bytes take half the time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/mixed/line_store.hpp"
#include "saddlepoint/detail/mixed/tuning.hpp"
#include "saddlepoint/detail/scan/parallel.hpp"

namespace saddlepoint::detail::mixed {
namespace kernel {

// Four lines at a time share the loads and stores of the vector.
inline constexpr std::size_t lines_per_group = 4;

// `out[k]` becomes the product of line k with `x`, for `count` lines, a multiple of the group.
[[gnu::always_inline]] inline void dot_lines(const float* lines, std::size_t stride,
                                             std::size_t count, const float* x, float* out) {
  for (std::size_t first = 0; first < count; first += lines_per_group) {
    wide<float> sums[lines_per_group]{};
    for (std::size_t k = 0; k < stride; k += lanes<float>) {
      wide<float> weights;
      load(weights, x + k);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < lines_per_group; ++r) {
        wide<float> costs;
        load(costs, lines + (first + r) * stride + k);
        sums[r] += weights * costs;
      }
    }
#pragma GCC unroll 4
    for (std::size_t r = 0; r < lines_per_group; ++r) out[first + r] = sum_of_lanes<float>(sums[r]);
  }
}

struct weighted_line {
  const float* costs;
  float weight;
};

[[gnu::always_inline]] inline void add_lines(const weighted_line* lines, std::size_t count,
                                             std::size_t stride, float* sum) {
  for (; count > 0; count -= lines_per_group, lines += lines_per_group) {
    weighted_line group[lines_per_group];
    std::copy_n(lines, lines_per_group, group);
    for (std::size_t k = 0; k < stride; k += lanes<float>) {
      wide<float> total;
      load(total, sum + k);
#pragma GCC unroll 4
      for (const weighted_line& line : group) {
        wide<float> costs;
        load(costs, line.costs + k);
        total += line.weight * costs;
      }
      store(sum + k, total);
    }
  }
}

}  // namespace kernel

class dense_products {
 public:
  static double bytes_for(const line_store& store) {
    const std::size_t bytes = sizeof(float) + (store.is_cheap() ? 0 : sizeof(double));
    return static_cast<double>(bytes) * static_cast<double>(store.count(0)) *
           static_cast<double>(store.count(1));
  }

  // Reads the whole matrix. Its costs count from `centre`, near the value.
  dense_products(line_store& store, double centre)
      : along_(store.passing()),
        count_(store.count(along_)),
        length_(store.length(along_)),
        groups_((count_ + kernel::lines_per_group - 1) / kernel::lines_per_group),
        stride_(padded<float>(length_)),
        size_(groups_ * kernel::lines_per_group * stride_),
        spread_(store.spread()),
        workers_(size_ * sizeof(float) < tuning::least_threaded_bytes
                     ? 1
                     : threads_for_memory(size_ * sizeof(float), store.threads)),
        costs_(size_),
        across_(workers_ * stride_),
        along_lines_(groups_ * kernel::lines_per_group) {
    std::fill(costs_.data() + count_ * stride_, costs_.data() + size_, 0.0F);
    const double origin = along_ == 0 ? centre : -centre;
    store.pass([=, this](std::size_t index, const double* costs) {
      float* const out = costs_.data() + index * stride_;
      const extent all = extent_of(costs, length_);
      is_usable_ = is_usable_ && std::max(-all.least, all.greatest) < 1e30 * spread_;
      if (!is_usable_) return;
      for (std::size_t k = 0; k < length_; ++k)
        out[k] = static_cast<float>((costs[k] - origin) / spread_);
      std::fill(out + length_, out + stride_, 0.0F);
    });
  }

  // Not if an entry is infinite, or too large for single precision.
  bool is_usable() const { return is_usable_; }

  // What a weight for each line costs against each reply.
  void expose(side own, const double* weights, double* exposure) {
    own == along_ ? add_lines(weights, exposure) : dot_lines(weights, exposure);
  }

 private:
  // Calls `work(worker, first, count)` for equal shares of some groups of lines.
  template <class Work>
  void share(std::size_t groups, Work work) {
    const options quiet;
    meter unused(quiet);
    share_pieces(workers_, workers_, unused, [&](unsigned, std::size_t piece) {
      const std::size_t first = piece * groups / workers_;
      const std::size_t end = (piece + 1) * groups / workers_;
      work(piece, first * kernel::lines_per_group, (end - first) * kernel::lines_per_group);
      return 0;
    });
  }

  // Lines that are not played are skipped.
  void add_lines(const double* weights, double* exposure) {
    played_.clear();
    for (std::size_t line = 0; line < count_; ++line) {
      if (weights[line] != 0)
        played_.push_back({costs_.data() + line * stride_, static_cast<float>(weights[line])});
    }
    while (played_.size() % kernel::lines_per_group != 0) played_.push_back({costs_.data(), 0});
    std::ranges::fill(across_, 0.0F);
    share(played_.size() / kernel::lines_per_group,
          [this](std::size_t piece, std::size_t first, std::size_t count) {
            with_best_vectors<kernel::add_lines>(played_.data() + first, count, stride_,
                                                 across_.data() + piece * stride_);
          });
    std::fill_n(exposure, length_, 0.0);
    for (std::size_t piece = 0; piece < workers_; ++piece) {
      for (std::size_t k = 0; k < length_; ++k)
        exposure[k] += spread_ * across_[piece * stride_ + k];
    }
  }

  void dot_lines(const double* weights, double* exposure) {
    for (std::size_t k = 0; k < length_; ++k) across_[k] = static_cast<float>(weights[k]);
    share(groups_, [this](std::size_t, std::size_t first, std::size_t count) {
      with_best_vectors<kernel::dot_lines>(costs_.data() + first * stride_, stride_, count,
                                           across_.data(), along_lines_.data() + first);
    });
    for (std::size_t line = 0; line < count_; ++line)
      exposure[line] = -spread_ * along_lines_[line];
  }

  side along_;
  std::size_t count_;
  std::size_t length_;
  std::size_t groups_;
  std::size_t stride_;
  std::size_t size_;
  double spread_;  // The unit of `costs_`.
  unsigned workers_;
  bool is_usable_ = true;
  buffer<float> costs_;
  std::vector<float> across_;  // For each worker.
  std::vector<float> along_lines_;
  std::vector<kernel::weighted_line> played_;
};

}  // namespace saddlepoint::detail::mixed
