// Inputs that would be read without an error, but not as their authors meant.

#include "readers/formats/table/labels.hpp"
#include "readers/formats/table/layout.hpp"
#include "readers/selection.hpp"

#include <cmath>
#include <set>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t most_columns = 24;  // of a long table, that are looked at

void put_first(line_numbers& lines, const auto& is_first) {
  std::ranges::sort(lines, {}, [&](std::size_t k) { return std::pair(!is_first(k), k); });
}

bool add_up_to_a_constant(std::span<const record> upper, std::span<const record> lower) {
  std::vector<double> sums;
  for (std::size_t i = 0; i < upper.size(); ++i) {
    const std::size_t from = upper[i].first_filled + (upper[i].front().is_word() ? 1 : 0);
    const std::vector<double> a = cells_of(upper[i], from).values();
    const std::vector<double> b = cells_of(lower[i], from).values();
    if (a.size() < 2 || a.size() != b.size()) return false;
    for (std::size_t j = 0; j < a.size(); ++j) sums.push_back(a[j] + b[j]);
  }
  return std::ranges::all_of(sums, [&](double sum) { return std::abs(sum - sums[0]) < 1e-9; });
}

/// Whether each pair stands once, and together they are all the pairs of the values, or all but
/// those of a value with itself. The frame may end in the middle of them.
bool enumerate_grid(const strip& first, const strip& second, bool is_cut_short) {
  std::set<std::pair<std::string_view, std::string_view>> pairs;
  for (std::size_t k = 0; k < first.size(); ++k) {
    pairs.emplace(first.cells[k].text, second.cells[k].text);
  }
  const std::size_t rows = first.distinct();
  const std::size_t columns = second.distinct();
  if (pairs.size() < first.size() || rows < 2 || columns < 2) return false;
  const std::size_t absent = rows * columns - pairs.size();
  // Four rows of small payoffs enumerate a grid by chance, but seldom in this order.
  const auto is_nested = [](const strip& outer, const strip& inner) {
    return outer.cells[0].text == outer.cells[1].text && inner.cells[0].text == inner.cells[2].text;
  };
  return (absent == 0 || (absent == rows && rows == columns && rows > 2) ||
          (is_cut_short && absent < std::max(rows, columns))) &&
         (pairs.size() != 4 || first.is_text() || second.is_text() || is_nested(first, second) ||
          is_nested(second, first));
}

/// The two columns, counted from the first of the table, that name a row and a column on each line.
line_numbers find_coordinates(const table_frame& frame) {
  if (frame.width() < 3) return {};
  std::vector<strip> columns;
  while (columns.size() < std::min(frame.width(), most_columns)) {
    columns.push_back(frame.column(frame.first + columns.size()));
  }
  const std::vector<std::string> names = frame.column_names();
  const bool are_named =
      !names.empty() && is_one_of(names[0], "i,r,row") && is_one_of(names[1], "j,c,col,column");
  const bool are_words =
      columns[0].is_text() && columns[1].is_text() && !columns[0].has(cell_kind::empty);
  if (frame.width() == 3 && (are_named || are_words)) return {0, 1};
  // Beside labels of the rows, columns of a few values each are payoffs or remarks.
  const bool has_labels = columns[0].is_text() && columns[0].distinct() == columns[0].size();
  const std::size_t start = count_up(columns[0].values()) ? 1 : 0;  // after an index
  const bool have_names = !names.empty() && (frame.width() == 3 || are_named ||
                                             !form_series(std::span(names).subspan(start)));
  for (std::size_t b = 1; b < columns.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      const bool may_be = columns[a].is_text() && columns[b].is_text()
                              ? !has_labels || b == 2
                              : a == start && b == a + 1 && b + 1 < frame.width() &&
                                    (have_names || columns[a].is_text() || columns[b].is_text());
      if (may_be && enumerate_grid(columns[a], columns[b], frame.is_cut_short)) return {a, b};
    }
  }
  return {};
}

/// Chess programs print 1=0 for a win, a draw and a loss, so there 10 is one point.
void refuse_strings_of_games(const table_frame& frame) {
  const auto is_games = [](const field& cell) {
    return cell.text.size() > 1 && cell.text.find_first_not_of("01=") == std::string_view::npos;
  };
  std::string_view no_number;
  for (const record& row : std::span(frame.records).subspan(1)) {
    const strip games = cells_of(row, row.first_filled + 1);
    const auto strings = std::ranges::count_if(games.cells, is_games);
    if (row.missing != 1 || 2 * strings < std::ssize(games.cells) - 1) return;  // but its diagonal
    for (const field& cell : games.cells) {
      if (is_games(cell) && (cell.is_word() || cell.text.starts_with('0'))) no_number = cell.text;
    }
  }
  if (no_number.empty() || frame.options.cells == "numbers") return;
  frame.input.fail(start_of(no_number), "{} holds the results of single games; write their points",
                   excerpt(no_number));
}

}  // namespace

