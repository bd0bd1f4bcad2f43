// The entries that a source has given, so that it is asked for none twice.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/key.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/common/segmented.hpp"
#include "saddlepoint/detail/reading/cell_register.hpp"
#include "saddlepoint/detail/reading/split_batch.hpp"

namespace saddlepoint::core {

/// Beside the register it takes 8 bytes for each cell, and 8 more if scales are mixed.
class remembered_keys {
 public:
  /// It starts with the cells that were `evaluated` before.
  explicit remembered_keys(source& entries);

  const detail::cell_register& cells() const { return cells_; }
  scaled_key value_of(detail::cell_number k) const {
    return {keys_[k - 1], scales_.empty() ? shared_ : scales_[k - 1]};
  }

  /// No cell that is new from now on will be asked for again, so none is kept.
  void close() { is_open_ = false; }

  /// As `source::read`, but it asks only for fresh cells, and for no more than the limit allows.
  /// Unless the batch `is_whole`, `out` then means nothing. If the source throws, this object is of
  /// no further use.
  scale read(std::span<const cell> cells, key_space out, detail::meter& counter, bool starts_round);
  /// The last one that was read.
  const detail::split_batch& batch() const { return batch_; }

 private:
  void keep(std::size_t count, key_space values, scale shared);
  scale restore_repeats(std::size_t count, key_space out, scale shared) const;

  source& entries_;
  detail::cell_register cells_;
  detail::split_batch batch_;
  detail::segmented<key> keys_;
  scale shared_ = scale::mixed;
  std::vector<scale> scales_;  // Empty while all keys have `shared_`.
  bool is_open_ = true;
};

}  // namespace saddlepoint::core
