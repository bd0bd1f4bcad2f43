#include "readers/formats/table/cell_reader.hpp"

namespace saddlepoint::readers {

std::optional<std::string> cell_reader::push_unusual(std::string_view text, value_list& values) {
  const auto written = parse_written(text, style_);
  if (const auto value = written ? written->value() : std::nullopt) {
    if (currency_.empty()) {
      currency_ = written->currency;
    } else if (!written->currency.empty() && written->currency != currency_) {
      return fmt::format("{} is in {}, but earlier cells are in {}", excerpt(text),
                         written->currency, currency_);
    }
    values.push(*value);
    return std::nullopt;
  }
  if (is_missing(text)) {
    const number* const filler = missing_.fill();
    if (filler == nullptr) {
      return missing_cells::complaint(text);
    }
    values.push(*filler);
    return std::nullopt;
  }
  const bool point = style_.decimal_mark == '.';
  if (!written && parse_written(text, {point ? ',' : '.', style_.group_marks})) {
    return fmt::format(
        "{} is not a number in a table with a decimal {}; --decimal {} changes the mark for every "
        "cell",
        excerpt(text), point ? "point" : "comma", point ? "comma" : "point");
  }
  return why_not_a_number(text, style_);
}

}  // namespace saddlepoint::readers
