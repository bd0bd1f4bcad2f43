// Turns two lists of lines into the cells of one round.
#pragma once

#include <cstddef>
#include <span>

#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// Walks both lists in step, going round `partners` as often as needed. Each further pass over
// `lines` starts one partner later, so `lines × partners` calls give every pair once.
class pairing {
 public:
  pairing(std::span<const line_index> lines, bool lines_are_rows,
          std::span<const line_index> partners, std::size_t shift = 0)
      : lines_(lines), partners_(partners), rows_(lines_are_rows), shift_(shift), partner_(shift) {}

  [[gnu::always_inline]] cell operator()(std::size_t /*k*/) {
    const std::size_t line = lines_[line_];
    const std::size_t partner = partners_[partner_];
    if (++partner_ == partners_.size()) partner_ = 0;
    if (++line_ == lines_.size()) [[unlikely]] {
      line_ = 0;
      partner_ = ++shift_ % partners_.size();
    }
    return rows_ ? cell{line, partner} : cell{partner, line};
  }

 private:
  std::span<const line_index> lines_;
  std::span<const line_index> partners_;
  bool rows_;
  std::size_t shift_;
  std::size_t line_ = 0;
  std::size_t partner_;
};

}  // namespace saddlepoint::detail
