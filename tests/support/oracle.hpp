// Brute force, straight from the definitions. It includes nothing of the library.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <set>
#include <vector>

namespace oracle {

struct answer {
  std::vector<std::size_t> rows;     // Those that hold a saddlepoint, ascending.
  std::vector<std::size_t> columns;  // Likewise.
  bool strict = false;
  // Where each bound stands, in the first line that attains it. Unset for an empty matrix.
  std::size_t minimax_row = 0;
  std::size_t minimax_column = 0;
  std::size_t maximin_row = 0;
  std::size_t maximin_column = 0;

  bool found() const { return !rows.empty(); }
};

// O(mn) reads and O(m + n) memory.
template <class M, class Less = std::less<>>
answer solve(const M& a, Less less = {}) {
  const auto m = static_cast<std::size_t>(a.rows());
  const auto n = static_cast<std::size_t>(a.cols());
  answer result;
  if (m == 0 || n == 0) return result;

  std::vector<std::size_t> max_at(m, 0);
  std::vector<std::size_t> min_at(n, 0);
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      if (less(a(i, max_at[i]), a(i, j))) max_at[i] = j;
      if (less(a(i, j), a(min_at[j], j))) min_at[j] = i;
    }
  }

  std::set<std::size_t> rows;
  std::set<std::size_t> columns;
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      if (less(a(i, j), a(i, max_at[i])) || less(a(min_at[j], j), a(i, j))) continue;
      rows.insert(i);
      columns.insert(j);
    }
  }
  result.rows.assign(rows.begin(), rows.end());
  result.columns.assign(columns.begin(), columns.end());

  if (result.found()) {
    const std::size_t r = result.rows[0];
    const std::size_t c = result.columns[0];
    result.strict = true;
    for (std::size_t j = 0; j < n; ++j) result.strict &= j == c || less(a(r, j), a(r, c));
    for (std::size_t i = 0; i < m; ++i) result.strict &= i == r || less(a(r, c), a(i, c));
  }

  std::size_t& r = result.minimax_row;
  std::size_t& c = result.maximin_column;
  for (std::size_t i = 1; i < m; ++i) r = less(a(i, max_at[i]), a(r, max_at[r])) ? i : r;
  for (std::size_t j = 1; j < n; ++j) c = less(a(min_at[c], c), a(min_at[j], j)) ? j : c;
  result.minimax_column = max_at[r];
  result.maximin_row = min_at[c];
  return result;
}

// Whether `value` lies between maximin and minimax, as a pseudo-saddlepoint's must.
template <class M, class T, class Less = std::less<>>
bool is_pseudo_value(const M& a, const answer& truth, const T& value, Less less = {}) {
  return !less(value, a(truth.maximin_row, truth.maximin_column)) &&
         !less(a(truth.minimax_row, truth.minimax_column), value);
}

// The most that a mixture of `lines` can be made to pay on average. Rows pay `entry(i, j)`, and
// columns its negative.
template <class Entry>
double worst_mean(const Entry& entry, bool of_rows, std::size_t replies,
                  const std::vector<std::size_t>& lines, const std::vector<double>& shares) {
  double most = -HUGE_VAL;
  for (std::size_t reply = 0; reply < replies; ++reply) {
    double sum = 0;
    for (std::size_t k = 0; k < lines.size(); ++k)
      sum += shares[k] * (of_rows ? entry(lines[k], reply) : -entry(reply, lines[k]));
    most = std::max(most, sum);
  }
  return most;
}

}  // namespace oracle
