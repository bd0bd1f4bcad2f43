// Proofs of O(m + n) cells, and their checker. It shares only the reading of cells with the
// searches, so none of them has to be trusted. docs/certificates.md says what each proof shows.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint {

enum class claim {
  saddlepoint,            ///< `at` is a saddlepoint. There may be others.
  strict_saddlepoint,     ///< `at` is a strict saddlepoint, and hence the only saddlepoint.
  no_strict_saddlepoint,  ///< Each row's witness is ≥ each column's, and rivals break the ties.
  no_saddlepoint,         ///< Each row's witness is above each column's.
  safest_row,             ///< `at` is minimax: the maximum of the first row whose maximum is least.
  safest_column,          ///< `at` is maximin, in the same way.
};

/// It names cells and holds no values: the checker reads those from the matrix.
struct certificate {
  std::size_t rows = 0;
  std::size_t cols = 0;
  claim claims = claim::no_saddlepoint;
  /// For all claims but those of absence.
  cell at{0, 0};
  /// A column for each row, and a row for each column: both for a claim of absence, and those of
  /// its own side for a safest line. An empty matrix has none.
  std::vector<std::size_t> row_witnesses = {};
  std::vector<std::size_t> column_witnesses = {};
  /// For `no_strict_saddlepoint`. For each cell that is the witness of both its row and its column,
  /// from the top: another cell of its row that is no less, or of its column that is no greater.
  std::vector<cell> rivals = {};

  friend bool operator==(const certificate&, const certificate&) = default;
};

struct check_result {
  std::string reason;            ///< Why the certificate was rejected; empty if it was accepted.
  std::vector<cell> cells = {};  ///< The cells that the reason speaks of, in its order.

  explicit operator bool() const { return reason.empty(); }
};

