// Random games, dressed as textbooks dress them and saved in every container. saved_ways_test.cpp
// varies the notation instead.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "packing.hpp"
#include "reading.hpp"

namespace saddlepoint::test {
namespace {

using line_of_cells = std::vector<std::string>;
using sheet_of_cells = std::vector<line_of_cells>;

struct punctuation {
  std::string_view open, between_cells, between_rows, close;
};

template <class Cell>
std::string written(const sheet_of_cells& rows, const punctuation& marks, Cell cell) {
  line_of_cells lines;
  for (line_of_cells row : rows) {
    std::ranges::transform(row, row.begin(), cell);
    lines.push_back(fmt::format("{}", fmt::join(row, marks.between_cells)));
  }
  return fmt::format("{}{}{}", marks.open, fmt::join(lines, marks.between_rows), marks.close);
}

std::string written(const sheet_of_cells& rows, const punctuation& marks) {
  return written(rows, marks, std::identity());
}

bool is_figure(const std::string& cell) {
  return !cell.empty() && cell.find_first_not_of("-0123456789.") == std::string::npos;
}

std::vector<std::string> in_every_container(const sheet_of_cells& rows) {
  const auto quoted = [](const std::string& cell) {
    return is_figure(cell) ? cell : "'" + cell + "'";
  };
  const auto xlsx_cell = [](const std::string& cell) {
    return is_figure(cell) ? "<c><v>" + cell + "</v></c>" : "<c t='str'><v>" + cell + "</v></c>";
  };
  const auto ods_cell = [](const std::string& cell) {
    return is_figure(cell) ? "<table-cell value-type='float' value='" + cell + "'/>"
                           : "<table-cell><p>" + cell + "</p></table-cell>";
  };
  return {written(rows, {"", ",", "\n", "\n"}),
          written(rows, {"", "\t", "\r\n", ""}),
          written(rows, {"```\n| ", " | ", " |\n| ", " |\n```"}),
          written(rows, {"\\begin{tabular}{l|rr}\n", " & ", " \\\\ \\hline\n", "\n\\end{tabular}"}),
          written(rows, {"np.array([[", ", ", "],\n [", "]])"}, quoted),
          xlsx_of(written(rows, {"<row r='2'><c/>", "", "</row><row><c/>", "</row>"}, xlsx_cell)),
          ods_of(written(rows, {"<table-row>", "", "</table-row><table-row>", "</table-row>"},
                         ods_cell))};
}

class dressed_game {
 public:
  explicit dressed_game(unsigned seed) : random_(seed) {
    const std::size_t rows = 2 + below(4);
    const std::size_t columns = 2 + below(4);
    const std::size_t spread = below(2) == 0 ? 19 : 400;
    for (std::size_t i = 0; i < rows; ++i) {
      for (line_of_cells& row = payoffs.emplace_back(); row.size() < columns;) {
        row.push_back(std::to_string(static_cast<long>(below(spread)) - 9));
      }
    }
    table = payoffs;
    line_of_cells side = labels(rows, {"sow", "wait", "Öl", "run", "売る"}, 'A');
    line_of_cells top = labels(columns, {"wet", "dry", "été", "hail", "fog"}, 'B');
    const std::size_t margins = below(5);
    if (margins % 2 == 1) {
      const std::size_t statistic = below(4);
      for (line_of_cells& row : table) row.push_back(summed_up(row, statistic));
      top.emplace_back("Ergebnis");
    }
    if (margins >= 2) {
      const std::size_t statistic = below(4);
      line_of_cells last(top.size());
      for (std::size_t j = 0; j < columns; ++j) {
        line_of_cells column;
        for (const line_of_cells& row : payoffs) column.push_back(row[j]);
        last[j] = margins < 4 ? summed_up(column, statistic)
                  : j == 0    ? fmt::format("0.{}", 11 - columns)
                              : "0.1";
      }
      table.push_back(last);
      side.emplace_back("итог");
    }
    has_margins = margins > 0;
    for (std::size_t i = 0; i < table.size(); ++i) table[i].insert(table[i].begin(), side[i]);
    // Nothing tells the header "Wahl,1,2" from the row "up,1,2".
    top.insert(top.begin(), below(2) == 0 || top == line_of_cells{"1", "2"} ? "" : "Wahl");
    table.insert(table.begin(), top);
  }

