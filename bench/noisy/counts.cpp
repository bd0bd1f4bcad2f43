// Counts the samples of one run on a noisy game, beside those of other methods, as JSON.
// Usage: noisy_counts solve|safest GAME ROWS COLUMNS SEED
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

#include "lucb_g.hpp"
#include "noisy_runs.hpp"

namespace {

using namespace noisy_games;

// What one sample of each cell of a claim is on average, as evidence on the columns' gain.
std::vector<noisy::evidence> typical_samples(const game& a, const noisy::sample_table& table) {
  constexpr int draws = 400;
  const noisy::units scale(noise_of(a), false);
  std::vector<noisy::evidence> typical(table.size());
  for (noisy::tally_index k = 0; k < table.size(); ++k) {
    const auto [i, j] = table[k].place;
    const double mean = scale.of_sample(a(i, j));
    double variance = 0;
    for (int seed = 0; seed < draws; ++seed)
      variance += std::pow(scale.of_sample(a.sample(i, j, seed)) - mean, 2) / draws;
    typical[k].add(1, 1, mean, mean * mean + variance);
  }
  return typical;
}

// Uniform sampling bounds every cell with the same tests, and shares the risk among them all. This
// is the number of samples at which those bounds would prove the true answer, were no mean off.
double uniform_samples(const game& a, const noisy::claim& made, const noisy::sample_table& table) {
  const double within = tolerance / noisy::units(noise_of(a), false).size();
  const auto cells = static_cast<double>(a.rows() * a.cols());
  const noisy::anytime_test test(table.has_range ? 0.5 : HUGE_VAL, within, risk / (2 * cells));
  const std::vector<noisy::evidence> typical = typical_samples(a, table);
  const auto suffices = [&](double count) {
    std::array own{-HUGE_VAL, -HUGE_VAL};
    std::array others = own;
    for (const noisy::replies& list : made.lists) {
      for (std::size_t reply = 0; reply < list.size(); ++reply) {
        double bound = 0;
        for (const double* share = list.shares.data(); const auto k : list.cells_of(reply)) {
          noisy::evidence seen;
          seen.add(1, count, count * noisy::gain_of(list.own, typical[k].wu),
                   count * typical[k].wwuu);
          bound += *share++ * test.bound(seen);
        }
        const bool is_own = made.is_pure_pair() && reply == made.played[list.own].lines[0];
        double& greatest = (is_own ? own : others)[list.own];
        greatest = std::max(greatest, bound);
      }
    }
    return std::max({others[0] + others[1], own[0] + others[1], others[0] + own[1]}) <= within;
  };
  double high = 1;
  while (!suffices(high)) high *= 2;
  double low = high / 2;
  for (int halving = 0; halving < 6; ++halving)
    (suffices((low + high) / 2) ? high : low) = (low + high) / 2;
  return high * cells;
}

// A pure pair, if it is within half the tolerance.
noisy::claim true_answer(const game& a, bool wants_pair, noisy::sample_table& table) {
  const auto [row, upper] = a.safest(true);
  if (!wants_pair) return claim_of_row(a, row, table);
  if (const auto [column, lower] = a.safest(false); upper + lower <= tolerance / 2)
    return claim_of({noisy::pure(row), noisy::pure(column)}, table);
  const saddlepoint::solution<> s = saddlepoint::solve(a, {}, {.tolerance = tolerance / 1000});
  return claim_of({noisy::strategy{s.rows, s.row_probabilities},
                   noisy::strategy{s.columns, s.column_probabilities}},
                  table);
}

void print_means(const game& a) {
  std::printf(R"(, "means": [)");
  for (std::size_t k = 0; k < a.rows() * a.cols(); ++k)
    std::printf("%s%.17g", k == 0 ? "" : ", ", a(k / a.cols(), k % a.cols()));
  std::printf("]");
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 6) return 2;
  const bool wants_pair = std::string_view(arguments[1]) == "solve";
  const std::uint64_t seed = std::stoull(arguments[5]);
  const game a(arguments[2], std::stoul(arguments[3]), std::stoul(arguments[4]), seed);

  saddlepoint::statistics ours;
  const saddlepoint::options settings{.stats = &ours, .seed = seed, .tolerance = tolerance};
  const double gap = wants_pair
                         ? true_gap(a, solve(sampled(a), {}, settings))
                         : a.worst(true, {find_safest_row(sampled(a), {}, settings).line}, {1}) -
                               a.safest(true).second;
  std::printf(R"({"samples": %.0f, "rounds": %.0f, "wrong": %d)", static_cast<double>(ours.queries),
              static_cast<double>(ours.rounds), static_cast<int>(gap > tolerance));

  noisy::sample_table table({a.rows(), a.cols()}, a.sigma() == 0);
  const noisy::claim known = true_answer(a, wants_pair, table);
  std::printf(R"(, "uniform": %.0f)", uniform_samples(a, known, table));
  std::printf(R"(, "floor": %.0f)", *samples_to_prove(a, known, table, seed, tolerance, HUGE_VAL));
  if (known.is_pure_pair() && a.sigma() == 0 && a.rows() * a.cols() <= 10'000) {
    const std::uint64_t most = a.rows() + a.cols() <= 20 ? 10'000'000 : 5'000'000;
    const auto samples = lucb_g(a, risk, seed).run(most);
    std::printf(R"(, "lucb_g": [%.0f, %s])", static_cast<double>(samples.value_or(most)),
                samples ? "true" : "false");
  }
  if (a.rows() * a.cols() <= 100) print_means(a);
  std::puts("}");
}
