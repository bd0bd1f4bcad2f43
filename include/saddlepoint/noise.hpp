// What goes into a question about noisy entries, and what comes out. See noisy.hpp.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <limits>
#include <memory>
#include <stdexcept>
#include <utility>

#include "saddlepoint/exploitability.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint {

/// What the caller knows of every sample. Each guarantee rests on it.
class noise {
 public:
  /// No sample is below `low` or above `high`.
  static noise between(double low, double high) {
    if (!(low < high && std::isfinite(high - low)))
      throw std::invalid_argument("the bounds of the samples must be finite, the lower one first");
    return {low, high, 0};
  }
  /// Samples stray from their cell's mean no more than a normal variable with this deviation does:
  /// they are sub-Gaussian.
  static noise with_sigma(double sigma) {
    if (!(sigma > 0 && std::isfinite(sigma)))
      throw std::invalid_argument("sigma must be positive and finite");
    constexpr double infinity = std::numeric_limits<double>::infinity();
    return {-infinity, infinity, sigma};
  }

  double low() const { return low_; }
  double high() const { return high_; }
  double sigma() const { return sigma_; }  ///< 0 if there is a range.

 private:
  noise(double low, double high, double sigma) : low_(low), high_(high), sigma_(sigma) {}

  double low_;
  double high_;
  double sigma_;
};

/// A noisy matrix without its sampler.
struct noisy_shape {
  static constexpr std::size_t most_lines = 1'000'000;

  std::size_t rows;
  std::size_t cols;
  noise spread;
};

struct sample_request {
  std::size_t row;
  std::size_t column;
  std::uint32_t seed;  ///< Below 2³¹.
};

/// `value` is an estimate. If `is_certified`, then with the chosen confidence the bounds are true,
/// and the true gap is at most `gap`, which is within the tolerance. A pure pair may have a smaller
/// `gap` than `upper - lower`. Otherwise those three are infinite.
struct noisy_solution : solution<> {
  double gap;
  bool is_certified;
};

/// `value` estimates the line's worst mean. If `is_certified`, then with the chosen confidence that
/// is no worse than `bound`, and no line is safer by more than `gap`. Otherwise both are infinite.
struct noisy_line {
  std::size_t line;
  double value;
  double bound;
  double gap;
  bool is_certified;
};

/// With the chosen confidence the strategies secure `lower` and `upper`. If `is_certified`, their
/// true gap is also no less than `gap` minus the tolerance. The replies are those that look best.
struct noisy_replies : best_replies<> {
  bool is_certified;
};

/// A sample is not finite, or contradicts the stated `noise`.
class sample_error : public std::domain_error {
 public:
  sample_error(sample_request request, double value, const noise& spread)
      : std::domain_error(message(request, value, spread).data()),
        request_(request),
        value_(value) {}

  const sample_request& request() const { return request_; }
  double value() const { return value_; }

 private:
  static std::array<char, 240> message(sample_request at, double value, const noise& spread) {
    std::array<char, 80> fault{"but must be finite, and within 1e100 sigma of 0"};
    if (spread.sigma() == 0) {
      std::snprintf(fault.data(), fault.size(), "outside the bounds %.15g to %.15g", spread.low(),
                    spread.high());
    }
    std::array<char, 240> text{};
    std::snprintf(text.data(), text.size(),
                  "the sample at row %zu, column %zu (counting from 0) with seed %lu is %.17g, %s",
                  at.row, at.column, static_cast<unsigned long>(at.seed), value, fault.data());
    return text;
  }

  sample_request request_;
  double value_;
};

/// The next batch would pass `options::max_queries`.
template <class Answer>
class noisy_limit_error : public query_limit_error {
 public:
  noisy_limit_error(std::uint64_t queries, Answer so_far)
      : query_limit_error(queries), so_far_(std::make_shared<const Answer>(std::move(so_far))) {}

  /// The best answer so far, which is not certified.
  const Answer& so_far() const { return *so_far_; }

 private:
  std::shared_ptr<const Answer> so_far_;
};

}  // namespace saddlepoint
