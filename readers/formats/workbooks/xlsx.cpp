// Excel's workbooks: a list of sheets, and strings and styles that the sheets share.
#include <algorithm>
#include <map>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/workbooks/sheet.hpp"
#include "readers/formats/workbooks/xlsx_styles.hpp"

namespace saddlepoint::readers {
namespace {

/// The members that one member refers to.
class xlsx_links final : public xml_reader {
 public:
  xlsx_links(zip_archive& archive, std::string_view owner)
      : folder_(owner.substr(0, owner.rfind('/') + 1)) {
    parse(archive, fmt::format("{}_rels/{}.rels", folder_, owner.substr(folder_.size())));
  }

  void start(const xml_element& element) override {
    if (element.name() != "Relationship") return;
    std::string_view target = element["Target"];
    const bool is_absolute = take_prefix(target, "/");
    const std::string member = (is_absolute ? "" : folder_) + std::string(target);
    const std::string_view type = element["Type"];
    by_id[std::string(element["Id"])] = member;
    by_type[std::string(type.substr(type.rfind('/') + 1))] = member;
  }

  std::map<std::string, std::string> by_id;
  std::map<std::string, std::string> by_type;

 private:
  std::string folder_;
};

struct xlsx_contents final : xml_reader {
  struct entry {
    std::string name;
    bool is_hidden;
    std::string link;
  };

  void start(const xml_element& element) override {
    counts_from_1904 = counts_from_1904 || element.is_set("date1904");
    if (element.name() != "sheet") return;
    const bool is_hidden = element.has("state", "hidden") || element.has("state", "veryHidden");
    sheets.push_back({std::string(element["name"]), is_hidden, std::string(element["id"])});
  }

  std::vector<entry> sheets;
  bool counts_from_1904 = false;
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
  void text(std::string_view piece) override { text_ += is_collecting_ ? piece : ""; }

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
  void end(std::string_view name) override {
    xlsx_text::end(name);
    if (name == "si") all.push_back(take_text());
  }

  std::vector<std::string> all;
};

class xlsx_sheet final : public xlsx_text {
 public:
  xlsx_sheet(sheet& cells, const xlsx_strings& strings, const xlsx_styles& styles)
      : cells_(cells), strings_(strings), styles_(styles) {}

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
      has_formula_ = false;
      take_text();
    } else if (name == "f") {
      has_formula_ = true;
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
    cells_.fill({row_ - 1, row_, column_ - 1, column_}, value_of(take_text()));
  }

 private:
  [[nodiscard]] sheet_value value_of(std::string stored) const {
    if (stored.empty()) return {has_formula_ && type_ != "str" ? sheet_value::uncomputed : ""};
    if (type_.empty() || type_ == "n") return styles_.value_of(stored, style_);
    if (type_ == "b") return {stored == "0" ? "FALSE" : "TRUE"};
    if (type_ != "s") return {std::move(stored)};
    const std::size_t index = whole_number(trimmed(stored)).value_or(SIZE_MAX);
    if (index >= strings_.all.size()) {
      throw input_error(fmt::format("damaged workbook: the text of cell {} is lost",
                                    cell_name(row_ - 1, column_ - 1)));
    }
    return {strings_.all[index]};
  }

  sheet& cells_;
  const xlsx_strings& strings_;
  const xlsx_styles& styles_;
  std::size_t row_ = 0;  // from 1
  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
};

contents open_xlsx(const file& input, const read_options& options) {
  zip_archive archive(input, options);
  const std::string main = xlsx_links(archive, "").by_type["officeDocument"];
  xlsx_contents book;
  book.parse(archive, main);
  xlsx_links links(archive, main);
  xlsx_strings strings;
  xlsx_styles styles(book.counts_from_1904);
  // Some writers name these members and leave them out.
  const auto parse_if_present = [&](xml_reader& reader, const std::string& member) {
    if (archive.find(member) != nullptr) reader.parse(archive, member);
  };
  parse_if_present(strings, links.by_type["sharedStrings"]);
  parse_if_present(styles, links.by_type["styles"]);

  unpack_budget budget(options, input.bytes.size());
  std::vector<listed_sheet> sheets;
  sheets.reserve(book.sheets.size());
  for (const xlsx_contents::entry& each : book.sheets) {
    const auto load = [&, member = links.by_id[each.link]] {
      sheet cells(budget);
      if (!member.empty()) xlsx_sheet(cells, strings, styles).parse(archive, member);
      return cells;
    };
    sheets.push_back({each.name, each.is_hidden, load});
  }
  return read_workbook(sheets, options);
}

}  // namespace

extern constexpr format xlsx_format{
    .name = "xlsx",
    .aliases = {"xlsm"},
    .recognises =
        [](std::string_view bytes) { return zip_archive::holds(bytes, "workbook.xml.rels"); },
    .open = open_xlsx,
    .is_table = true,
    .part_flag = "--sheet"};

}  // namespace saddlepoint::readers
