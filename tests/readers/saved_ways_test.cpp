// Random tables, each saved with a random combination of habits. None may be misread.

#include "rational_oracle.hpp"
#include "reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <random>

namespace saddlepoint::test {
namespace {

using cells = std::vector<std::string>;

class table_writer {
 public:
  explicit table_writer(unsigned seed) : random_(seed) {
    const std::size_t rows = 2 + below(4);
    const std::size_t columns = 2 + below(4);
    for (std::size_t j = 0; header_ && j < columns; ++j) {
      column_labels.push_back(label(j));
    }
    for (std::size_t i = 0; has_row_labels_ && i < rows; ++i) {
      row_labels.push_back(label(i));
    }
    write_top(columns);
    for (std::size_t i = 0; i < rows; ++i) {
      cells line = has_row_labels_ ? cells{row_labels[i]} : cells{};
      cells& row = values.emplace_back();
      for (std::size_t j = 0; j < columns; ++j) {
        line.push_back(number(row.emplace_back()));
      }
      write(line);
      text += below(10) == 0 ? line_end_ : "";
    }
    if (padding_ > 0) {
      write(cells(columns));
    }
  }

  std::string text;
  std::vector<cells> values;  // as fractions
  cells row_labels;
  cells column_labels;

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string pick(const cells& choices) { return choices[below(choices.size())]; }

  std::string label(std::size_t index) {
    return fmt::format("{}{}", pick({"plan", "Dee Jay ", "Smith, ", "é", "5\" ", "a;", "R2D"}),
                       static_cast<char>('a' + index));
  }

  std::string number(std::string& exact) {
    const long hundredths =
        static_cast<long>(below(below(2) == 0 ? 900 : 900'000)) * (whole_numbers_ ? 100 : 1);
    const bool negative = below(3) == 0;
    exact = fmt::format("{}{}/100", negative ? "-" : "", hundredths);
    std::string digits = std::to_string(hundredths / 100);
    if (digits.size() > 3) {
      digits.insert(digits.size() - 3, thousands_);
    }
    const std::string fraction =
        whole_numbers_ ? "" : fmt::format("{}{:02}", decimal_, hundredths % 100);
    return fmt::format("{}{}{}{}", negative ? minus_ : "", currency_, digits, fraction);
  }

  void write_top(std::size_t columns) {
    if (below(3) == 0) {
      text.append("# saved by version 2").append(line_end_).append(line_end_);
    }
    if (below(3) == 0) {
      text.append(pick({"Payoffs", "Results of the long second season in full"})).append(line_end_);
    }
    if (header_) {
      cells line = column_labels;
      if (has_row_labels_ && below(3) > 0) {
        line.insert(line.begin(), pick({"", "player"}));
      }
      write(line);
      if (delimiter_ == "|") {
        text.append(fmt::format("|{}|", fmt::join(cells(columns, "---"), "|"))).append(line_end_);
      }
    }
  }

  void write(cells line) {
    for (std::string& cell : line) {
      if (const auto quote = cell.find('"'); quote_all_ || quote != std::string::npos ||
                                             cell.find(delimiter_.front()) != std::string::npos) {
        cell =
            fmt::format("\"{}\"", quote == std::string::npos ? cell : cell.insert(quote, 1, '"'));
      }
    }
    line.insert(line.begin(), padding_, "");
    line.insert(line.end(), padding_, "");
    text.append(fmt::format("{}", fmt::join(line, delimiter_))).append(line_end_);
  }

  std::mt19937 random_;
  std::string delimiter_ = pick({",", ", ", ";", "\t", "|", " ", "   "});
  std::string line_end_ = pick({"\n", "\r\n", "\r"});
  std::string decimal_ = pick({".", ","});
  std::string thousands_ = pick({"", "", decimal_ == "." ? "," : ".", " ", "'", "\u00A0"});
  std::string minus_ = pick({"-", "\u2212"});
  std::string currency_ = pick({"", "", "$"});
  std::size_t padding_ = below(2) * below(3);
  bool header_ = below(2) == 0;
  bool has_row_labels_ = below(2) == 0;
  bool quote_all_ = below(5) == 0;
  // Between commas, 1.234 on its own is a decimal by definition.
  bool whole_numbers_ = below(4) == 0 && !(delimiter_.front() == ',' && thousands_ == ".");
};

bool reads_back(const table_writer& table, const readers::input_matrix& matrix) {
  bool same = matrix.rows == table.values.size() && matrix.columns == table.values.front().size() &&
              matrix.row_labels == table.row_labels && matrix.column_labels == table.column_labels;
  for (std::size_t i = 0; same && i < matrix.rows; ++i) {
    for (std::size_t j = 0; j < matrix.columns; ++j) {
      same = same && exact_order(matrix.text(i, j), table.values[i][j]) == 0;
    }
  }
  return same;
}

TEST(SavedWays, TablesAreReadRightOrAskForAFlag) {
  constexpr unsigned tables = 4000;
  unsigned refused = 0;
  for (unsigned seed = 0; seed < tables; ++seed) {
    const table_writer table(seed);
    try {
      const readers::input_matrix matrix = readers::read_matrix(table.text);
      // Whole numbers such as 1.234 are the one doubt that gets a note and no refusal.
      const bool warned = std::ranges::any_of(matrix.notes, [](const readers::note& note) {
        return note.text.find("--decimal") != std::string::npos;
      });
      EXPECT_TRUE(reads_back(table, matrix) || warned)
          << table.text << "\nwas read as " << summary(matrix);
    } catch (const readers::input_error& error) {
      EXPECT_NE(std::string_view(error.what()).find(" --"), std::string::npos) << table.text << "\n"
                                                                               << error.what();
      ++refused;
    }
  }
  EXPECT_LT(refused, tables / 15);
}

}  // namespace
}  // namespace saddlepoint::test
