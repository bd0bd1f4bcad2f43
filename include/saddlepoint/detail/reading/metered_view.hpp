// Every read of the caller's matrix passes through here, to be counted, limited and checked for
// NaN.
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
#include <utility>
#include <vector>

#include "saddlepoint/detail/climbing/line_grid.hpp"
#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/common/nan.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/reading/remembered_cells.hpp"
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
    require_fitting_axes(rows(), cols(), counter.settings());
    if (counter.is_limited() || (is_computed && counter.settings().expensive)) start_remembering();
  }

  std::size_t rows() const { return row_count(a_); }
  std::size_t cols() const { return column_count(a_); }
  const M& source() const { return a_; }
  meter& counter() const { return meter_; }

  // Null unless there is a limit, or the matrix is computed and expensive.
  const remembered_cells<value_type>* remembered() const { return remembered_.get(); }

  // No cell that is new from now on will be asked for again.
  void stop_remembering() const {
    if (remembered_) remembered_->close();
  }

  // False if the scan must go through this view.
  bool start_scan() const {
    if (remembered_ && (is_read_after_scan_ || meter_.is_limited())) return false;
    stop_remembering();
    return true;
  }

  // Before a pass over dense or sparse memory that does not go through this view.
  void pay_for_pass() const {
    if (remembered_) [[unlikely]] {
      pay_for_each_stored();
    }
  }

  value_type operator()(std::size_t i, std::size_t j) const {
    value_type value = remembered_ ? recall({i, j}) : value_type(a_(i, j));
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
    } else if (remembered_) [[unlikely]] {
      read_singly([this](std::size_t i, std::size_t j) { return recall({i, j}); }, count, place,
                  visit, pause);
    } else {
      read_singly(a_, count, place, visit, pause);
    }
  }

 private:
  static constexpr std::size_t lead = 16;
  static constexpr bool is_computed = !is_dense<M> && !is_sparse<M>;

  [[gnu::noinline, gnu::cold]] void start_remembering() {
    if (rows() != 0 && cols() != 0)
      remembered_ = std::make_unique<remembered_cells<value_type>>(rows(), cols());
  }

  [[gnu::noinline, gnu::cold]] value_type recall(cell at) const {
    return remembered_->read(at, meter_, [&] { return value_type(a_(at.row, at.column)); });
  }

  [[gnu::noinline, gnu::cold]] void pay_for(cell at) const { reject_nan(recall(at), at); }

  [[gnu::noinline, gnu::cold]] void pay_for_each_stored() const {
    if constexpr (is_sparse<M>) {
      a_.for_each_stored([this](std::size_t i, std::size_t j, const auto&) { pay_for({i, j}); });
    } else {
      for (std::size_t i = 0; i < rows(); ++i) {
        for (std::size_t j = 0; j < cols(); ++j) pay_for({i, j});
      }
    }
  }

  // Each cell is requested from memory well before it is visited, so the misses overlap. Along a
  // line the loop is so short that they do anyway.
  template <class Place, class Visit, class Pause>
  [[gnu::always_inline]] void read_memory(std::size_t count, Place& place, Visit& visit,
                                          Pause& pause) const {
    const M a = a_;
    if constexpr (is_along_line<Place>) {
      read_singly(a, count, place, visit, pause, place);
    } else {
      // Finding a cell again is quicker than keeping it.
      constexpr bool repeats = std::is_invocable_v<const Place&, std::size_t>;
      std::array<cell, lead> ahead;
      const auto fetch = [&](std::size_t k) {
        const cell at = place(k);
        if (!repeats) ahead[k % lead] = at;
        prefetch(&a(at.row, at.column));
      };
      for (std::size_t k = 0; k < std::min(lead, count); ++k) fetch(k);
      const auto peek = [&](std::size_t k) { return repeats ? place(k) : ahead[k % lead]; };
      const auto next = [&](std::size_t k) {
        const cell at = peek(k);
        if (k + lead < count) [[likely]] {
          fetch(k + lead);
        }
        return at;
      };
      read_singly(a, count, next, visit, pause, peek);
    }
  }

  // Slices keep a long round open to progress reports and cancellation. Under a limit, memory
  // is read in slices of one cell, which `peek` names beforehand. So the inner loop stays the same.
  template <class Entries, class Place, class Visit, class Pause, class Peek = std::nullptr_t>
  [[gnu::always_inline]] void read_singly(const Entries& a, std::size_t count, Place& place,
                                          Visit& visit, Pause& pause,
                                          [[maybe_unused]] const Peek& peek = nullptr) const {
    constexpr std::size_t longest = std::is_same_v<Pause, no_pause> ? 4096 : stretch;
    const std::size_t slice = remembered_ || meter_.settings().expensive ? 1 : longest;
    for (std::size_t begin = 0; begin < count; begin += slice) {
      const std::size_t end = std::min(count, begin + slice);
      if constexpr (is_dense<M>) {
        if (remembered_) [[unlikely]] {
          pay_for(peek(begin));
        }
      }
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
    if (remembered_)
      return remembered_->read(cells, meter_, [this](auto fresh) { return evaluate(fresh); });
    std::vector<value_type> values = evaluate(cells);
    meter_.count(cells.size());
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
    for (std::size_t k = 0; k < cells.size(); ++k) reject_nan(std::as_const(values)[k], cells[k]);
    return values;
  }

  const M& a_;
  meter& meter_;
  bool is_read_after_scan_;
  std::unique_ptr<remembered_cells<value_type>> remembered_;
};

}  // namespace saddlepoint::detail
