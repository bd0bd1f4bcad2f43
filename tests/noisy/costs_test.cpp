// Ceilings on the samples and the rounds, in the mean over some seeds. `make bench` has larger
// games.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "noisy_runs.hpp"

namespace {

using namespace noisy_games;

struct ceiling {
  const char* name;
  std::size_t rows;
  std::size_t cols;
  double samples;
};

template <class Ask>
void expect_within(std::initializer_list<ceiling> ceilings, Ask ask) {
  constexpr int runs = 4;
  for (const auto& [name, rows, cols, most] : ceilings) {
    double samples = 0;
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
      const game a(name, rows, cols, seed);
      saddlepoint::statistics counts;
      ask(sampled(a), saddlepoint::options{.stats = &counts, .seed = seed, .tolerance = tolerance});
      samples += static_cast<double>(counts.queries) / runs;
      EXPECT_LE(counts.rounds, 300U) << name;
    }
    EXPECT_LE(samples, most) << name << " " << rows;
  }
}

const auto ask_solve = [](const auto& a, const auto& settings) { solve(a, {}, settings); };

TEST(NoisyCosts, Saddlepoints) {
  expect_within({{"planted", 100, 100, 2.2e5},
                 {"hard", 100, 100, 3e5},
                 {"elo", 100, 100, 3e5},
                 {"smooth", 100, 100, 1e6},
                 {"news", 100, 100, 2.6e5},
                 {"planted", 3, 200, 3e5},
                 {"draws", 60, 60, 3e5}},
                ask_solve);
}

TEST(NoisyCosts, Mixtures) {
  expect_within({{"cycles", 100, 100, 9e5},
                 {"random", 10, 10, 7e5},
                 {"calm", 10, 10, 1.2e4},
                 {"hands", 3, 3, 4.5e4}},
                ask_solve);
}

TEST(NoisyCosts, SafestRows) {
  expect_within({{"mismatch", 100, 100, 2.6e5},
                 {"random", 100, 100, 1.1e6},
                 {"random", 200, 3, 5e4},
                 {"flaws", 100, 100, 5e5}},
                [](const auto& a, const auto& settings) { find_safest_row(a, {}, settings); });
}

TEST(NoisyCosts, Exploitability) {
  expect_within({{"random", 100, 100, 2e5}, {"calm", 100, 100, 2e4}},
                [](const auto& a, const auto& settings) {
                  std::vector<double> even(100, 0.0);
                  even[0] = even[1] = 0.5;
                  exploitability(a, even, even, {}, settings);
                });
}

}  // namespace
