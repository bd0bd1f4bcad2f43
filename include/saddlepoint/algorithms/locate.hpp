// The remark of section 4: from the value to the saddlepoints, strict or not.
#pragma once

#include <cstddef>
#include <vector>

#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// The columns in which the horizontal search for s meets s itself. In any other it meets an entry
/// below s. If the search fails, every row has an entry above s, and no column is returned.
template <class M, class Compare>
std::vector<std::size_t> columns_met_at(const M& a, const value_t<M>& s, Compare less) {
  std::vector<std::size_t> columns;
  const auto note_tie = [&](cell at, const value_t<M>& q) {
    if (!less(s, q) && !less(q, s)) columns.push_back(at.column);
  };
  if (!horizontal_search(a, s, less, {0, 0}, note_tie)) columns.clear();
  return columns;
}

/// All saddlepoints, given the value s of a pseudo-saddlepoint: the rows with no entry above s
/// times the columns with no entry below it.
///
/// Only lines that hold s are scanned, so this takes O(k(m + n)) time when k entries hold it. The
/// scans read no cell twice, so it never takes more than mn + 2(m + n) reads.
template <class M, class Compare>
saddlepoints<value_t<M>> locate_saddlepoints(const M& a, const value_t<M>& s, Compare less) {
  const std::size_t m = a.rows();
  const std::size_t n = a.cols();
  saddlepoints<value_t<M>> found{};
  std::vector<bool> row_exceeds(m);
  std::vector<std::size_t> rows_read(n);  // how far down each column has been scanned

  for (const std::size_t j : columns_met_at(a, s, less)) {
    bool below = false;
    for (std::size_t& i = rows_read[j]; i < m && !below; ++i) {
      const value_t<M> q = a(i, j);
      below = less(q, s);
      row_exceeds[i] = row_exceeds[i] || less(s, q);
    }
    if (!below) found.columns.push_back(j);
  }
  if (found.columns.empty()) {
    return {};
  }

  // A column with nothing below s has been read in full, so each row still in play holds s there.
  for (std::size_t i = 0; i < m; ++i) {
    bool above = row_exceeds[i];
    for (std::size_t j = 0; j < n && !above; ++j) {
      above = i >= rows_read[j] && less(s, a(i, j));
    }
    if (!above) found.rows.push_back(i);
  }
  if (found.rows.empty()) {
    return {};
  }

  const cell first{found.rows.front(), found.columns.front()};
  found.value = a(first.row, first.column);
  found.strict = found.rows.size() == 1 && found.columns.size() == 1 &&
                 is_strict_saddlepoint(a, first, s, less);
  return found;
}

}  // namespace saddlepoint::detail
