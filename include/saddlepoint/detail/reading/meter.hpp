// Every read of the caller's matrix passes through here, to be counted and checked for NaN.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/errors.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// Counts reads and reports progress. Without a callback that costs two additions and one
// comparison per round.
class meter {
 public:
  explicit meter(const options& settings)
      : settings_(settings), next_report_(settings.progress ? 0 : never) {}
  meter(const meter&) = delete;
  meter& operator=(const meter&) = delete;
  ~meter() {
    if (settings_.stats != nullptr) *settings_.stats = counts_;
  }

  const options& settings() const { return settings_; }
  std::uint64_t queries() const { return counts_.queries; }

  void count(std::uint64_t queries, std::uint64_t rounds = 1) {
    counts_.queries += queries;
    counts_.rounds += rounds;
    if (counts_.queries >= next_report_) [[unlikely]] {
      report();
    }
  }

 private:
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

  void report() {
    next_report_ = counts_.queries + (settings_.expensive ? 1 : 1024);
    if (!settings_.progress(counts_)) throw cancelled();
  }

  const options& settings_;
  statistics counts_;
  std::uint64_t next_report_;
};

// Out of line, so that the loops that may call it stay small.
[[noreturn, gnu::cold, gnu::noinline]] inline void throw_nan(cell at) {
  throw nan_error(at.row, at.column);
}

template <class T>
void reject_nan(const T& value, cell at) {
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isnan(value)) throw_nan(at);
  }
}

// The caller's matrix as the algorithms see it.
template <class M>
class metered_view {
 public:
  using value_type = value_t<M>;

  metered_view(const M& a, meter& counter) : a_(a), meter_(counter) {}

  std::size_t rows() const { return row_count(a_); }
  std::size_t cols() const { return column_count(a_); }
  const M& source() const { return a_; }
  meter& counter() const { return meter_; }

  value_type operator()(std::size_t i, std::size_t j) const {
    value_type value = a_(i, j);
    reject_nan(value, {i, j});
    meter_.count(1);
    return value;
  }

  // One round: calls `visit(k, place(k), its value)` for each k below `count`, in order. `place`
  // is called once for each k, also in order, and must not depend on what `visit` does.
  template <class Place, class Visit>
  // NOLINTNEXTLINE(performance-unnecessary-value-param): a copy's captures stay in registers
  void gather(std::size_t count, Place place, Visit visit) const {
    if (count == 0) return;
    if constexpr (batched_matrix<M>) {
      gather_batch(count, place, visit);
    } else {
      // Slices keep a long round open to progress reports and cancellation.
      const std::size_t slice = meter_.settings().expensive ? 1 : 4096;
      for (std::size_t begin = 0; begin < count; begin += slice) {
        const std::size_t end = std::min(count, begin + slice);
        if constexpr (is_dense<M> && std::is_arithmetic_v<value_type>) {
          gather_memory(begin, end, place, visit);
        } else {
          for (std::size_t k = begin; k < end; ++k) {
            const cell at = place(k);
            const value_type& value = a_(at.row, at.column);
            reject_nan(value, at);
            visit(k, at, value);
          }
        }
        meter_.count(end - begin, begin == 0 ? 1 : 0);
      }
    }
  }

 private:
  // A loop that only loads has many more cache misses in flight than one that also visits.
  template <class Place, class Visit>
  void gather_memory(std::size_t begin, std::size_t end, Place& place, Visit& visit) const {
    constexpr std::size_t block = 128;
    std::array<cell, block> cells;
    std::array<value_type, block> values;
    const M a = a_;
    for (std::size_t first = begin; first < end; first += block) {
      const std::size_t size = std::min(block, end - first);
      for (std::size_t k = 0; k < size; ++k) cells[k] = place(first + k);
      for (std::size_t k = 0; k < size; ++k) values[k] = a(cells[k].row, cells[k].column);
      for (std::size_t k = 0; k < size; ++k) {
        reject_nan(values[k], cells[k]);
        visit(first + k, cells[k], values[k]);
      }
    }
  }

  template <class Place, class Visit>
  void gather_batch(std::size_t count, Place& place, Visit& visit) const {
    std::vector<cell> cells;
    std::vector<value_type> values;
    cells.reserve(count);
    values.reserve(count);
    for (std::size_t k = 0; k < count; ++k) cells.push_back(place(k));
    a_.read(std::span<const cell>(cells), values);
    if (values.size() != count) {
      throw std::length_error("read() gave " + std::to_string(values.size()) + " values for " +
                              std::to_string(count) + " cells");
    }
    for (std::size_t k = 0; k < count; ++k) {
      const value_type& value = std::as_const(values)[k];
      reject_nan(value, cells[k]);
      visit(k, cells[k], value);
    }
    meter_.count(count);
  }

  const M& a_;
  meter& meter_;
};

}  // namespace saddlepoint::detail
