// Registers contenders with Google Benchmark under the name section/case/contender/n.
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

namespace race {

struct heat {
  std::string section;
  std::string name;
  std::size_t n;
};

// `body` is given the state, sets its input up and calls `time`.
inline void enter(const heat& where, const std::string& contender,
                  const std::function<void(benchmark::State&)>& body) {
  const std::string name =
      where.section + '/' + where.name + '/' + contender + '/' + std::to_string(where.n);
  benchmark::RegisterBenchmark(name.c_str(), body)->UseRealTime();
}

// Checks the answer of `run`, then times it. A wrong answer ends the program.
template <class Run, class Check>
void time(benchmark::State& state, Run run, Check is_right) {
  if (!is_right(run())) {
    std::cerr << "a contender gave a wrong answer\n";
    std::abort();
  }
  for ([[maybe_unused]] auto _ : state) {
    auto answer = run();
    benchmark::DoNotOptimize(answer);
  }
}

// The floor: a tight loop that confirms a known strict saddlepoint.
template <class M>
[[gnu::noinline]] bool confirm(const M& a, std::size_t row, std::size_t column) {
  const auto value = a(row, column);
  std::size_t beaten = 0;
  for (std::size_t j = 0; j < a.cols(); ++j) beaten += a(row, j) < value ? 1 : 0;
  for (std::size_t i = 0; i < a.rows(); ++i) beaten += value < a(i, column) ? 1 : 0;
  return beaten == a.rows() + a.cols() - 2;
}

void enter_lazy();
void enter_dense();
void enter_giving_way();

}  // namespace race
