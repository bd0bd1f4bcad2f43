// Turns two lists of lines into the cells of one round.
#pragma once

#include <cstddef>

#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// Walks both lists in step, going round `partners` as often as needed. Each further pass over
// `lines` starts one partner later, so `lines × partners` calls give every pair once.
template <class Axis>
class pairing {
 public:
  pairing(const line_index* lines, std::size_t line_count, const line_index* partners,
          std::size_t partner_count, std::size_t shift = 0)
      : lines_(lines),
        partners_(partners),
        line_count_(line_count),
        partner_count_(partner_count),
        shift_(shift),
        partner_(shift) {}

  cell operator()(std::size_t /*k*/) {
    const cell at = Axis::at(lines_[line_], partners_[partner_]);
    if (++partner_ == partner_count_) partner_ = 0;
    if (++line_ == line_count_) [[unlikely]] {
      line_ = 0;
      partner_ = ++shift_ % partner_count_;
    }
    return at;
  }

 private:
  const line_index* lines_;
  const line_index* partners_;
  std::size_t line_count_;
  std::size_t partner_count_;
  std::size_t shift_;
  std::size_t line_ = 0;
  std::size_t partner_;
};

}  // namespace saddlepoint::detail
