#include "readers/formula/formula.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>

#include "readers/formula/language.hpp"
#include "readers/input_error.hpp"

namespace saddlepoint::readers {
namespace {

constexpr std::size_t longest_formula = 10'000;
constexpr std::size_t most_parameters = 32;
constexpr double most_lines = 0x1p53;  // Beyond it, i and j would be rounded.

// muparser knows a function only if ( follows at once. The spaces move inside, so that errors still
// name the right character.
std::string with_calls_closed_up(std::string text, const mu::Parser& parser) {
  for (std::size_t open = text.find('(', 1); open != std::string::npos;
       open = text.find('(', open + 1)) {
    const std::size_t end = text.find_last_not_of(" \t\n\r", open - 1) + 1;
    if (end == 0 || end == open) continue;
    const std::size_t start = text.find_last_not_of(parser.ValidNameChars(), end - 1) + 1;
    if (parser.GetFunDef().contains(text.substr(start, end - start))) {
      std::swap(text[end], text[open]);
    }
  }
  return text;
}

// muparser takes a lone = for an assignment, so `i=j` would silently mean `j`.
void reject_assignment(std::string_view text, std::string_view flag) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at + 1).starts_with('=') && text.substr(at, 1).find_first_of("<>!=") == 0) {
      ++at;
    } else if (text[at] == '=') {
      throw input_error(fmt::format("{}: a lone = at character {}; compare with ==", flag, at + 1));
    }
  }
}

std::string advice_on(std::string_view token, std::string_view flag) {
  if (flag != "--expr") return "the ends of a range are constants, such as -pi or 1/3";
  if (token == "x" || token == "y")
    return fmt::format("give its range with --{} FIRST:LAST", token);
  if (token.starts_with('%')) return "a remainder is mod(a, b)";
  return "the variables are i, j, m, n, x and y, and those of --row-axis and --column-axis";
}

std::string explain(const mu::ParserError& error, const mu::Parser& parser, std::string_view text,
                    std::string_view flag) {
  if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN) {
    const std::string token = error.GetToken().substr(0, error.GetToken().find(' '));
    if (parser.GetFunDef().contains(token)) {
      return fmt::format("{0}: '{1}' at character {2} is a function; write {1}(...)", flag, token,
                         error.GetPos() + 1);
    }
    return fmt::format("{}: '{:.40}' at character {} is unknown; {}", flag, token,
                       error.GetPos() + 1, advice_on(token, flag));
  }
  const bool python_power = text.find("**") != std::string_view::npos;
  return fmt::format("{}: {}{}", flag, error.GetMsg(), python_power ? "; a power is a^b" : "");
}

// Parses `text` by evaluating it once.
double compile(mu::Parser& parser, const std::string& text, std::string_view flag) {
  if (text.size() > longest_formula) {
    throw input_error(fmt::format("{}: the limit is {} characters", flag, longest_formula));
  }
  if (const std::size_t quote = text.find('"'); quote != std::string::npos) {
    throw input_error(fmt::format("{}: a stray quote at character {}", flag, quote + 1));
  }
  reject_assignment(text, flag);
  try {
    parser.SetExpr(with_calls_closed_up(text, parser));
    const double value = parser.Eval();
    if (parser.GetNumResults() != 1) {
      throw input_error(
          fmt::format("{}: a comma splits it into several formulas; write decimals as 0.5", flag));
    }
    return value;
  } catch (const mu::ParserError& error) {
    throw input_error(explain(error, parser, text, flag));
  }
}

// Takes 1000 and 1e3 alike.
std::optional<std::size_t> parse_line_count(std::string_view text) {
  double count = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  if (count < 0 || count >= most_lines || count != std::floor(count)) return std::nullopt;
  if (text.find('.') != std::string_view::npos && text.find_first_of("eE") == text.npos) {
    return std::nullopt;  // 1.000 may mean a thousand.
  }
  return static_cast<std::size_t>(count);
}

std::pair<std::size_t, std::size_t> parse_shape(std::string_view text) {
  if (const std::size_t cross = text.find_first_of("xX"); cross != std::string_view::npos) {
    const auto rows = parse_line_count(text.substr(0, cross));
    const auto columns = parse_line_count(text.substr(cross + 1));
    if (rows && columns) return {*rows, *columns};
  }
  throw input_error(fmt::format(
      "--shape: '{:.60}' is not ROWSxCOLUMNS, two whole numbers below 2^53 such as 1000x2000",
      text));
}

grid parse_grid(const std::string& range, std::size_t points, std::string_view flag) {
  const std::size_t colon = range.find(':');
  if (colon == std::string::npos || colon != range.rfind(':')) {
    throw input_error(fmt::format("{}: '{:.60}' is not FIRST:LAST, such as -1:1", flag, range));
  }
  mu::Parser parser;
  define_language(parser);
  const double first = compile(parser, range.substr(0, colon), flag);
  const double last = compile(parser, range.substr(colon + 1), flag);
  if (!std::isfinite((std::abs(first) + std::abs(last)) * static_cast<double>(points))) {
    throw input_error(fmt::format("{}: the range {}:{} is not finite or too wide for {} points",
                                  flag, first, last, points));
  }
  return {first, last, points};
}

