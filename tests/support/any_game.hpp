// One type for every computed game, so that the tests compile the engine and the solver once.
#pragma once

#include <cstddef>
#include <functional>

#include "saddlepoint/views.hpp"

using any_game = saddlepoint::lazy_matrix<std::function<double(std::size_t, std::size_t)>>;

template <class M>
any_game computed(const M& a) {
  return {a.rows(), a.cols(), a};
}
