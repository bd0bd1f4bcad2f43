// The C++ side of the speed comparison. bench/run.py runs it and makes the tables.
#include <benchmark/benchmark.h>

#include "race.hpp"

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  race::enter_lazy();
  race::enter_dense();
  race::enter_giving_way();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