namespace detail {

constexpr bool claims_absence(claim kind) {
  return kind == claim::no_saddlepoint || kind == claim::no_strict_saddlepoint;
}

// One round reads the claimed cell, then the rest of its row, then the rest of its column.
template <class View, class Compare>
check_result check_saddlepoint(const View& a, const certificate& proof, Compare less) {
  const cell at = proof.at;
  const std::size_t n = a.cols();
  if (at.row >= a.rows() || at.column >= n) return {"the claimed cell is outside the matrix"};
  if (!proof.row_witnesses.empty() || !proof.column_witnesses.empty() || !proof.rivals.empty()) {
    return {"a certificate of a saddlepoint has no witnesses or rivals"};
  }
  const auto place = [&](std::size_t k) {
    return k < n ? cell{at.row, (at.column + k) % n}
                 : cell{(at.row + 1 + k - n) % a.rows(), at.column};
  };

  check_result result;
  std::optional<value_t<View>> claimed;
  a.gather(a.rows() + n - 1, place, [&](std::size_t k, cell other, const value_t<View>& value) {
    if (k == 0) claimed = value;
    if (k == 0 || !result) return;
    const value_t<View>& low = k < n ? value : *claimed;
    const value_t<View>& high = k < n ? *claimed : value;
    if (less(low, high)) return;
    const bool beaten = less(high, low);
    if (!beaten && proof.claims == claim::saddlepoint) return;
    result = {std::string("the claimed cell ") + (beaten ? "is beaten by" : "ties with") +
                  " another in its " + (k < n ? "row" : "column"),
              {at, other}};
  });
  return result;
}

// What can be checked without reading: that witnesses and rivals are all there, and in their lines.
inline check_result check_witness_layout(const certificate& proof) {
  const bool empty = proof.rows == 0 || proof.cols == 0;
  if (proof.row_witnesses.size() != (empty ? 0 : proof.rows)) {
    return {"there is not exactly one witness for each row"};
  }
  if (proof.column_witnesses.size() != (empty ? 0 : proof.cols)) {
    return {"there is not exactly one witness for each column"};
  }
  for (const std::size_t row : proof.column_witnesses) {
    if (row >= proof.rows) return {"a column's witness is outside the matrix"};
  }
  auto rival = proof.rivals.begin();
  for (std::size_t i = 0; i < proof.row_witnesses.size(); ++i) {
    const cell at{i, proof.row_witnesses[i]};
    if (at.column >= proof.cols) return {"a row's witness is outside the matrix"};
    if (proof.claims == claim::no_saddlepoint || proof.column_witnesses[at.column] != i) continue;
    if (rival == proof.rivals.end()) {
      return {"a cell is the witness of both its row and its column, and has no rival", {at}};
    }
    if (rival->row >= proof.rows || rival->column >= proof.cols) {
      return {"a rival is outside the matrix"};
    }
    if ((rival->row == at.row) == (rival->column == at.column)) {
      return {"a witness has a rival that is not another cell of its row or column", {at, *rival}};
    }
    ++rival;
  }
  if (rival != proof.rivals.end()) return {"there are more rivals than witnesses that need one"};
  return {};
}

// A saddlepoint is ≥ the witness of its row and ≤ that of its column. So there is none if every row
// witness is above every column witness. If they are merely ≥, a strict one would have to be both
// witnesses itself, and its rival shows that it is not strict.
template <class View, class Compare>
check_result check_absence(const View& a, const certificate& proof, Compare less) {
  if (check_result layout = check_witness_layout(proof); !layout) return layout;
  const std::size_t m = proof.row_witnesses.size();
  const std::size_t n = proof.column_witnesses.size();
  const auto place = [&](std::size_t k) {
    if (k < m) return cell{k, proof.row_witnesses[k]};
    if (k < m + n) return cell{proof.column_witnesses[k - m], k - m};
    return proof.rivals[k - m - n];
  };

  check_result result;
  std::optional<entry<value_t<View>>> least;  // Among the row witnesses.
  std::size_t next_row = 0;                   // Where to look for the next rival's witness.
  const auto visit = [&](std::size_t k, cell at, const value_t<View>& value) {
    if (!result) return;
    if (k < m) {
      if (!least || less(value, least->value)) least = {at.row, at.column, value};
    } else if (k < m + n) {
      const bool ties_allowed = proof.claims == claim::no_strict_saddlepoint;
      if (ties_allowed ? !less(least->value, value) : less(value, least->value)) return;
      result = {"the witnesses of a row and a column leave room for a saddlepoint where they cross",
                {{least->row, least->column}, at}};
    } else {
      // A cell that is both kinds of witness is ≥ `least` and, as just checked, ≤ it.
      while (proof.column_witnesses[proof.row_witnesses[next_row]] != next_row) ++next_row;
      const cell witness = place(next_row++);
      if (at.row == witness.row ? less(value, least->value) : less(least->value, value)) {
        result = {"a witness is not tied or beaten by its rival", {witness, at}};
      }
    }
  };
  a.gather(m + n + proof.rivals.size(), place, visit);
  return result;
}

// One round reads the claimed cell, then the rest of its line, then the witnesses of the other
// lines.
template <class View, class Compare>
check_result check_safest(const View& a, const certificate& proof, Compare less) {
  const bool of_rows = proof.claims == claim::safest_row;
  const std::string noun = of_rows ? "row" : "column";
  const auto turned = [of_rows](cell at) { return of_rows ? at : cell{at.column, at.row}; };
  const cell own = turned(proof.at);  // As a line and a position in it.
  const cell shape = turned({a.rows(), a.cols()});
  const auto& witnesses = of_rows ? proof.row_witnesses : proof.column_witnesses;
  if (own.row >= shape.row || own.column >= shape.column) {
    return {"the claimed cell is outside the matrix"};
  }
  if (witnesses.size() != shape.row) return {"there is not exactly one witness for each " + noun};
  if (proof.row_witnesses.size() + proof.column_witnesses.size() + proof.rivals.size() !=
      shape.row) {
    return {"a certificate of the safest " + noun + " has only the witnesses of the " + noun + "s"};
  }
  for (const std::size_t position : witnesses) {
    if (position >= shape.column) return {"a " + noun + "'s witness is outside the matrix"};
  }
  const auto place = [&](std::size_t k) {
    if (k < shape.column) return turned({own.row, (own.column + k) % shape.column});
    const std::size_t line = (own.row + 1 + k - shape.column) % shape.row;
    return turned({line, witnesses[line]});
  };

  check_result result;
  std::optional<value_t<View>> claimed;
  const auto worse = [&](const auto& x, const auto& y) {
    return of_rows ? less(y, x) : less(x, y);
  };
  a.gather(
      shape.row + shape.column - 1, place, [&](std::size_t k, cell at, const value_t<View>& value) {
        if (k == 0) claimed = value;
        if (k == 0 || !result) return;
        if (k < shape.column) {
          if (worse(value, *claimed))
            result = {"the claimed cell is beaten by another in its " + noun, {proof.at, at}};
        } else if (turned(at).row < own.row ? !worse(value, *claimed) : worse(*claimed, value)) {
          result = {"the claimed cell and a witness leave room for a safer or earlier " + noun,
                    {proof.at, at}};
        }
      });
  return result;
}

inline check_result check_shape(cell claimed, cell actual) {
  if (claimed == actual) return {};
  const auto spelt = [](cell shape) {
    return std::to_string(shape.row) + " x " + std::to_string(shape.column);
  };
  return {"the certificate is for a " + spelt(claimed) + " matrix, but this one is " +
          spelt(actual)};
}

template <class View, class Compare>
check_result check_claim(const View& view, const certificate& proof, Compare less) {
  if (check_result shape = check_shape({proof.rows, proof.cols}, {view.rows(), view.cols()});
      !shape)
    return shape;
  switch (proof.claims) {
    case claim::saddlepoint:
    case claim::strict_saddlepoint:
      return check_saddlepoint(view, proof, less);
    case claim::no_strict_saddlepoint:
    case claim::no_saddlepoint:
      return check_absence(view, proof, less);
    case claim::safest_row:
    case claim::safest_column:
      return check_safest(view, proof, less);
  }
  return {"the claim is of no known kind"};
}

}  // namespace detail

/// Confirms what `proof` claims about `a` in the order `less`, or says why not. Any `proof` is safe
/// to pass. Reads at most m + n + min(m, n) entries, in one round. A NaN throws `nan_error`.
template <matrix M, class Compare = std::less<>>
[[nodiscard]] check_result check(const M& a, const certificate& proof, Compare less = {},
                                 const options& settings = {}) {
  detail::meter counter(settings);
  return detail::check_claim(detail::metered_view(a, counter), proof, less);
}

}  // namespace saddlepoint
