// What the pure searches tell the mixed solver.
#pragma once

#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

// A saddlepoint if one was found, and otherwise a pseudo-saddlepoint.
template <class T>
struct opening {
  entry<T> start;
  bool is_saddlepoint;
};

}  // namespace saddlepoint::detail
