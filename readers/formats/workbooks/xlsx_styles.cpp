#include "readers/formats/workbooks/xlsx_styles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "readers/numbers/notation.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

using style_meaning = xlsx_styles::meaning;

/// The formats that every workbook has without listing them, those of East Asia included.
style_meaning of_built_in_format(std::size_t id) {
  const auto within = [id](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  if (within(9, 10) || within(67, 68)) return style_meaning::percentage;
  return within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81)
             ? style_meaning::date
             : style_meaning::number;
}

/// What the first section of a format shows, in lower case. Quotes, escapes, and brackets other
/// than an elapsed time such as [h] are only decoration.
std::string symbols_of_format(std::string_view code) {
  std::string symbols;
  for (std::size_t k = 0; k < code.size() && code[k] != ';'; ++k) {
    const char c = code[k];
    if (contains("\\_*", c)) {
      ++k;
    } else if (c == '"' || c == '[') {
      const std::size_t close = std::min(code.find(c == '[' ? ']' : c, k + 1), code.size());
      if (c == '[' && code.find_first_not_of("hmsHMS", k + 1) == close) {
        symbols += code.substr(k + 1, close - k - 1);
      }
      k = close;
    } else {
      symbols += c;
    }
  }
  return lower_case(symbols);
}

/// Beside a place for a digit, letters are a unit, as in #,##0.00 USD. The only such places in a
/// time are the decimals of its seconds.
style_meaning of_format_code(std::string_view code) {
  const std::string symbols = symbols_of_format(code);
  if (contains(symbols, '%')) return style_meaning::percentage;
  const std::size_t first = symbols.find_first_of("0#?");
  std::string_view before = std::string_view(symbols).substr(0, first);
  const bool follows_seconds =
      (take_suffix(before, "s.") || take_suffix(before, "s,")) &&
      (before.empty() || before.back() == 's' || !is_letter(before.back()));
  const bool has_digits =
      (first != std::string::npos && !follows_seconds) || contains(symbols, "general");
  return !has_digits && symbols.find_first_of("dmyhs") != std::string::npos ? style_meaning::date
                                                                            : style_meaning::number;
}

/// A date is stored as a count of days.
std::string iso_date(double count, bool counts_from_1904) {
  using namespace std::chrono;
  constexpr double last_day = 2'957'003;  // in the year 9999, from either start
  const seconds elapsed(std::llround(std::clamp(count, 0.0, last_day) * days::period::num));
  const days whole = floor<days>(elapsed);
  const hh_mm_ss clock(elapsed - whole);
  std::string time = fmt::format("{:02}:{:02}:{:02}", clock.hours().count(),
                                 clock.minutes().count(), clock.seconds().count());
  if (whole == days(0)) return time;
  const year_month_day date(sys_days(counts_from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + whole);
  return fmt::format("{:04}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     elapsed == whole ? "" : " " + time);
}

}  // namespace

void xlsx_styles::start(const xml_element& element) {
  const std::size_t id = whole_number(element["numFmtId"]).value_or(0);
  in_formats_ = in_formats_ || element.name() == "numFmts";
  in_cell_styles_ = in_cell_styles_ || element.name() == "cellXfs";
  if (in_formats_ && element.name() == "numFmt") {
    constexpr std::size_t node = 64;
    budget_->spend(node);
    custom_formats_[id] = of_format_code(element["formatCode"]);
  } else if (in_cell_styles_ && element.name() == "xf") {
    const auto custom = custom_formats_.find(id);
    styles_.push_back(custom != custom_formats_.end() ? custom->second : of_built_in_format(id));
  }
}

void xlsx_styles::end(std::string_view name) {
  in_formats_ = in_formats_ && name != "numFmts";
  in_cell_styles_ = in_cell_styles_ && name != "cellXfs";
}

std::optional<std::string> xlsx_styles::date_of(std::string_view stored, std::size_t style) const {
  const auto count = is(style, meaning::date) ? parse_number(stored, plain_notation) : std::nullopt;
  if (!count) return std::nullopt;
  return iso_date(count->machine.nearest, counts_from_1904_);
}

}  // namespace saddlepoint::readers
