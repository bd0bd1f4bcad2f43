// Matrices whose entries are the means of random samples. docs/noisy.md has the guarantee.
//
// Each question needs `options::tolerance`. It throws `sample_error`, `noisy_limit_error` for its
// kind of answer, and `std::invalid_argument` for an empty matrix or a faulty setting.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "saddlepoint/detail/noisy/session.hpp"
#include "saddlepoint/noise.hpp"
#include "saddlepoint/solve.hpp"

namespace saddlepoint {

/// Entry (i, j) is the mean of `sampler(i, j, seed)` over all seeds.
template <class F>
class noisy_matrix {
 public:
  noisy_matrix(std::size_t rows, std::size_t cols, F sampler, noise spread)
      : shape_{rows, cols, spread}, sampler_(std::move(sampler)) {}

  std::size_t rows() const { return shape_.rows; }
  std::size_t cols() const { return shape_.cols; }
  const noisy_shape& shape() const { return shape_; }
  double sample(const sample_request& at) const {
    return static_cast<double>(sampler_(at.row, at.column, at.seed));
  }

  /// This exists to refuse the questions that would read it.
  double operator()(std::size_t /*i*/, std::size_t /*j*/) const {
    static_assert(std::is_void_v<F>,
                  "a noisy_matrix has no exact entries: ask solve, "
                  "find_safest_row, find_safest_column or exploitability");
    return 0;
  }

 private:
  noisy_shape shape_;
  mutable F sampler_;
};

/// A question in progress, for callers who run their own jobs. The `start_` functions make one.
template <class Answer>
class noisy_search {
 public:
  template <class Compare, class Start>
  noisy_search(const noisy_shape& shape, Compare /*less*/, const options& settings, Start start)
      : session_(std::make_unique<detail::noisy::session>(
            shape, detail::is_descending<Compare, double>, settings)),
        settings_(settings) {
    start(*session_);
    if (settings_.stats != nullptr) *settings_.stats = {};
  }

  /// The samples to draw next, in any order and at once, or none if it is done. They stay the same
  /// until `tell`.
  std::span<const sample_request> ask() {
    const std::span<const sample_request> batch = session_->ask();
    const std::uint64_t queries = session_->counts().queries;
    if (settings_.max_queries && queries + batch.size() > *settings_.max_queries)
      throw noisy_limit_error<Answer>(queries, answer());
    return batch;
  }

  /// One sample for each request, in their order. After a `sample_error` it may be told again.
  void tell(std::span<const double> samples) {
    session_->tell(samples);
    if (settings_.stats != nullptr) *settings_.stats = session_->counts();
    if (settings_.progress && !settings_.progress(session_->counts())) throw cancelled();
  }

  bool is_done() const { return session_->is_done(); }
  /// Until it is done, the best so far, which is not certified.
  Answer answer() { return session_->template answer<Answer>(); }

 private:
  std::unique_ptr<detail::noisy::session> session_;
  options settings_;
};

template <class Compare>
concept noisy_order = numeric_order_for<Compare, dense_view<double>>;

template <noisy_order Compare = std::less<>>
noisy_search<noisy_solution> start_solve(const noisy_shape& shape, Compare less,
                                         const options& settings) {
  const auto solve_pool = [](const auto& pool, double tolerance) {
    return solve(pool, std::less<>{}, {.tolerance = tolerance});
  };
  return {shape, less, settings, [&](auto& session) { session.start_solving(solve_pool); }};
}

template <noisy_order Compare = std::less<>>
noisy_search<noisy_line> start_safest_row(const noisy_shape& shape, Compare less,
                                          const options& settings) {
  return {shape, less, settings, [](auto& session) { session.start_seeking_safest(0); }};
}

template <noisy_order Compare = std::less<>>
noisy_search<noisy_line> start_safest_column(const noisy_shape& shape, Compare less,
                                             const options& settings) {
  return {shape, less, settings, [](auto& session) { session.start_seeking_safest(1); }};
}

template <noisy_order Compare = std::less<>>
noisy_search<noisy_replies> start_exploitability(const noisy_shape& shape,
                                                 const std::vector<double>& row_strategy,
                                                 const std::vector<double>& column_strategy,
                                                 Compare less, const options& settings) {
  return {shape, less, settings,
          [&](auto& session) { session.start_appraising(row_strategy, column_strategy); }};
}

namespace detail {

template <class Answer, class F>
Answer finish(noisy_search<Answer> search, const noisy_matrix<F>& a) {
  std::vector<double> samples;
  while (!search.is_done()) {
    samples.clear();
    for (const sample_request& request : search.ask()) samples.push_back(a.sample(request));
    search.tell(samples);
  }
  return search.answer();
}

}  // namespace detail

/// Strategies whose true gap is within the tolerance. They are pure if a pure pair will clearly do.
template <class F, noisy_order Compare = std::less<>>
noisy_solution solve(const noisy_matrix<F>& a, Compare less = {}, const options& settings = {}) {
  return detail::finish(start_solve(a.shape(), less, settings), a);
}

/// A row whose worst mean is within the tolerance of the safest row's.
template <class F, noisy_order Compare = std::less<>>
noisy_line find_safest_row(const noisy_matrix<F>& a, Compare less = {},
                           const options& settings = {}) {
  return detail::finish(start_safest_row(a.shape(), less, settings), a);
}

template <class F, noisy_order Compare = std::less<>>
noisy_line find_safest_column(const noisy_matrix<F>& a, Compare less = {},
                              const options& settings = {}) {
  return detail::finish(start_safest_column(a.shape(), less, settings), a);
}

/// What two strategies secure, each to within half the tolerance.
template <class F, noisy_order Compare = std::less<>>
noisy_replies exploitability(const noisy_matrix<F>& a, const std::vector<double>& row_strategy,
                             const std::vector<double>& column_strategy, Compare less = {},
                             const options& settings = {}) {
  return detail::finish(
      start_exploitability(a.shape(), row_strategy, column_strategy, less, settings), a);
}

}  // namespace saddlepoint
