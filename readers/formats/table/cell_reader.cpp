#include "readers/formats/table/cell_reader.hpp"

#include "readers/formats/table/compound.hpp"
#include "readers/text/missing_cells.hpp"

namespace saddlepoint::readers {

std::optional<number> cell_reader::value_of(std::string_view text) {
  if (decimal plain; !text.empty() && scan_decimal(start_of(text), end_of(text),
                                                   style_.decimal_mark, plain) == end_of(text)) {
    return number{plain, {}};
  }
  const auto written = parse_written(text, style_);
  if (!written) return std::nullopt;
  if (currency_.empty()) currency_ = written->currency;
  if (!written->currency.empty() && written->currency != currency_) return std::nullopt;
  percentages_ += written->percent ? 1U : 0U;
  return written->value();
}

std::string cell_reader::complaint(std::string_view text, remedies& candidates) const {
  if (is_missing(text)) {
    candidates.push_back(missing_cells::filling());
    return missing_cells::complaint(text);
  }
  const auto written = parse_written(text, style_);
  if (written && written->value()) {
    return fmt::format("{} is in {}, but earlier cells are in {}", excerpt(text), written->currency,
                       currency_);
  }
  const bool point = style_.decimal_mark == '.';
  if (!written && parse_written(text, {point ? ',' : '.', style_.group_marks})) {
    candidates.push_back({{"--decimal", point ? "comma" : "point"}, "changes the mark"});
    return fmt::format("{} is not a number in a table with a decimal {}", whole_cell(text),
                       point ? "point" : "comma");
  }
  if (!written && as_pair(text)) {
    candidates.push_back({{"--cells", "pairs"}, "reads the first of each pair"});
    return whole_cell(text) + " is not a number but a pair";
  }
  return why_not_a_number(text, style_);
}

}  // namespace saddlepoint::readers
