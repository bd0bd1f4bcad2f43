// A matrix from any input, behind one interface. A source gives entries and states their costs. It
// decides nothing: which entries are read, and in which order, is for the planner.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/key.hpp"
#include "core/memory/block.hpp"
#include "saddlepoint/detail/reading/costs.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::core {

using detail::costs;
namespace cost_of = detail::cost_of;

/// Compressed sparse rows, with ascending columns and no repeats. `values` has one row.
struct sparse_rows {
  const std::size_t* row_starts;
  const std::size_t* columns;
  block values;
};

using tile_visitor = std::function<void(cell corner, const block& tile)>;

class source {
 public:
  struct facts {
    std::size_t rows;
    std::size_t cols;
    costs price;
    /// The most cells for one call of `read`. By default they stay in the first cache.
    std::size_t cells_per_call = 256;
    /// Its keys are likely to be of several scales. If this is false they must all be of one,
    /// unless the source `is_evaluated_once`.
    bool mixes_scales = false;
    /// No cell may be asked for twice.
    bool is_evaluated_once = false;
    /// Its keys keep only the order. The numbers come from `read_numbers`.
    bool keys_are_ranks = false;
  };

  explicit source(const facts& about) : about_(about) {}
  source(const source&) = delete;
  source& operator=(const source&) = delete;
  virtual ~source() = default;

  const facts& about() const { return about_; }
  std::size_t rows() const { return about_.rows; }
  std::size_t cols() const { return about_.cols; }

  /// The keys of one or more cells. Throws `nan_error`.
  virtual scale read(std::span<const cell> cells, key_space out) = 0;
  /// The nearest doubles. A source that can give a NaN without reading it as a key does so.
  virtual void read_numbers(std::span<const cell> cells, double* out);
  /// Half of each entry less the finite one at `origin`, rounded only once if the two are close.
  /// For a source whose `keys_are_ranks`.
  virtual void read_half_differences(std::span<const cell> cells, cell origin, double* out);
  /// The exact value of a cell, in O(1): a JSON number, a fraction, "inf" or "-inf". A float is the
  /// shortest decimal that reads back as the same one.
  virtual std::string text(cell at);

  // For the scales that a source makes up. The defaults suit `element::extended`.

  /// The order of two entries whose scales differ.
  virtual bool less(scaled_key x, scaled_key y) const { return x.scale < y.scale; }
  virtual double nearest(scaled_key value) const;
  virtual std::string spelling(scaled_key value) const;
  /// Half of `value` − `origin`, rounded only once if the two are close. `origin` is finite.
  virtual double half_difference(scaled_key value, scaled_key origin) const;

  // Quicker ways to make a full pass.

  /// Visits blocks that cover the matrix, one at a time. False if it has none.
  virtual bool for_each_tile(const tile_visitor& /*visit*/) { return false; }
  /// All of it, if any cell can be read from there at no further cost.
  virtual const block* memory() const { return nullptr; }
  virtual const sparse_rows* stored() const { return nullptr; }

  /// For a source that `is_evaluated_once`: the cells that were evaluated before.
  virtual std::vector<entry<scaled_key>> evaluated() { return {}; }

  bool is_below(scaled_key x, scaled_key y) const {
    return x.scale == y.scale ? x.key < y.key : less(x, y);
  }
  scaled_key at(cell place);
  /// The nearest double to the entry `value` of a cell.
  double number(cell place, scaled_key value);

 protected:
  facts about_;
};

}  // namespace saddlepoint::core
