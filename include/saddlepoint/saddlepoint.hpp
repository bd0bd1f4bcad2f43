// saddlepoint: finds the saddlepoints of a matrix while reading almost none of it.
//
//   auto a = saddlepoint::lazy_matrix(m, n, [](std::size_t i, std::size_t j) { return ...; });
//   if (auto s = saddlepoint::find_strict(a)) use(s->row, s->column, s->value);
//   auto all = saddlepoint::find(a);  // all.rows × all.columns
#pragma once

#include "saddlepoint/algorithms/staircase.hpp"  // test_value
#include "saddlepoint/certificate.hpp"           // check
#include "saddlepoint/certify.hpp"               // certify, certify_strict
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/dominance.hpp"  // remove_dominated
#include "saddlepoint/errors.hpp"
#include "saddlepoint/exploitability.hpp"
#include "saddlepoint/find.hpp"             // find, find_strict, find_pseudo, find_bounds
#include "saddlepoint/mixed_dominance.hpp"  // remove_dominated_by_mixtures
#include "saddlepoint/noisy.hpp"
#include "saddlepoint/optimal_lines.hpp"
#include "saddlepoint/oracles.hpp"
#include "saddlepoint/solve.hpp"
#include "saddlepoint/solve_each.hpp"
#include "saddlepoint/stack.hpp"  // find_each
#include "saddlepoint/version.hpp"
#include "saddlepoint/views.hpp"  // lazy_matrix, dense_view, nested_view, sparse_view
