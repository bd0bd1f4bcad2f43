// Excel's workbooks: a list of sheets, and strings and styles that the sheets share.
#include <algorithm>
#include <deque>
#include <optional>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/workbooks/stored_sheet.hpp"
#include "readers/formats/workbooks/xlsx_links.hpp"
#include "readers/formats/workbooks/xlsx_styles.hpp"

namespace saddlepoint::readers {
namespace {

struct xlsx_contents final : xml_reader {
  explicit xlsx_contents(stored_workbook& book) : book(book) {}

  void start(const xml_element& element) override {
    counts_from_1904 = counts_from_1904 || element.is_set("date1904");
    if (element.name() == "calcPr") {
      // In manual mode XlsxWriter asks for no calculation, and only its calcId tells it from Excel.
      awaits_calculation = element.is_set("fullCalcOnLoad") ||
                           (element.has("calcOnSave", "0") && element.has("calcId", "124519"));
    } else if (element.name() == "sheet") {
      book.add_sheet(element["name"],
                     element.has("state", "hidden") || element.has("state", "veryHidden"));
      book.budget.spend(links.emplace_back(element["id"]).size());
    }
  }

  stored_workbook& book;
  std::vector<std::string> links;  ///< One for each sheet.
  bool counts_from_1904 = false;
  /// Then 0 is what a library such as XlsxWriter stores in place of a formula's result.
  bool awaits_calculation = false;
};

/// Collects the runs of a string, without the guide to their pronunciation.
class xlsx_text : public xml_reader {
 public:
  void start(const xml_element& element) override {
    in_guide_ = in_guide_ || element.name() == "rPh";
    is_collecting_ = !in_guide_ && (element.name() == "t" || element.name() == "v");
  }
  void end(std::string_view name) override {
    in_guide_ = in_guide_ && name != "rPh";
    is_collecting_ = false;
  }
  void text(std::string_view piece) override {
    if (is_collecting_) append_to_cell(text_, piece);
  }

 protected:
  std::string take_text() {
    constexpr std::string_view carriage_return = "_x000D_";
    std::string result;
    std::string_view rest = text_;
    for (std::size_t k = 0; (k = rest.find(carriage_return)) != std::string_view::npos;) {
      result += rest.substr(0, k);
      rest.remove_prefix(k + carriage_return.size());
    }
    result += rest;
    text_.clear();
    return result;
  }

 private:
  std::string text_;
  bool is_collecting_ = false;
  bool in_guide_ = false;
};

struct xlsx_strings final : xlsx_text {
  explicit xlsx_strings(unpack_budget& budget) : budget(budget) {}

  void end(std::string_view name) override {
    xlsx_text::end(name);
    if (name != "si") return;
    budget.spend(sizeof(std::string) + all.emplace_back(trimmed(take_text())).size());
  }

  unpack_budget& budget;
  std::deque<std::string> all;
};

class xlsx_sheet final : public xlsx_text {
 public:
  xlsx_sheet(stored_sheet& cells, const xlsx_contents& contents, const xlsx_strings& strings,
             const xlsx_styles& styles)
      : cells_(cells), contents_(contents), strings_(strings), styles_(styles) {}

  // A row or a cell with no address follows the one before it.
  void start(const xml_element& element) override {
    xlsx_text::start(element);
    const std::string_view name = element.name();
    if (name == "c") {
      std::string_view address = element["r"];
      column_ = address.empty() ? column_ + 1 : take_column_letters(address);
      row_ = whole_number(address).value_or(row_);
      type_ = element["t"];
      style_ = whole_number(element["s"]).value_or(0);
      has_formula_ = column_ - 1 < array_ends_.size() && row_ <= array_ends_[column_ - 1];
      has_value_ = false;
      take_text();
    } else if (name == "f") {
      has_formula_ = true;
      if (element.has("t", "array") || element.has("t", "dataTable")) start_array(element["ref"]);
    } else if (name == "v" || name == "is") {
      has_value_ = true;
    } else if (name == "row" || name == "col") {
      row_ = name == "col" ? row_ : whole_number(element["r"]).value_or(row_ + 1);
      column_ = 0;
      if (element.is_set("hidden")) cells_.note_hidden_lines();
    } else if (name == "mergeCell") {
      if (const auto area = cell_range::parse(element["ref"])) cells_.merge(*area);
    }
  }

  void end(std::string_view name) override {
    xlsx_text::end(name);
    if (name != "c") return;
    if (row_ == 0 || column_ == 0) throw input_error("damaged workbook: a cell has no address");
    add({row_ - 1, row_, column_ - 1, column_}, take_text());
  }