parameter parse_axis(const std::string& text, std::string_view flag) {
  const std::size_t equals = text.find('=');
  const std::size_t colon = text.rfind(':');
  const auto points = parse_line_count(std::string_view(text).substr(colon + 1));
  if (equals >= text.find(':') || std::ranges::count(text, ':') != 2 || !points) {
    throw input_error(
        fmt::format("{}: '{:.60}' is not NAME=FIRST:LAST:POINTS, such as k=0:1:101", flag, text));
  }
  return {text.substr(0, equals),
          parse_grid(text.substr(equals + 1, colon - equals - 1), *points, flag)};
}

struct side_flags {
  const char* axis;
  const char* range;
  const char* variable;  // That of `range`.
};

// `lines` is what --shape says, and becomes their number.
parameter_grid parse_side(const side_flags& flags, const std::vector<std::string>& axes,
                          const std::optional<std::string>& range,
                          std::optional<std::size_t>& lines) {
  if (axes.empty()) {
    if (!lines) throw input_error(fmt::format("give --shape or {}", flags.axis));
    if (!range) return {};
    return {{{flags.variable, parse_grid(*range, *lines, flags.range)}}};
  }
  if (range) throw input_error(fmt::format("give {} or {}, not both", flags.range, flags.axis));
  if (axes.size() > most_parameters)
    throw input_error(fmt::format("{}: the limit is {} axes", flags.axis, most_parameters));
  parameter_grid side;
  double product = 1;
  for (const std::string& text : axes) {
    side.axes.push_back(parse_axis(text, flags.axis));
    product *= static_cast<double>(side.axes.back().values.points);
    if (product >= most_lines)
      throw input_error(fmt::format("{}: the grid must have fewer than 2^53 points", flags.axis));
  }
  if (lines && static_cast<double>(*lines) != product) {
    throw input_error(fmt::format("{}: the grid has {} points, but --shape says {}", flags.axis,
                                  product, *lines));
  }
  lines = static_cast<std::size_t>(product);
  return side;
}

// `values` gets a place for each parameter, which must not move.
void define_parameters(mu::Parser& parser, const parameter_grid& side, std::string_view flag,
                       std::vector<double>& values) {
  values.resize(side.axes.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    const std::string& name = side.axes[k].name;
    if (parser.GetVar().contains(name) || parser.GetConst().contains(name) ||
        parser.GetFunDef().contains(name))
      throw input_error(fmt::format("{}: the name '{}' is taken", flag, name));
    try {
      parser.DefineVar(name, &values[k]);
    } catch (const mu::ParserError&) {
      throw input_error(fmt::format(
          "{}: '{:.40}' is no name; use letters, digits and _, and no digit first", flag, name));
    }
  }
}

void move_to(std::size_t line, const parameter_grid& side, std::vector<double>& values) {
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = side.value(k, line);
}

}  // namespace

struct formula::evaluator {
  mu::Parser parser;
  double i = 0;
  double j = 0;
  std::vector<double> of_row;
  std::vector<double> of_column;
};

formula::formula(const formula_options& options) : evaluator_(std::make_unique<evaluator>()) {
  std::optional<std::size_t> rows;
  std::optional<std::size_t> columns;
  if (options.shape) std::tie(rows, columns) = parse_shape(*options.shape);
  row_parameters_ = parse_side({"--row-axis", "--x", "x"}, options.row_axes, options.x_range, rows);
  column_parameters_ =
      parse_side({"--column-axis", "--y", "y"}, options.column_axes, options.y_range, columns);
  rows_ = *rows;
  columns_ = *columns;
  mu::Parser& parser = evaluator_->parser;
  define_language(parser);
  parser.DefineConst("m", static_cast<double>(rows_));
  parser.DefineConst("n", static_cast<double>(columns_));
  parser.DefineVar("i", &evaluator_->i);
  parser.DefineVar("j", &evaluator_->j);
  define_parameters(parser, row_parameters_, "--row-axis", evaluator_->of_row);
  define_parameters(parser, column_parameters_, "--column-axis", evaluator_->of_column);
  compile(parser, options.expression, "--expr");
}

formula::~formula() = default;

double formula::operator()(std::size_t i, std::size_t j) const {
  evaluator_->i = static_cast<double>(i);
  evaluator_->j = static_cast<double>(j);
  move_to(i, row_parameters_, evaluator_->of_row);
  move_to(j, column_parameters_, evaluator_->of_column);
  return evaluator_->parser.Eval();
}

}  // namespace saddlepoint::readers
