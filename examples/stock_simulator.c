/* Stands in for a simulator that is a program of its own. A shop orders up to a set stock each
 * week, and this prints the share of the best possible profit that one random quarter loses.
 *
 * Usage: stock_simulator STOCK DEMAND SEED, where DEMAND is the mean number of customers a week. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { weeks = 13, passers_by = 100 };

static int customers(double demand, uint64_t* state) {
  int count = 0;
  for (int k = 0; k < passers_by; ++k) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    count += (double)(*state >> 11) * 0x1p-53 < demand / passers_by;
  }
  return count;
}

int main(int count, char** arguments) {
  if (count != 4) {
    fputs("usage: stock_simulator STOCK DEMAND SEED\n", stderr);
    return 2;
  }
  const double stock = strtod(arguments[1], NULL);
  const double demand = strtod(arguments[2], NULL);
  uint64_t state = strtoull(arguments[3], NULL, 10);
  double lost = 0;
  double wanted = 0;
  for (int week = 0; week < weeks; ++week) {
    const int buyers = customers(demand, &state);
    lost += buyers > stock ? buyers - stock : (stock - buyers) / 2; /* Leftovers cost half. */
    wanted += buyers;
  }
  printf("simulated %d weeks\nloss = %.6f\n", weeks, lost < wanted ? lost / wanted : 1);
  return 0;
}