  sheet_of_cells payoffs;
  sheet_of_cells table;
  bool has_margins = false;

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  line_of_cells labels(std::size_t count, line_of_cells words, char letter) {
    const std::size_t kind = below(6);
    const std::size_t step = kind == 0 ? 1 : 50;
    for (std::size_t k = 0; k < count; ++k) {
      if (kind < 2) words[k] = std::to_string((k + 1) * step);
      if (kind == 2) words[k] = fmt::format("{}{}", letter, k + 1);
    }
    words.resize(count);
    return words;
  }

  static std::string summed_up(const line_of_cells& line, std::size_t statistic) {
    std::vector<long> values;
    for (const std::string& cell : line) values.push_back(std::stol(cell));
    const long sum = std::accumulate(values.begin(), values.end(), 0L);
    if (statistic == 3) {
      return fmt::format("{:.2f}", static_cast<double>(sum) / static_cast<double>(values.size()));
    }
    return std::to_string(
        std::array{std::ranges::min(values), std::ranges::max(values), sum}[statistic]);
  }

  std::mt19937 random_;
};

std::string payoffs_of(readers::input_matrix matrix) {
  matrix.row_labels = matrix.column_labels = {};
  return summary(matrix);
}

/// By one of its hints, and then perhaps by a hint in a note.
bool leads_to(const std::string& meant, const std::string& message, const std::string& file) {
  for (const std::string& hint : hints_in(message)) {
    const readers::input_matrix matrix = readers::read_matrix(file, flags(hint));
    if (payoffs_of(matrix) == meant) return true;
    for (const readers::note& each : matrix.notes) {
      if (std::ranges::count(follow_hints(each.text, file, flags(hint)), meant, payoffs_of) > 0)
        return true;
    }
  }
  return false;
}

TEST(SavedWays, MarginsAndNumberedLinesNeverPassForPayoffsInSilence) {
  constexpr unsigned games = 1400;
  unsigned only_noted = 0;
  unsigned asked_needlessly = 0;
  for (unsigned seed = 0; seed < games; ++seed) {
    const dressed_game dressed(seed);
    const std::vector<std::string> files = in_every_container(dressed.table);
    const std::string& file = files[seed % files.size()];
    const std::string meant = written(dressed.payoffs, {"", " ", "; ", ""});
    std::string message;
    try {
      const readers::input_matrix matrix = readers::read_matrix(file);
      if (payoffs_of(matrix) == meant) continue;
      ++only_noted;
      for (const readers::note& each : matrix.notes)
        message = hints_in(each.text).empty() ? message : each.text;
    } catch (const readers::input_error& error) {
      message = error.what();
      const bool is_plain = !dressed.has_margins && !is_figure(dressed.table[0][1]) &&
                            !is_figure(dressed.table[1][0]);
      asked_needlessly += is_plain ? 1U : 0U;
    }
    EXPECT_TRUE(leads_to(meant, message, file)) << "seed " << seed << "\n" << files[0] << message;
  }
  EXPECT_LT(only_noted, games / 100);
  EXPECT_LT(asked_needlessly, games / 100);
}

TEST(SavedWays, ABareGridIsAlwaysData) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const dressed_game dressed(seed);
    sheet_of_cells grid(dressed.table.begin() + 1, dressed.table.end());
    for (std::size_t i = 0; i < grid.size(); ++i) {
      grid[i].front() = std::to_string(i + 1);
      if (grid[i].back().empty() || grid[i].back().find('.') != std::string::npos)
        grid[i].back() = "0";
      for (std::string& cell : grid[i]) cell = readers::canonical_number(cell);
    }
    std::vector<std::string> files = in_every_container(grid);
    for (const punctuation& marks :
         std::initializer_list<punctuation>{{"[[", " ", "]\n [", "]]"},
                                            {"A = [", " ", "; ", "];"},
                                            {"{{", ", ", "}, {", "}}"},
                                            {"(", ", ", ")\n(", ")"},
                                            {"ans =\n\n  ", "   ", "\n  ", "\n"},
                                            {"\\begin{bmatrix}", "&", "\\\\", "\\end{bmatrix}"}}) {
      files.push_back(written(grid, marks));
    }
    for (const std::string& file : files)
      EXPECT_EQ(reading(file), written(grid, {"", " ", "; ", ""})) << file;
  }
}

}  // namespace
}  // namespace saddlepoint::test
