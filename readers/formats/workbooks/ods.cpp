// OpenDocument spreadsheets, which hold all their sheets in one member.
#include <algorithm>
#include <deque>
#include <set>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/workbooks/sheet.hpp"
#include "readers/formats/workbooks/xml.hpp"

namespace saddlepoint::readers {
namespace {

std::size_t ods_count(const xml_element& element, std::string_view attribute) {
  return std::clamp(whole_number(element[attribute]).value_or(1), std::size_t{1}, sheet::most_rows);
}

/// PT13H05M00S is 13:05:00.
std::string ods_time(std::string_view duration) {
  std::string text;
  for (const char unit : {'H', 'M', 'S'}) {
    const std::size_t end = duration.find(unit, duration.find('T'));
    const std::string_view before = duration.substr(0, end != std::string_view::npos ? end : 0);
    const std::string_view count = before.substr(before.find_last_not_of("0123456789.") + 1);
    constexpr std::size_t two_digits = 100;
    text += fmt::format("{:02}:",
                        whole_number(count.substr(0, count.find('.'))).value_or(0) % two_digits);
  }
  text.pop_back();
  return text;
}

class ods_content final : public xml_reader {
 public:
  explicit ods_content(unpack_budget& budget) : budget_(budget) {}

  void start(const xml_element& element) override {
    const std::string_view name = element.name();
    if (ignored_depth_ > 0 || is_aside(name)) {
      ++ignored_depth_;
    } else if (in_cell_) {
      if (name == "p" || name == "s" || name == "tab" || name == "line-break") text(" ");
    } else if (name == "style") {
      style_ = element["name"];
    } else if (name == "table-properties" && element.has("display", "false")) {
      hiding_styles_.insert(style_);
    } else if (name == "table") {
      start_sheet(element);
    } else if (!cells_.empty()) {
      start_within_sheet(element);
    }
  }

  void end(std::string_view name) override {
    if (ignored_depth_ > 0) {
      --ignored_depth_;
    } else if (in_cell_ && is_cell(name)) {
      if (value_.text.empty()) value_ = {trimmed(shown_).empty() ? fallback_ : shown_};
      if (name == "table-cell") cells_.back().fill(area_, value_);
      in_cell_ = false;
    }
  }

  void text(std::string_view piece) override {
    if (in_cell_ && ignored_depth_ == 0) shown_ += piece;
  }

  [[nodiscard]] const std::vector<listed_sheet>& sheets() const { return sheets_; }

 private:
  static bool is_cell(std::string_view name) {
    return name == "table-cell" || name == "covered-table-cell";
  }
  /// Comments, drawings and cached links hold text and tables of their own.
  [[nodiscard]] bool is_aside(std::string_view name) const {
    return name == "annotation" || name == "frame" || name == "custom-shape" || name == "shapes" ||
           name == "dde-links" || name == "tracked-changes" || (in_cell_ && name == "table");
  }

  void start_sheet(const xml_element& element) {
    sheet& added = cells_.emplace_back(budget_);
    sheets_.push_back({std::string(element["name"]),
                       hiding_styles_.contains(std::string(element["style-name"])),
                       [&added] { return std::move(added); }});
    budget_.spend(sizeof(sheet) + sizeof(listed_sheet));
    area_ = {0, 0, 0, 0};
  }

  void start_within_sheet(const xml_element& element) {
    if (element.has("visibility", "collapse") || element.has("visibility", "filter")) {
      cells_.back().note_hidden_lines();
    }
    if (element.name() == "table-row") {
      area_ = {area_.end_row, area_.end_row + ods_count(element, "number-rows-repeated"), 0, 0};
    }
    if (!is_cell(element.name())) return;
    area_.first_column = area_.end_column;
    area_.end_column += ods_count(element, "number-columns-repeated");
    const std::size_t rows = ods_count(element, "number-rows-spanned");
    const std::size_t columns = ods_count(element, "number-columns-spanned");
    if (rows * columns > 1) {
      cells_.back().merge({area_.first_row, area_.first_row + rows, area_.first_column,
                           area_.first_column + columns});
    }
    in_cell_ = true;
    shown_.clear();
    value_ = stored_value(element);
    const bool lacks_result = !element["formula"].empty() && element["value-type"].empty();
    fallback_ = lacks_result ? sheet_value::uncomputed : element["string-value"];
  }

  /// Empty if the cell is what it shows.
  static sheet_value stored_value(const xml_element& cell) {
    const std::string_view type = cell["value-type"];
    if (cell.has("value-type", "error")) return {};
    if (type == "date") return {std::string(cell["date-value"])};
    if (type == "time") return {ods_time(cell["time-value"])};
    if (type == "boolean") return {cell.is_set("boolean-value") ? "TRUE" : "FALSE"};
    if (type != "float" && type != "percentage" && type != "currency") return {};
    return sheet_value::of_number(cell["value"], type == "percentage");
  }

  unpack_budget& budget_;
  std::deque<sheet> cells_;
  std::vector<listed_sheet> sheets_;
  std::set<std::string> hiding_styles_;
  std::string style_;
  cell_range area_;  // of the latest cell and its repeats
  bool in_cell_ = false;
  std::size_t ignored_depth_ = 0;
  sheet_value value_;
  std::string shown_;
  std::string fallback_;
};

contents open_ods(const file& input, const read_options& options) {
  zip_archive archive(input, options);
  unpack_budget budget(options, input.bytes.size());
  ods_content content(budget);
  content.parse(archive, "content.xml");
  return read_workbook(content.sheets(), options);
}

}  // namespace

extern constexpr format ods_format{
    .name = "ods",
    .recognises = [](std::string_view bytes) { return zip_archive::holds(bytes, "content.xml"); },
    .open = open_ods,
    .is_table = true,
    .part_flag = "--sheet"};

}  // namespace saddlepoint::readers
