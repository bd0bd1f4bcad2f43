// A matrix that stores only some entries. The others are 0.
#pragma once

#include <cstddef>
#include <span>

#include "core/source.hpp"

namespace saddlepoint::core {

class sparse_source : public source {
 public:
  sparse_source(std::size_t rows, std::size_t cols, const sparse_rows& entries);

  scale read(std::span<const cell> cells, key_space out) override;
  const sparse_rows* stored() const override { return &entries_; }

 private:
  sparse_rows entries_;
};

}  // namespace saddlepoint::core
