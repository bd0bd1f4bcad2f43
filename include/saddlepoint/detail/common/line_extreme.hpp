// The worst entry that one line has shown, where it stands, and whether another equals it.
#pragma once

#include <cstddef>
#include <optional>

#include "saddlepoint/detail/common/axis.hpp"

namespace saddlepoint::detail {

template <class Axis, class T>
struct line_extreme {
  std::optional<T> value;
  std::size_t position = 0;
  bool tied = false;

  // `x` may stand for several entries of the line: `x_tied` says that more than one may hold it.
  template <class Compare>
  void absorb(Compare& less, const T& x, std::size_t at, bool x_tied = false) {
    if (value && Axis::worse(less, *value, x)) [[likely]] {
      return;
    }
    if (value && !Axis::worse(less, x, *value)) {
      tied = true;
    } else {
      *this = {x, at, x_tied};
    }
  }
};

}  // namespace saddlepoint::detail
