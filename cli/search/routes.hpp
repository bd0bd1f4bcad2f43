// The calls that compile whole algorithms. Each has a source file of its own, so that they build in
// parallel and none is built twice.
#pragma once

#include <optional>

#include "saddlepoint/certify.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"
#include "search/key_matrix.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {

struct search_plan {
  bool strict_only;
  algorithm method;
  key_order order;
  options settings;
};

saddlepoints<key> find_keys(const key_matrix& a, const search_plan& plan);
saddlepoints<key> find_pseudo_key(const key_matrix& a, const search_plan& plan);
std::optional<bounds<key>> find_key_bounds(const key_matrix& a, const search_plan& plan);
certified<saddlepoints<key>> certify_keys(const key_matrix& a, const search_plan& plan);

// These run `automatic`, and the first counts no comparisons.
saddlepoints<key> find_dense(const dense_memory& a, const search_plan& plan);
certified<saddlepoints<key>> certify_sparse(const sparse_memory& a, const search_plan& plan);
saddlepoints<key> find_sparse(const sparse_memory& a, const search_plan& plan);

template <class T>
saddlepoints<key> as_keys(saddlepoints<T> all) {
  if (!all) return {};
  return {std::move(all.rows), std::move(all.columns), to_key(*all.value), all.strict};
}

template <class T>
saddlepoints<key> as_keys(const std::optional<entry<T>>& strict) {
  if (!strict) return {};
  return {{strict->row}, {strict->column}, to_key(strict->value), true};
}

template <class Answer>
certified<saddlepoints<key>> as_keys(certified<Answer> result) {
  return {as_keys(std::move(result.answer)), std::move(result.proof)};
}

}  // namespace saddlepoint::cli
