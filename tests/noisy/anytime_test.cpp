// The tests of one mean, and the proof of a claim, against what they promise.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "noisy_runs.hpp"

namespace {

using namespace noisy_games;

// The wealth by its definition, from every sample, with the stakes of a tolerance of 0.02.
double true_wealth(const std::vector<double>& samples, const std::vector<double>& weights,
                   double bound) {
  std::vector<double> wealths;
  for (double stake = 0.9; stake > tolerance / 8; stake /= 2) {
    double wealth = 1;
    for (std::size_t k = 0; k < samples.size(); ++k)
      wealth *= 1 + stake * weights[k] * (bound - samples[k]) / (0.5 - bound);
    wealths.push_back(wealth);
  }
  return std::accumulate(wealths.begin(), wealths.end(), 0.0) / static_cast<double>(wealths.size());
}

TEST(AnytimeTest, SumsNeverOverstateTheWealth) {
  const noisy::anytime_test test(0.5, tolerance, risk);
  int informative = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    std::vector<double> samples(1 + seed % 200);
    std::vector<double> weights(samples.size());
    noisy::evidence seen;
    for (std::size_t k = 0; k < samples.size(); ++k) {
      samples[k] = std::pow(uniform(seed, k, 0), std::exp(8 * uniform(seed, 0, 1) - 4)) - 0.5;
      weights[k] = seed % 2 == 0 ? 1 : uniform(seed, k, 2);
      seen.add(weights[k], 1, samples[k], samples[k] * samples[k]);
    }
    if (const double bound = test.bound(seen); bound < 0.5) {
      ++informative;
      EXPECT_GE(true_wealth(samples, weights, bound), 0.999999 / risk) << seed;
    }
  }
  EXPECT_GT(informative, 2000);
}

// A test that estimated the variance would fail most runs of the first.
TEST(AnytimeTest, SeldomProvesAFalseBoundHoweverOftenItLooks) {
  constexpr int runs = 2000;
  struct noise_kind {
    double (*sample)(const place&, double, double);
    double mean;
    double ceiling;
    double unit;
  };
  for (const auto& [sample, mean, ceiling, unit] :
       {noise_kind{jackpot, 0.406, 1, 1}, {coin, 0.5, 1, 1}, {bell, 0, HUGE_VAL, 0.25}}) {
    const noisy::anytime_test test(ceiling, tolerance, risk);
    int false_bounds = 0;
    int true_bounds = 0;
    for (std::uint64_t run = 0; run < runs; ++run) {
      noisy::evidence seen;
      bool has_erred = false;
      for (std::uint64_t k = 1; k <= 1000; ++k) {
        const double x = sample({}, mean, uniform(run, k, 0)) / unit;
        seen.add(1, 1, x, x * x);
        has_erred = has_erred || (k % 10 == 0 && test.proves_below(seen, mean));
      }
      false_bounds += has_erred;
      true_bounds += test.proves_below(seen, mean + 0.2);
    }
    EXPECT_LE(false_bounds, risk * runs);
    EXPECT_GE(true_bounds, 0.99 * runs);
  }
}

// The tolerance is set just below each claim's true gap, and the attempt never gives up early.
TEST(Attempt, SeldomAcceptsAGapJustOverTheTolerance) {
  constexpr int runs = 600;
  const noisy::strategy lopsided{{0, 1, 2}, {0.5, 0.3, 0.2}};
  for (const char* name : {"hands", "jackpots", "tracking", "planted", "random"}) {
    int accepted = 0;
    int accepted_with_room = 0;
    int tried = 0;
    for (std::uint64_t seed = 0; seed < runs; ++seed) {
      const game a(name, 3, 3, seed);
      const auto attempt = [&](double share_of_gap) {
        noisy::sample_table table({3, 3}, a.sigma() == 0);
        const noisy::strategy rows = seed % 3 == 0 ? lopsided : noisy::pure(seed / 3 % 3);
        const noisy::strategy columns = seed % 3 == 0 ? lopsided : noisy::pure(1);
        const bool is_line = seed % 3 == 2;
        const double gap = a.worst(true, rows.lines, rows.probabilities) +
                           (is_line ? -a.safest(true).second
                                    : a.worst(false, columns.lines, columns.probabilities));
        if (gap < 0.005) return false;
        tried += share_of_gap < 1;
        const noisy::claim made =
            is_line ? claim_of_row(a, rows.lines[0], table) : claim_of({rows, columns}, table);
        return samples_to_prove(a, made, table, seed, share_of_gap * gap, 10'000).has_value();
      };
      accepted += attempt(1 / 1.01);
      accepted_with_room += attempt(3);
    }
    EXPECT_LE(accepted, risk / 2 * tried) << name;
    EXPECT_GT(accepted_with_room, tried / 2) << name;
  }
}

TEST(Seeds, DoNotRepeatInACellAndFitAnInt) {
  std::set<std::uint32_t> seeds;
  for (std::uint64_t number = 0; number < 200'000; ++number)
    seeds.insert(noisy::seed_of(noisy::stirred(0, 0), number));
  EXPECT_EQ(seeds.size(), 200'000U);
  EXPECT_LT(*seeds.rbegin(), 1U << 31);
}

}  // namespace
