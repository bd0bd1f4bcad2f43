// OpenDocument spreadsheets, which hold all their sheets in one member.
#include <algorithm>
#include <set>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/workbooks/stored_sheet.hpp"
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
  explicit ods_content(stored_workbook& book) : book_(book) {}

  void start(const xml_element& element) override {
    const std::string_view name = element.name();
    if (ignored_depth_ > 0 || is_aside(name)) {
      ++ignored_depth_;
    } else if (in_cell_) {
      has_paragraph_ = has_paragraph_ || name == "p";
      if (name == "p" || name == "s" || name == "tab" || name == "line-break") text(" ");
    } else if (name == "style") {
      style_ = element["name"];
    } else if (name == "table-properties" && element.has("display", "false")) {
      constexpr std::size_t node = 64;
      book_.budget.spend(node + style_.size());
      hiding_styles_.insert(style_);
    } else if (name == "table") {
      start_sheet(element);
    } else if (!book_.sheets.empty()) {
      start_within_sheet(element);
    }
  }

  void end(std::string_view name) override {
    if (ignored_depth_ > 0) {
      --ignored_depth_;
    } else if (in_cell_ && is_cell(name)) {
      if (name == "table-cell") add_cell();
      in_cell_ = false;
    }
  }

  void text(std::string_view piece) override {
    if (in_cell_ && ignored_depth_ == 0) append_to_cell(shown_, piece);
  }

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
    book_.add_sheet(element["name"], hiding_styles_.contains(std::string(element["style-name"])));
    area_ = {0, 0, 0, 0};
  }

  void start_within_sheet(const xml_element& element) {
    if (element.has("visibility", "collapse") || element.has("visibility", "filter")) {
      book_.sheets.back().note_hidden_lines();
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
      book_.sheets.back().merge({area_.first_row, area_.first_row + rows, area_.first_column,
                                 area_.first_column + columns});
    }
    in_cell_ = true;
    shown_.clear();
    has_paragraph_ = false;
    has_formula_ = !element["formula"].empty();
    type_ = element.has("value-type", "error") ? "error" : element["value-type"];
    stored_ = stored_value(element);
  }

  [[nodiscard]] bool is_number() const {
    return type_ == "float" || type_ == "percentage" || type_ == "currency";
  }

  [[nodiscard]] std::string stored_value(const xml_element& cell) const {
    if (type_ == "time") return ods_time(cell["time-value"]);
    if (type_ == "boolean") return cell.is_set("boolean-value") ? "TRUE" : "FALSE";
    return std::string(cell[is_number()       ? "value"
                            : type_ == "date" ? "date-value"
                                              : "string-value"]);
  }

  /// A formula that gives "" has no type, but unlike one that was never computed it has a
  /// paragraph.
  void add_cell() {
    stored_sheet& cells = book_.sheets.back();
    const bool is_text = type_.empty() || type_ == "string";
    const bool is_shown = is_text ? !trimmed(shown_).empty() : stored_.empty();
    if (type_ == "error") {
      cells.add_error(area_, shown_);
    } else if (has_formula_ && type_.empty() && !has_paragraph_) {
      cells.add_uncomputed(area_);
    } else if (is_number() && !is_shown) {
      cells.add_number(area_, stored_, type_ == "percentage", has_formula_);
    } else {
      cells.add_text(area_, is_shown ? shown_ : stored_);
    }
  }

  stored_workbook& book_;
  std::set<std::string> hiding_styles_;
  std::string style_;
  cell_range area_;  // of the latest cell and its repeats
  bool in_cell_ = false;
  std::size_t ignored_depth_ = 0;
  std::string type_;
  std::string stored_;
  std::string shown_;
  bool has_formula_ = false;
  bool has_paragraph_ = false;
};

/// The manifest is searched and not parsed, since old writers give it a document type.
bool is_encrypted_ods(zip_archive& archive) {
  const zip_archive::member* const manifest = archive.find("META-INF/manifest.xml");
  bool is_encrypted = false;
  if (manifest != nullptr) {
    archive.peek(*manifest,
                 [&](auto start) { is_encrypted = contains(start, ":encryption-data"); });
  }
  return is_encrypted;
}

contents open_ods(const file& input, const read_options& options) {
  zip_archive archive(input, options);
  if (is_encrypted_ods(archive)) {
    throw input_error("this is an encrypted workbook; save a copy without its password");
  }
  stored_workbook book(options, input.bytes.size());
  ods_content(book).parse(archive, "content.xml");
  return std::move(book).read();
}

bool is_ods_content(std::string_view name) {
  return name.ends_with("content.xml") || name == "encrypted-package";
}

}  // namespace

extern constexpr format ods_format{
    .name = "ods",
    .recognises = [](std::string_view bytes) { return zip_archive::holds(bytes, is_ods_content); },
    .open = open_ods,
    .is_table = true,
    .part_flag = "--sheet"};

}  // namespace saddlepoint::readers
