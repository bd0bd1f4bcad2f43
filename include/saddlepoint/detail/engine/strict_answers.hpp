// A strict saddlepoint answers every question: it is the only saddlepoint, however many entries
// elsewhere share its value, and its lines are the only safest ones.
#pragma once

#include "saddlepoint/detail/common/opening.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class T>
struct strict_answers {
  const entry<T>& only;

  entry<T> pseudo() const { return only; }
  entry<T> strict() const { return only; }
  saddlepoints<T> all() const { return {{only.row}, {only.column}, only.value, true}; }
  opening<T> open() const { return {only, true}; }
  saddlepoints<T> some() const { return all(); }
  guarantee<T> safest(bool of_rows) const { return {only.value, of_rows ? only.row : only.column}; }
  bounds<T> exact_bounds() const { return {only.value, only.column, only.value, only.row}; }
};

}  // namespace saddlepoint::detail
