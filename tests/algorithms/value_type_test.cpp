// The shared suite on a value type that offers as little as the library allows.
#include <gtest/gtest.h>

#include <cstddef>
#include <memory>

#include "families.hpp"
#include "oracle.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

// No default constructor, no ==, no arithmetic; and comparing one that was moved from crashes.
class only_less {
 public:
  explicit only_less(double value) : value_(std::make_shared<double>(value)) {}
  friend bool operator<(const only_less& x, const only_less& y) { return *x.value_ < *y.value_; }

 private:
  std::shared_ptr<const double> value_;
};

void expect_all_agree(const families::generated& numbers) {
  const saddlepoint::lazy_matrix a(
      numbers.rows(), numbers.cols(),
      [&](std::size_t i, std::size_t j) { return only_less(numbers(i, j)); });
  const oracle::answer truth = oracle::solve(numbers);
  for (const auto which : saddlepoint::all_algorithms) {
    SCOPED_TRACE(name(which));
    const auto all = saddlepoint::find(a, which);
    EXPECT_EQ(all.rows, truth.rows);
    EXPECT_EQ(all.columns, truth.columns);
    EXPECT_EQ(saddlepoint::find_strict(a, which).has_value(), truth.strict);
    EXPECT_TRUE(oracle::is_pseudo_value(a, truth, saddlepoint::find_pseudo(a, which)->value));
  }
}

TEST(shared_suite, value_type_with_only_less) {
  for (const families::family kind : families::all) {
    SCOPED_TRACE(families::name(kind));
    expect_all_agree({kind, 70, 70});
    expect_all_agree({kind, 150, 6});
    expect_all_agree({kind, 6, 150});
  }
}

}  // namespace
