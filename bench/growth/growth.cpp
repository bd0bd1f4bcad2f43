// How the cost per row of each algorithm grows with n. Writes one CSV line per size and algorithm.
// Usage: growth [FAMILY [LARGEST_LG_N]]
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "families.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace {

using saddlepoint::algorithm;
using inputs = std::vector<families::generated>;

constexpr int smallest_lg_n = 8;
constexpr int largest_lg_n_for_scan = 11;
constexpr int timed_passes = 3;

struct counting_less {
  std::uint64_t* count;
  bool operator()(double x, double y) const { return ++*count, x < y; }
};

// Per row.
struct cost {
  double comparisons = 0;
  double pseudo_comparisons = 0;
  double reads = 0;
  double nanoseconds = std::numeric_limits<double>::infinity();
};

// Several seeds at small sizes, so that no branch predictor can learn one input.
inputs make_inputs(families::family kind, std::size_t n) {
  inputs all;
  const std::size_t seeds = std::clamp<std::size_t>((std::size_t{1} << 18) / n, 1, 64);
  for (std::size_t seed = 1; seed <= seeds; ++seed) all.emplace_back(kind, n, n, seed);
  return all;
}

// The sum of `measure` over the inputs, divided by their rows.
template <class Measure>
double per_row(const inputs& all, Measure measure) {
  double total = 0;
  for (const families::generated& a : all) total += static_cast<double>(measure(a));
  return total / static_cast<double>(all.size() * all.front().rows());
}

// Of this thread alone, so that other work on the machine matters less.
double cpu_nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e9 * static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec);
}

template <class Run>
double time_per_row(const inputs& all, Run run) {
  return per_row(all, [&](const families::generated& a) {
    const double start = cpu_nanoseconds();
    [[maybe_unused]] const volatile bool used = run(a);
    return cpu_nanoseconds() - start;
  });
}

template <class Compare>
bool sort_diagonal(const families::generated& a, Compare less) {
  saddlepoint::detail::working_set<double, Compare, std::uint32_t> h(less);
  h.assign_diagonal(a.rows(), a);
  return h.least().row == 0;
}

cost count_sorting(const inputs& all) {
  const double comparisons = per_row(all, [](const families::generated& a) {
    std::uint64_t count = 0;
    sort_diagonal(a, counting_less{&count});
    return count;
  });
  return {comparisons, comparisons, 1};
}

cost count(const inputs& all, algorithm which, std::size_t depth) {
  cost total;
  const auto rows = static_cast<double>(all.size() * all.front().rows());
  for (const families::generated& a : all) {
    std::uint64_t strict = 0;
    std::uint64_t pseudo = 0;
    saddlepoint::statistics stats;
    saddlepoint::find_strict(a, which, counting_less{&strict}, {.stats = &stats, .depth = depth});
    saddlepoint::find_pseudo(a, which, counting_less{&pseudo}, {.depth = depth});
    total.comparisons += static_cast<double>(strict) / rows;
    total.pseudo_comparisons += static_cast<double>(pseudo) / rows;
    total.reads += static_cast<double>(stats.queries) / rows;
  }
  return total;
}

struct contender {
  std::string name;
  cost spent;
  std::function<bool(const families::generated&)> run;
};

void measure_size(families::family kind, int lg_n) {
  const inputs all = make_inputs(kind, std::size_t{1} << lg_n);
  std::vector<contender> field{{"sorting", count_sorting(all),
                                [](const auto& a) { return sort_diagonal(a, std::less<>{}); }}};
  const auto enter = [&](std::string label, algorithm which, std::size_t depth) {
    field.push_back(
        {std::move(label), count(all, which, depth), [=](const auto& a) {
           return saddlepoint::find_strict(a, which, std::less<>{}, {.depth = depth}).has_value();
         }});
  };
  for (const algorithm which : saddlepoint::all_algorithms) {
    if (which == algorithm::scan && lg_n > largest_lg_n_for_scan) continue;
    enter(std::string(name(which)), which, 0);
    if (which == algorithm::log_star) enter("log_star_depth_2", which, 2);
  }
  for (int pass = 0; pass < timed_passes; ++pass) {  // In turn, so that drift touches all alike.
    for (contender& c : field) {
      c.spent.nanoseconds = std::min(c.spent.nanoseconds, time_per_row(all, c.run));
    }
  }
  for (const contender& c : field) {
    std::printf("%d,%s,%.2f,%.2f,%.2f,%.1f\n", lg_n, c.name.c_str(), c.spent.comparisons,
                c.spent.pseudo_comparisons, c.spent.reads, c.spent.nanoseconds);
  }
  std::fflush(stdout);
}

}  // namespace

int main(int argc, char** argv) {
  const auto* named = std::ranges::find(families::names, argc > 1 ? argv[1] : "planted");
  const long largest_lg_n = argc > 2 ? std::strtol(argv[2], nullptr, 10) : 22;
  if (named == families::names.end() || largest_lg_n < smallest_lg_n || largest_lg_n > 26) {
    std::fputs(
        "usage: growth [FAMILY [LARGEST_LG_N]]\n"
        "FAMILY is one of tests/support/families.hpp; LARGEST_LG_N is 8 to 26\n",
        stderr);
    return 2;
  }
  std::puts("lg_n,algorithm,comparisons,pseudo_comparisons,reads,nanoseconds");
  for (int lg_n = smallest_lg_n; lg_n <= largest_lg_n; ++lg_n) {
    measure_size(families::all.at(named - families::names.begin()), lg_n);
  }
}
