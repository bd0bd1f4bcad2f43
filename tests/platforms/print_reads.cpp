// Writes a digest of the cells that searches of integer matrices read, to compare across
// processors. The witnesses of a certificate are among those cells. Usage: print_reads FILE
#include <cstddef>
#include <cstdint>
#include <fstream>

#include "families.hpp"
#include "saddlepoint/search.hpp"

namespace {

// Noise, then a saddle, then a ridge with noise on it.
std::int64_t entry(int kind, std::int64_t i, std::int64_t j) {
  const auto noise = static_cast<std::int64_t>(families::mix((i << 32) + j) >> 48);
  if (kind == 0) return noise;
  if (kind == 1) return (i - 40) * (i - 40) - (j - 30) * (j - 30);
  return noise / 64 - (3 * i - 4 * j) * (3 * i - 4 * j);
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  std::ofstream out(arguments[1]);
  for (int kind = 0; kind < 3; ++kind) {
    for (std::size_t n = 5; n < 3000; n += 1 + n / 7) {
      std::uint64_t digest = 0;
      const auto a = saddlepoint::lazy_matrix(n + n / 3, n, [&](std::int64_t i, std::int64_t j) {
        digest += families::mix((i << 32) + j);
        return entry(kind, i, j);
      });
      const bool found = static_cast<bool>(saddlepoint::find(a));
      const auto minimax = saddlepoint::find_bounds(a)->minimax;
      out << kind << ' ' << n << ' ' << found << ' ' << minimax << ' ' << digest << '\n';
    }
  }
  return out.flush() ? 0 : 1;
}
