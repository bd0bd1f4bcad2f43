// Ask and tell, limits, and faulty input.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "noisy_runs.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

using namespace noisy_games;
using request_set = std::set<std::tuple<std::size_t, std::size_t, std::uint32_t>>;

template <class Answer>
request_set drive(saddlepoint::noisy_search<Answer>& search, const game& a) {
  request_set asked;
  while (!search.is_done()) {
    std::vector<double> samples;
    for (const auto& [i, j, seed] : search.ask()) {
      EXPECT_TRUE(asked.emplace(i, j, seed).second);
      samples.push_back(a.sample(i, j, seed));
    }
    search.tell(samples);
  }
  return asked;
}

TEST(AskAndTell, GivesTheAnswerOfSolveAndNeverRepeatsASample) {
  const game a("random", 5, 7, 2);
  saddlepoint::statistics counts;
  const saddlepoint::options settings{.stats = &counts, .seed = 9, .tolerance = 0.1};
  auto search = saddlepoint::start_solve(sampled(a).shape(), {}, settings);
  const request_set asked = drive(search, a);
  EXPECT_EQ(counts.queries, asked.size());
  EXPECT_TRUE(search.ask().empty());
  const auto s = solve(sampled(a), {}, settings);
  EXPECT_EQ(search.answer().row_probabilities, s.row_probabilities);
  EXPECT_EQ(search.answer().lower, s.lower);
}

TEST(AskAndTell, ExploitabilityHasSeedsOfItsOwn) {
  const game a("planted", 2, 2, 0);
  const saddlepoint::options settings{.tolerance = 0.2};
  auto search = saddlepoint::start_solve(sampled(a).shape(), {}, settings);
  auto check =
      saddlepoint::start_exploitability(sampled(a).shape(), {0.5, 0.5}, {0.5, 0.5}, {}, settings);
  const request_set searched = drive(search, a);
  EXPECT_TRUE(
      std::ranges::none_of(drive(check, a), [&](auto each) { return searched.contains(each); }));
}

TEST(AskAndTell, ARefusedBatchCanBeToldAgain) {
  const game a("elo", 4, 4, 0);
  auto search = saddlepoint::start_safest_row(sampled(a).shape(), {}, {.tolerance = 0.1});
  std::vector<double> samples(search.ask().size(), 0.5);
  EXPECT_THROW(search.tell(std::span(samples).first(1)), std::invalid_argument);
  const saddlepoint::sample_request last = search.ask().back();
  for (const double faulty : {1.001, -0.001, std::nan(""), HUGE_VAL}) {
    samples.back() = faulty;
    try {
      search.tell(samples);
      ADD_FAILURE() << faulty;
    } catch (const saddlepoint::sample_error& error) {
      const std::string place = "row " + std::to_string(last.row) + ", column " +
                                std::to_string(last.column) + " (counting from 0) with seed " +
                                std::to_string(last.seed);
      EXPECT_NE(std::string(error.what()).find(place), std::string::npos) << error.what();
    }
  }
  drive(search, a);
  EXPECT_EQ(search.answer().bound, find_safest_row(sampled(a), {}, {.tolerance = 0.1}).bound);
}

TEST(AskAndTell, ALargeRoundComesInBatchesWithDistinctSeeds) {
  auto search = saddlepoint::start_exploitability({1, 1, saddlepoint::noise::with_sigma(1)}, {1},
                                                  {1}, {}, {.tolerance = 0.012});
  std::vector<std::uint32_t> seeds;
  std::size_t largest = 0;
  while (!search.is_done()) {
    for (const auto& request : search.ask()) seeds.push_back(request.seed);
    largest = std::max(largest, search.ask().size());
    search.tell(std::vector(search.ask().size(), 3.0));
  }
  std::ranges::sort(seeds);
  EXPECT_EQ(std::ranges::adjacent_find(seeds), seeds.end());
  EXPECT_EQ(largest, noisy::session::largest_batch);
  EXPECT_NEAR(search.answer().lower + search.answer().upper, 6, 1e-4);
}

TEST(NoisyLimits, TheErrorCarriesTheBestSoFar) {
  const game a("elo", 100, 100, 0);
  try {
    solve(sampled(a), {}, {.tolerance = 0.001, .max_queries = 50'000});
    ADD_FAILURE();
  } catch (const saddlepoint::noisy_limit_error<saddlepoint::noisy_solution>& stop) {
    EXPECT_LE(stop.queries(), 50'000U);
    EXPECT_FALSE(stop.so_far().is_certified);
    EXPECT_TRUE(std::isinf(stop.so_far().gap) && std::isinf(stop.so_far().lower));
    EXPECT_LT(true_gap(a, stop.so_far()), 0.2);
  }
  EXPECT_THROW(find_safest_column(sampled(a), {}, {.tolerance = 0.1, .max_queries = 0}),
               saddlepoint::noisy_limit_error<saddlepoint::noisy_line>);
}

TEST(NoisyLimits, ProgressCanCancel) {
  const game a("elo", 5, 5, 0);
  const saddlepoint::options settings{.progress = [](auto now) { return now.rounds < 3; },
                                      .tolerance = tolerance};
  EXPECT_THROW(solve(sampled(a), {}, settings), saddlepoint::cancelled);
}

TEST(NoisyLimits, WhatCouldNeverEndIsRefused) {
  const auto with_mean = [](std::size_t lines, double mean) {
    return saddlepoint::noisy_matrix(
        lines, lines, [=](auto i, auto, auto) { return i == 1 ? 1e18 : mean; },
        saddlepoint::noise::with_sigma(1));
  };
  const saddlepoint::options settings{.tolerance = 0.5};
  EXPECT_THROW(solve(with_mean(9, 1e18), {}, settings), std::invalid_argument);
  EXPECT_THROW(find_safest_row(with_mean(2, 1e18), {}, settings), std::invalid_argument);
  EXPECT_THROW(exploitability(with_mean(1, 1e18), {1}, {1}, {}, settings), std::invalid_argument);
  EXPECT_EQ(find_safest_row(with_mean(2, 3), {}, settings).line, 0U);
  EXPECT_EQ(solve(with_mean(2, 3), {}, settings).rows.at(0), 0U);
  const std::vector even(4000, 1 / 4000.0);
  EXPECT_THROW(exploitability(with_mean(4000, 0), even, even, {}, settings), std::invalid_argument);
}

TEST(NoisyInput, FaultsAreRefused) {
  using saddlepoint::noise;
  EXPECT_THROW(noise::between(1, 1), std::invalid_argument);
  EXPECT_THROW(noise::between(0, HUGE_VAL), std::invalid_argument);
  EXPECT_THROW(noise::with_sigma(0), std::invalid_argument);
  const auto start = [](std::size_t rows, const saddlepoint::options& settings) {
    saddlepoint::start_safest_row({rows, 2, noise::with_sigma(1)}, {}, settings);
  };
  EXPECT_THROW(start(0, {.tolerance = 1}), std::invalid_argument);
  EXPECT_THROW(start(1'000'001, {.tolerance = 1}), std::invalid_argument);
  EXPECT_THROW(start(2, {}), std::invalid_argument);
  EXPECT_THROW(start(2, {.tolerance = 0}), std::invalid_argument);
  EXPECT_THROW(start(2, {.tolerance = 1, .confidence = 1}), std::invalid_argument);
  EXPECT_THROW(saddlepoint::start_exploitability({2, 2, noise::with_sigma(1)}, {1}, {1, 0}, {},
                                                 {.tolerance = 1}),
               std::invalid_argument);
}

}  // namespace