remedies long_readings(const table_frame& frame) {
  const char* const effect = "reads a row, a column and a value from each line";
  const line_numbers axes = find_coordinates(frame);
  line_numbers order = all_lines(std::min(frame.width(), most_columns));
  put_first(order, [&](std::size_t k) {
    return axes.empty() ? frame.column(frame.first + k).is_text() : std::ranges::count(axes, k) > 0;
  });
  if (order == line_numbers{0, 1, 2}) return {{{"--long"}, effect}};
  const std::vector<std::string> names = frame.column_names();
  const named_lines columns{"column", frame.width(), names};
  line_numbers values(order.begin() + 2, order.end());
  // Neither a constant nor an index is a payoff.
  std::erase_if(values, [&](std::size_t k) {
    const strip cells = frame.column(frame.first + k);
    return order.size() > 3 &&
           (!cells.has(cell_kind::number) || cells.is_text() ||
            (cells.distinct() == 1 && cells.size() > 1) || (k == 0 && count_up(cells.values())));
  });
  put_first(values, [&](auto k) {
    return is_one_of(columns.name(k),
                     "payoff,value,gain,score,reward,utility,profit,cost,loss,result");
  });
  const auto [row, column] = std::minmax(order[0], order[1]);
  remedies readings;
  for (const std::size_t value : values) {
    const std::string three =
        fmt::format("{},{},{}", columns.name(row), columns.name(column), columns.name(value));
    readings.push_back({{"--long-columns", three}, readings.empty() ? effect : "does so too"});
  }
  return readings;
}

/// Solvers of bimatrix games take a line with the size, and then each player's matrix.
void refuse_stacked_matrices(const table_frame& frame) {
  std::span<const record> rows = frame.rows();
  if (frame.options.range || rows.size() < 3 || !rows[1].looks_like_data()) return;
  const record& start = rows[0];
  const std::vector<double> size = cells_of(start, start.first_filled).values();
  const auto has_size = [&](std::size_t height) {
    return size == std::vector{static_cast<double>(height), static_cast<double>(frame.width())} &&
           frame.header == nullptr && (frame.width() != 2 || rows[1].after_blank);
  };
  const remedy whole{{"--range", "A1:"}, "reads all the lines as one matrix"};
  if (has_size(rows.size() - 1)) {
    frame.ask(start, "this line may give the size of the matrix below it",
              {skipping_to(start.start, frame.input), whole});
  }
  const std::size_t height = rows.size() / 2;
  const bool has_size_line = rows.size() % 2 == 1 && has_size(height);
  if (!has_size_line && (rows.size() % 2 == 1 || !rows[height].after_blank ||
                         !add_up_to_a_constant(rows.first(height), rows.last(height)))) {
    return;
  }
  rows = rows.subspan(has_size_line ? 1 : 0, height);
  const std::string upper =
      fmt::format("{}:{}", frame.input.line((frame.header ? *frame.header : rows[0]).start),
                  frame.input.line(rows.back().start));
  frame.ask(start,
            has_size_line ? "this line may give the size of two matrices, one for each player"
                          : "a blank line parts two matrices with a constant sum",
            {{{"--range", upper}, "reads the first"}, whole});
}

void refuse_long_table(const table_frame& frame) {
  const read_options& options = frame.options;
  if (options.header || options.row_labels || chooses_lines(options)) return;
  const line_numbers axes = find_coordinates(frame);
  if (axes.empty()) return;
  remedies readings = long_readings(frame);
  // A matrix has no label twice.
  const strip first = frame.column(frame.first);
  if (first.is_text() ? first.distinct() == first.size()
                      : !frame.column(frame.first + axes[1]).is_text()) {
    readings.push_back({{frame.header != nullptr ? "--header" : "--no-header"}, "reads a matrix"});
  }
  frame.ask(frame.rows()[0],
            fmt::format("columns {} and {} may name a row and a column on each line", axes[0] + 1,
                        axes[1] + 1),
            std::move(readings));
}

void refuse_other_cells(const table_frame& frame) {
  refuse_strings_of_games(frame);
  if (frame.has_rows) return;
  if (frame.rows()[0].numbers > 0) refuse_long_table(frame);
  const record& example = frame.records[std::min<std::size_t>(1, frame.records.size() - 1)];
  std::string_view cell = example.front().text;
  for (const field& each : example.fields) cell = each.is_word() ? each.text : cell;
  remedies candidates;
  for (const char separator : std::string_view(":~^&=/_")) {
    const auto is_unsplit = [&](const record& line) {
      return line.filled() == 1 && contains(line.front().text, separator);
    };
    if (frame.options.delimiter ||
        2 * std::ranges::count_if(frame.records, is_unsplit) <= std::ssize(frame.records))
      continue;
    candidates.push_back({{"--delimiter", std::string(1, separator)}, "splits the cells there"});
  }
  frame.ask(example, why_not_a_number(cell, plain_notation) + ", and no row of numbers was found",
            std::move(candidates));
}

}  // namespace saddlepoint::readers
