// The sign of a sum of products of doubles, without rounding.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

namespace saddlepoint::detail {

// Shewchuk's expansion: the parts ascend in size and share no bit, so the last has the sign of all.
class exact_sum {
 public:
  // `times` is a whole number, so the error of the product does not underflow.
  void add(double times, double x) {
    const double product = times * x;
    add(std::fma(times, x, -product));
    add(product);
  }

  // False after an overflow.
  bool is_at_most_zero() const {
    return parts_.empty() || (parts_.back() < 0 && std::isfinite(parts_.back()));
  }

 private:
  void add(double x) {
    std::size_t kept = 0;
    for (const double part : parts_) {
      const double sum = x + part;
      const double taken = sum - x;
      const double error = (x - (sum - taken)) + (part - taken);
      if (error != 0) parts_[kept++] = error;
      x = sum;
    }
    parts_.resize(kept);
    if (x != 0) parts_.push_back(x);
  }

  std::vector<double> parts_;
};

}  // namespace saddlepoint::detail
