// Finds the saddlepoint among 10^12 entries that exist only as a formula.
#include <cstddef>
#include <iostream>
#include <saddlepoint/saddlepoint.hpp>

int main() {
  const auto a = saddlepoint::lazy_matrix(1'000'000, 1'000'000, [](std::size_t i, std::size_t j) {
    const double x = static_cast<double>(i) - 300;
    const double y = static_cast<double>(j) - 700;
    return x * x - y * y;
  });
  const auto s = saddlepoint::find_strict(a);
  if (!s) return 1;
  std::cout << "row " << s->row << ", column " << s->column << ", value " << s->value << '\n';
}
