// Mixed strategies in an answer: who plays what, how often, and what that guarantees.
#pragma once

#include <gmpxx.h>

#include <string>

#include "output/report.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::cli {

/// A number as JSON and certificates spell it, and near enough for a plot or a decimal.
struct spelt {
  std::string text;
  double nearest;
  std::string decimal = {};  ///< Of a fraction, if that is shorter and loses nothing.
};

spelt spell(const mpq_class& value);
solution<spelt> spell(const solution<>& solved);
solution<spelt> spell(const solution<mpq_class>& solved);

/// "1/12 (0.0833333)", or the decimal alone if it is shorter, or the fraction is long.
std::string in_words(const spelt& number);

/// To the text, the JSON and the plot.
void add_strategies(report& answer, const solution<spelt>& solved);

}  // namespace saddlepoint::cli
