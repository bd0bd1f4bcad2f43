// Entries that lie in memory.
#pragma once

#include <span>

#include "core/memory/block.hpp"
#include "core/source.hpp"

namespace saddlepoint::core {

class array_source : public source {
 public:
  explicit array_source(const block& entries);

  scale read(std::span<const cell> cells, key_space out) override;
  void read_numbers(std::span<const cell> cells, double* out) override;
  bool for_each_tile(const tile_visitor& visit) override;
  const block* memory() const override { return &entries_; }

 protected:
  block entries_;
};

/// The keys of `cells`, whose entries a source has put into the one row of `values`.
scale read_row_of_values(const block& values, std::span<const cell> cells, key_space out);

}  // namespace saddlepoint::core
