// Stands in for a simulator that is a program of its own. A shop stocks the same amount each week,
// and this prints the share of the best possible profit that one random quarter loses.
//
// Usage: stock_simulator STOCK DEMAND SEED, where DEMAND is the mean number of buyers a week.
#include <algorithm>
#include <cstdio>
#include <random>
#include <string>

int main(int count, char** arguments) {
  if (count != 4) {
    std::fputs("usage: stock_simulator STOCK DEMAND SEED\n", stderr);
    return 2;
  }
  constexpr int weeks = 13;
  constexpr int passers_by = 100;
  const double stock = std::stod(arguments[1]);
  std::binomial_distribution buyers_of_week(passers_by, std::stod(arguments[2]) / passers_by);
  std::mt19937_64 chance(std::stoull(arguments[3]));

  double lost = 0;
  double wanted = 0;
  for (int week = 0; week < weeks; ++week) {
    const int buyers = buyers_of_week(chance);
    lost += std::max(buyers - stock, (stock - buyers) / 2);  // A leftover costs half a sale.
    wanted += buyers;
  }
  std::printf("simulated %d weeks\nloss = %.6f\n", weeks, lost < wanted ? lost / wanted : 1);
}
