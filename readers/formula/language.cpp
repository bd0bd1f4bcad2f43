#include "readers/formula/language.hpp"

#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

namespace saddlepoint::readers {
namespace {

double floored_remainder(double a, double b) {
  const double remainder = std::fmod(a, b);
  if (remainder == 0) return std::copysign(0.0, b);
  return (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

double sign_or_nan(double a) {
  if (std::isnan(a)) return a;
  return a == 0 ? 0 : std::copysign(1.0, a);
}

// The order of the arguments never matters: any NaN wins, and -0 is below 0.
template <bool Max>
double extreme_argument(const double* arguments, int count) {
  double best = arguments[0];
  for (int k = 1; k < count; ++k) {
    const double next = arguments[k];
    const bool beyond = Max ? next > best : next < best;
    if (beyond || std::isnan(next) || (next == best && std::signbit(next) != Max)) best = next;
  }
  return best;
}

// muparser refuses a call with no argument before it gets here.
double sum_of_arguments(const double* arguments, int count) {
  return std::accumulate(arguments + 1, arguments + count, arguments[0]);
}

double mean_of_arguments(const double* arguments, int count) {
  return sum_of_arguments(arguments, count) / count;
}

constexpr std::pair<const char*, double (*)(double)> functions_of_one_number[]{
    {"sin", [](double a) { return std::sin(a); }},
    {"cos", [](double a) { return std::cos(a); }},
    {"tan", [](double a) { return std::tan(a); }},
    {"asin", [](double a) { return std::asin(a); }},
    {"acos", [](double a) { return std::acos(a); }},
    {"atan", [](double a) { return std::atan(a); }},
    {"sinh", [](double a) { return std::sinh(a); }},
    {"cosh", [](double a) { return std::cosh(a); }},
    {"tanh", [](double a) { return std::tanh(a); }},
    {"asinh", [](double a) { return std::asinh(a); }},
    {"acosh", [](double a) { return std::acosh(a); }},
    {"atanh", [](double a) { return std::atanh(a); }},
    {"exp", [](double a) { return std::exp(a); }},
    {"ln", [](double a) { return std::log(a); }},
    {"log", [](double a) { return std::log(a); }},
    {"log2", [](double a) { return std::log2(a); }},
    {"log10", [](double a) { return std::log10(a); }},
    {"sqrt", [](double a) { return std::sqrt(a); }},
    {"abs", [](double a) { return std::abs(a); }},
    {"rint", [](double a) { return std::rint(a); }},
    {"floor", [](double a) { return std::floor(a); }},
    {"ceil", [](double a) { return std::ceil(a); }},
    {"sign", sign_or_nan}};

}  // namespace

void define_language(mu::Parser& parser) {
  // The optimiser regroups arithmetic, which changes the rounding and so the ties.
  parser.EnableOptimizer(false);
  parser.ClearConst();
  parser.DefineConst("pi", std::numbers::pi);
  parser.DefineConst("e", std::numbers::e);
  parser.ClearFun();
  for (const auto& [name, function] : functions_of_one_number) parser.DefineFun(name, function);
  parser.DefineFun("atan2", +[](double a, double b) { return std::atan2(a, b); });
  parser.DefineFun("mod", floored_remainder);
  parser.DefineFun("min", extreme_argument<false>);
  parser.DefineFun("max", extreme_argument<true>);
  parser.DefineFun("sum", sum_of_arguments);
  parser.DefineFun("avg", mean_of_arguments);
}

}  // namespace saddlepoint::readers
