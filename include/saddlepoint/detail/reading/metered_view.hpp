// Every read of the caller's matrix passes through here, to be counted and checked for NaN.
//
// The algorithms take a *view*: a matrix that also has `counter` and `gather` as below.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/nan.hpp"
#include "saddlepoint/detail/reading/evaluated_cells.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/reading/rounds.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

template <class M>
class metered_view {
 public:
  using value_type = value_t<M>;

  // If it is `read_after_scan`, the entries of an expensive matrix are kept during a scan too.
  metered_view(const M& a, meter& counter, bool read_after_scan = false)
      : a_(a), meter_(counter), is_read_after_scan_(read_after_scan) {
    if (is_computed && counter.settings().expensive)
      evaluated_ = std::make_unique<evaluated_cells<value_type>>();
  }

  std::size_t rows() const { return row_count(a_); }
  std::size_t cols() const { return column_count(a_); }
  const M& source() const { return a_; }
  meter& counter() const { return meter_; }

  // Null unless the matrix is expensive.
  evaluated_cells<value_type>* evaluated() const {
    return is_computed ? evaluated_.get() : nullptr;
  }

  // False if the scan must go through this view.
  bool start_scan() const {
    if (evaluated() != nullptr && !is_read_after_scan_) evaluated()->close();
    return evaluated() == nullptr || !is_read_after_scan_;
  }

  value_type operator()(std::size_t i, std::size_t j) const {
    value_type value = evaluated() == nullptr ? value_type(a_(i, j)) : recall({i, j});
    reject_nan(value, {i, j});
    meter_.count(1);
    return value;
  }

  // One round: calls `visit(k, place(k), its value)` for each k below `count`, in order, and
  // `pause(begin, end)` after each stretch. `place` must not depend on what `visit` does. If it is
  // mutable it is called once for each k, also in order.
  template <class Place, class Visit, class Pause = no_pause>
  // NOLINTNEXTLINE(performance-unnecessary-value-param): a copy's captures stay in registers
  [[gnu::always_inline]] void gather(std::size_t count, Place place, Visit visit,
                                     Pause pause = {}) const {
    if constexpr (batched_matrix<M>) {
      std::vector<cell> cells(count);
      gather_in_blocks(
          count, cells, [&](std::size_t, bool) { return read_batch(cells); }, place, visit, pause);
    } else if constexpr (is_dense<M>) {
      read_memory(count, place, visit, pause);
    } else if (evaluated() != nullptr) [[unlikely]] {
      read_singly([this](std::size_t i, std::size_t j) { return recall({i, j}); }, count, place,
                  visit, pause);
    } else {
      read_singly(a_, count, place, visit, pause);
    }
  }

 private:
  static constexpr std::size_t lead = 16;
  static constexpr bool is_computed = !is_dense<M> && !is_sparse<M>;

  [[gnu::noinline, gnu::cold]] value_type recall(cell at) const {
    if (const value_type* const known = evaluated_->find(at)) {
      meter_.note_repeat();
      return *known;
    }
    value_type value = a_(at.row, at.column);
    evaluated_->add(at, value);
    return value;
  }

  // Each cell is requested from memory well before it is visited, so the misses overlap. Along a
  // line the loop is so short that they do anyway.
  template <class Place, class Visit, class Pause>
  [[gnu::always_inline]] void read_memory(std::size_t count, Place& place, Visit& visit,
                                          Pause& pause) const {
    const M a = a_;
    if constexpr (is_along_line<Place>) {
      read_singly(a, count, place, visit, pause);
    } else {
      // Finding a cell again is quicker than keeping it.
      constexpr bool repeats = std::is_invocable_v<const Place&, std::size_t>;
      std::array<cell, lead> ahead;
      const auto request = [&](std::size_t k) {
        const cell at = place(k);
        if (!repeats) ahead[k % lead] = at;
        prefetch(&a(at.row, at.column));
      };
      for (std::size_t k = 0; k < std::min(lead, count); ++k) request(k);
      const auto next = [&](std::size_t k) {
        const cell at = repeats ? place(k) : ahead[k % lead];
        if (k + lead < count) [[likely]] {
          request(k + lead);
        }
        return at;
      };
      read_singly(a, count, next, visit, pause);
    }
  }

  // Slices keep a long round open to progress reports and cancellation.
  template <class Entries, class Place, class Visit, class Pause>
  [[gnu::always_inline]] void read_singly(const Entries& a, std::size_t count, Place& place,
                                          Visit& visit, Pause& pause) const {
    constexpr std::size_t longest = std::is_same_v<Pause, no_pause> ? 4096 : stretch;
    const std::size_t slice = meter_.settings().expensive ? 1 : longest;
    for (std::size_t begin = 0; begin < count; begin += slice) {
      const std::size_t end = std::min(count, begin + slice);
      for (std::size_t k = begin; k < end; ++k) {
        const cell at = place(k);
        const value_type& value = a(at.row, at.column);
        reject_nan(value, at);
        visit(k, at, value);
      }
      meter_.count(end - begin, begin == 0 ? 1 : 0);
      pause_if_due(end, count, pause);
    }
  }

  [[gnu::noinline]] std::vector<value_type> read_batch(std::span<const cell> cells) const {
    std::vector<value_type> values = evaluated() == nullptr ? evaluate(cells) : recall(cells);
    for (std::size_t k = 0; k < cells.size(); ++k) reject_nan(std::as_const(values)[k], cells[k]);
    meter_.count(cells.size());
    return values;
  }

  std::vector<value_type> recall(std::span<const cell> cells) const {
    std::unordered_map<cell, std::size_t, cell_hash> places;
    std::vector<cell> fresh;
    for (const cell at : cells) {
      const bool is_new =
          evaluated_->find(at) == nullptr && places.emplace(at, fresh.size()).second;
      is_new ? fresh.push_back(at) : meter_.note_repeat();
    }
    const std::vector<value_type> found =
        fresh.empty() ? std::vector<value_type>() : evaluate(fresh);
    std::vector<value_type> values;
    for (const cell at : cells) {
      const value_type* const known = evaluated_->find(at);
      known != nullptr ? values.push_back(*known) : values.push_back(found[places[at]]);
      evaluated_->add(at, values.back());
    }
    return values;
  }

  std::vector<value_type> evaluate(std::span<const cell> cells) const {
    std::vector<value_type> values;
    values.reserve(cells.size());
    a_.read(cells, values);
    if (values.size() != cells.size()) {
      throw std::length_error("read() gave " + std::to_string(values.size()) + " values for " +
                              std::to_string(cells.size()) + " cells");
    }
    return values;
  }

  const M& a_;
  meter& meter_;
  bool is_read_after_scan_;
  std::unique_ptr<evaluated_cells<value_type>> evaluated_;
};

}  // namespace saddlepoint::detail