 private:
  /// Only the first cell of an array has its formula.
  void start_array(std::string_view cells) {
    const auto area = contains(cells, ':') ? cell_range::parse(cells) : std::nullopt;
    if (!area || area->end_column > sheet::most_columns) return;
    contents_.book.budget.spend(area->end_column - area->first_column);
    array_ends_.resize(std::max(array_ends_.size(), area->end_column));
    for (std::size_t k = area->first_column; k < area->end_column; ++k) {
      array_ends_[k] = area->end_row;
    }
  }

  void add(const cell_range& cell, std::string stored) {
    const bool is_number = type_.empty() || type_ == "n";
    const bool is_empty_text = has_value_ && (type_ == "str" || type_ == "inlineStr");
    const bool is_placeholder = contents_.awaits_calculation && is_number && stored == "0";
    if (has_formula_ && (stored.empty() ? !is_empty_text : is_placeholder)) {
      cells_.add_uncomputed(cell);
    } else if (stored.empty()) {
      return;
    } else if (!is_number) {
      add_other(cell, std::move(stored));
    } else if (auto date = styles_.date_of(stored, style_)) {
      cells_.add_text(cell, *std::move(date));
    } else {
      cells_.add_number(cell, stored, styles_.is_percentage(style_), has_formula_);
    }
  }

  void add_other(const cell_range& cell, std::string stored) {
    if (type_ == "e") return cells_.add_error(cell, std::move(stored));
    if (type_ == "b") return cells_.add_text(cell, stored == "0" ? "FALSE" : "TRUE");
    if (type_ != "s") return cells_.add_text(cell, std::move(stored));
    const std::size_t index = whole_number(trimmed(stored)).value_or(SIZE_MAX);
    if (index >= strings_.all.size()) {
      throw input_error(fmt::format("damaged workbook: the text of cell {} is lost",
                                    cell_name(row_ - 1, column_ - 1)));
    }
    cells_.add_text(cell, strings_.all[index]);
  }

  stored_sheet& cells_;
  const xlsx_contents& contents_;
  const xlsx_strings& strings_;
  const xlsx_styles& styles_;
  std::size_t row_ = 0;  // from 1
  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
  bool has_value_ = false;
  std::vector<std::size_t> array_ends_;  // for each column, the last row of its latest array
};

/// The sheets that have cells to read, each after the index of its member, in that order.
std::vector<std::pair<std::size_t, std::size_t>> sheets_in_archive(const xlsx_contents& contents,
                                                                   xlsx_links& links) {
  const std::optional<std::size_t> named = contents.book.named_sheet();
  std::vector<std::pair<std::size_t, std::size_t>> order;
  for (std::size_t k = 0; k < contents.links.size(); ++k) {
    const auto& [path, member] = links.by_id[contents.links[k]];
    if (named.value_or(k) != k || path.empty()) continue;
    if (member == nullptr) throw input_error("damaged workbook: it lacks " + excerpt(path));
    order.emplace_back(member->index, k);
  }
  std::ranges::sort(order);
  if (std::ranges::adjacent_find(order, {}, [](const auto& each) { return each.first; }) !=
      order.end()) {
    throw input_error("damaged workbook: two sheets have the same cells");
  }
  return order;
}

contents open_xlsx(const file& input, const read_options& options) {
  zip_archive archive(input, options);
  stored_workbook book(options, input.bytes.size());
  const std::string main = xlsx_links(archive, "", book.budget).by_type["officeDocument"].path;
  if (lower_case(main).ends_with(".bin")) {
    throw input_error("this is a binary Excel workbook (.xlsb); save it as .xlsx");
  }
  xlsx_contents listing(book);
  listing.parse(archive, main);
  xlsx_links links(archive, main, book.budget);
  xlsx_strings strings(book.budget);
  xlsx_styles styles(listing.counts_from_1904, book.budget);
  // Some writers name these members and leave them out.
  const auto parse_if_present = [&](xml_reader& reader, const xlsx_links::link& target) {
    if (target.member != nullptr) reader.parse(archive, target.path);
  };
  parse_if_present(strings, links.by_type["sharedStrings"]);
  parse_if_present(styles, links.by_type["styles"]);
  for (const auto& [member, k] : sheets_in_archive(listing, links)) {
    xlsx_sheet(book.sheets[k], listing, strings, styles)
        .parse(archive, links.by_id[listing.links[k]].path);
  }
  return std::move(book).read();
}

bool lists_xlsx_members(std::string_view name) {
  return name.ends_with("workbook.xml.rels") || name.starts_with("xl/_rels/");
}

}  // namespace

extern constexpr format xlsx_format{
    .name = "xlsx",
    .aliases = {"xlsm"},
    .recognises =
        [](std::string_view bytes) { return zip_archive::holds(bytes, lists_xlsx_members); },
    .open = open_xlsx,
    .is_table = true,
    .part_flag = "--sheet"};

}  // namespace saddlepoint::readers
