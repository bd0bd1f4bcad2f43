// Compares every answer of the default engine with the oracle's.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "oracle.hpp"
#include "saddlepoint/saddlepoint.hpp"

// The same entries, offered in batches. It counts what it serves.
template <class M>
struct in_batches {
  const M& a;
  mutable saddlepoint::statistics served = {};

  std::size_t rows() const { return a.rows(); }
  std::size_t cols() const { return a.cols(); }
  auto operator()(std::size_t i, std::size_t j) const {
    ++served.queries;
    ++served.rounds;
    return a(i, j);
  }
  void read(std::span<const saddlepoint::cell> cells,
            std::vector<saddlepoint::value_t<M>>& out) const {
    served.queries += cells.size();
    ++served.rounds;
    for (const auto [i, j] : cells) out.push_back(a(i, j));
  }
};

template <class M, class Less>
auto cell_test(const M& a, Less less) {
  return [&a, less](const auto& value, std::size_t i, std::size_t j) {
    return !less(value, a(i, j)) && !less(a(i, j), value);
  };
}

template <class M, class Less>
testing::AssertionResult saddlepoints_agree(const M& a, const oracle::answer& truth, Less less,
                                            const saddlepoint::options& settings = {}) {
  const auto holds = cell_test(a, less);
  const auto all = saddlepoint::find(a, less, settings);
  if (all.rows != truth.rows || all.columns != truth.columns || all.strict != truth.strict ||
      static_cast<bool>(all) != truth.found() ||
      (all && !holds(*all.value, truth.rows[0], truth.columns[0]))) {
    return testing::AssertionFailure() << "find";
  }
  const auto strict = saddlepoint::find_strict(a, less, settings);
  if (strict.has_value() != truth.strict ||
      (strict && (strict->row != truth.rows[0] || strict->column != truth.columns[0] ||
                  !holds(strict->value, strict->row, strict->column)))) {
    return testing::AssertionFailure() << "find_strict";
  }
  return testing::AssertionSuccess();
}

// Also one saddlepoint, the pseudo-saddlepoint and the bounds, so the matrix must not be empty.
template <class M, class Less = std::less<>>
testing::AssertionResult agrees(const M& a, const oracle::answer& truth, Less less = {},
                                const saddlepoint::options& settings = {}) {
  if (auto result = saddlepoints_agree(a, truth, less, settings); !result) return result;
  const auto holds = cell_test(a, less);
  const auto one = saddlepoint::find_one(a, less, settings);
  if (one.has_value() != truth.found() ||
      (one && (!std::ranges::binary_search(truth.rows, one->row) ||
               !std::ranges::binary_search(truth.columns, one->column) ||
               !holds(one->value, one->row, one->column)))) {
    return testing::AssertionFailure() << "find_one";
  }
  const auto pseudo = saddlepoint::find_pseudo(a, less, settings);
  if (!pseudo || !holds(pseudo->value, pseudo->row, pseudo->column) ||
      !oracle::is_pseudo_value(a, truth, pseudo->value, less)) {
    return testing::AssertionFailure() << "find_pseudo";
  }
  const auto bounds = saddlepoint::find_bounds(a, less, settings);
  if (!bounds || bounds->row != truth.minimax_row || bounds->column != truth.maximin_column ||
      !holds(bounds->minimax, truth.minimax_row, truth.minimax_column) ||
      !holds(bounds->maximin, truth.maximin_row, truth.maximin_column)) {
    return testing::AssertionFailure() << "find_bounds";
  }
  const auto row = saddlepoint::find_safest_row(a, less, settings);
  if (!row || row->line != bounds->row || !holds(row->value, row->line, truth.minimax_column)) {
    return testing::AssertionFailure() << "find_safest_row";
  }
  const auto column = saddlepoint::find_safest_column(a, less, settings);
  if (!column || column->line != bounds->column ||
      !holds(column->value, truth.maximin_row, column->line)) {
    return testing::AssertionFailure() << "find_safest_column";
  }
  return testing::AssertionSuccess();
}

template <class M>
testing::AssertionResult agrees_both_ways(const M& a) {
  auto result = agrees(a, oracle::solve(a));
  if (!result) return result << ", rows minimising";
  return agrees(a, oracle::solve(a, std::greater{}), std::greater{}) << ", rows maximising";
}
