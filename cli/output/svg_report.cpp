// The answer as a picture. Its size is bounded, whatever the size of the matrix.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "escape.hpp"
#include "output/heat_map.hpp"
#include "output/report.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

// In pixels.
constexpr double margin = 20;
constexpr double header_height = 66;
constexpr double longest_side = 512;
constexpr double largest_cell = 56;
constexpr double legend_width = 250;
constexpr double longest_bar = 80;
constexpr double bar_gap = 6;
constexpr double legend_step = 24;
constexpr double character_width = 7.2;  // A generous mean at the 12-pixel font size.
constexpr double smallest_labelled_cell = 13;

constexpr std::size_t longest_tick_label = 20;
constexpr std::size_t most_path_points = 1000;

constexpr std::string_view answer_style = R"(fill="none" stroke="#00692c" stroke-width="2")";
constexpr std::string_view bar_style = R"(fill="#00692c")";
constexpr std::string_view read_style = R"(fill="none" stroke="#111" stroke-linecap="round")";
constexpr std::string_view horizontal_style = R"(fill="none" stroke="#6a1b9a" stroke-width="2.5")";
constexpr std::string_view vertical_style =
    R"(fill="none" stroke="#7a4a00" stroke-width="2.5" stroke-dasharray="6 3")";

double text_width(std::string_view text) {
  return character_width * static_cast<double>(character_count(for_terminal(text)));
}

// At most nine characters, so that three fit under the colour scale.
std::string rounded(double value) {
  const double size = std::abs(value);
  if (size >= 1e3 && size < 1e7) return fmt::format("{:.0f}", value);
  return fmt::format("{:.{}g}", value + 0.0, size >= 1e-3 && size < 1e3 ? 4 : 2);
}

// Where the rows, or the columns, lie on the page.
struct ruler {
  struct tick {
    std::size_t line;
    std::string label;
  };

  ruler(const readers::axis& described, const sampled_axis& sampled)
      : lines(described.size),
        samples(sampled.samples()),
        step(std::min(largest_cell,
                      std::floor(longest_side / std::max(1.0, static_cast<double>(samples))))) {
    const std::size_t count = step >= smallest_labelled_cell ? lines : 5;
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t line = count == lines ? k : (lines - 1) * k / (count - 1);
      std::string label = std::to_string(line + 1);
      if (described.coordinates) label = rounded((*described.coordinates)[line]);
      if (!described.labels.empty()) label = shortened(described.labels[line], longest_tick_label);
      widest_label = std::max(widest_label, text_width(label));
      ticks.push_back({line, std::move(label)});
    }
  }

  double length() const { return step * static_cast<double>(samples); }
  double thickness() const { return length() / static_cast<double>(lines); }
  double edge(std::size_t sample) const { return start + step * static_cast<double>(sample); }
  double middle(std::size_t line) const {
    return start + thickness() * (static_cast<double>(line) + 0.5);
  }

  // Neighbouring lines merge into one band, so there are never more bands than pixels.
  std::vector<std::pair<double, double>> bands(const std::vector<std::size_t>& chosen) const {
    const double half = std::max(thickness() / 2, 4.0);
    std::vector<std::pair<double, double>> spans;
    for (const std::size_t line : chosen) {
      if (spans.empty() || middle(line) - half > spans.back().second + 0.5) {
        spans.emplace_back(middle(line) - half, 0);
      }
      spans.back().second = middle(line) + half;
    }
    return spans;
  }

  // The weight that falls to each sample.
  std::vector<double> totals(const std::vector<std::size_t>& chosen,
                             const std::vector<double>& weights) const {
    std::vector<double> sums(samples);
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      sums[std::min(samples - 1, static_cast<std::size_t>((middle(chosen[k]) - start) / step))] +=
          weights[k];
    }
    return sums;
  }

  std::size_t lines;
  std::size_t samples;
  double step;
  double start = 0;
  double widest_label = 0;
  std::vector<tick> ticks;
};

class painter {
 public:
  explicit painter(const report& answer)
      : answer_(answer),
        heat_(answer.input.entries(), answer.plotted.pivot),
        rows_(answer.about().rows, heat_.rows()),
        columns_(answer.about().columns, heat_.columns()),
        labels_stand_(columns_.widest_label * static_cast<double>(columns_.ticks.size()) >
                      columns_.length()) {
    columns_.start = margin + rows_.widest_label + 8;
    rows_.start = header_height + (labels_stand_ ? columns_.widest_label : 12) + 8;
    legend_x_ = columns_.start + columns_.length() + bar_room() + 32;
    legend_y_ = rows_.start + 10;
  }

  std::string svg() {
    const std::string title = shortened(answer_.headline, 110);
    const arguments& asked = answer_.asked;
    const std::string input =
        asked.expression ? asked.expression->expression : display_name(asked.path);
    const std::string subtitle =
        fmt::format("{}: {} x {}, row player {}imises", shortened(input, 60), rows_.lines,
                    columns_.lines, name(answer_.row_player));
    put(R"(<text x="{}" y="30" font-size="15" font-weight="bold">{}</text>)", margin,
        for_xml(title));
    text(margin, 50, subtitle);
    if (!answer_.about().is_empty()) {
      draw_heat();
      draw_ticks();
      has_bars() ? draw_bars() : draw_answer();
      draw_path(answer_.plotted.horizontal_path, -1, horizontal_style, "horizontal search");
      draw_path(answer_.plotted.vertical_path, 1, vertical_style, "vertical search");
      draw_reads();
      draw_values();
    }
    const double width = std::max({legend_x_ + legend_width, 2 * margin + 1.3 * text_width(title),
                                   2 * margin + text_width(subtitle)});
    const double height = std::max(rows_.start + rows_.length() + bar_room(), legend_y_) + margin;
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
        R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="12">)"
        "\n<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
        width, height, for_xml(title), body_);
  }

 private:
  template <class... Arguments>
  void put(fmt::format_string<Arguments...> element, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(body_), element, std::forward<Arguments>(arguments)...);
    body_ += '\n';
  }

  void text(double x, double y, std::string_view content, std::string_view anchor = "start") {
    put(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
        for_xml(content));
  }

  void path(std::string_view kind, std::string_view data, std::string_view style) {
    put(R"(<path class="{}" {} d="{}"/>)", kind, style, data);
  }

  static std::string box(double x, double y, double width, double height) {
    return fmt::format("M{:.5g} {:.5g}h{:.5g}v{:.5g}h{:.5g}z", x, y, width, height, -width);
  }
  static std::string dot(double x, double y) { return fmt::format("M{:.1f} {:.1f}h.01", x, y); }
  static std::string fill(int shade) {
    return fmt::format(R"(fill="{}" shape-rendering="crispEdges")", heat_map::colour(shade));
  }

  std::string swatch() const { return box(legend_x_, legend_y_ - 10, 22, 12); }
  void legend(std::string_view symbol, std::string_view style, std::string_view meaning) {
    if (!symbol.empty()) path("legend", symbol, style);
    text(legend_x_ + (symbol.empty() ? 0 : 30), legend_y_, meaning);
    legend_y_ += legend_step;
  }

  void draw_heat() {
    for (int shade = -heat_map::shades_per_side; shade <= heat_map::nan_shade; ++shade) {
      std::string boxes;
      for (std::size_t i = 0; i < rows_.samples; ++i) {
        for (std::size_t j = 0; j < columns_.samples; ++j) {
          if (heat_.shade(heat_.value(i, j)) != shade) continue;
          boxes += box(columns_.edge(j), rows_.edge(i), columns_.step, rows_.step);
        }
      }
      if (!boxes.empty()) path("heat", boxes, fill(shade));
    }
    path("frame", box(columns_.start, rows_.start, columns_.length(), rows_.length()),
         R"(fill="none" stroke="#888")");
    draw_scale();
  }

  void draw_scale() {
    const bool whole = heat_.rows().is_whole() && heat_.columns().is_whole();
    legend("", "",
           whole ? "entries, shaded by rank"
                 : fmt::format("{} x {} samples, shaded by rank", rows_.samples, columns_.samples));
    constexpr int sides = heat_map::shades_per_side;
    constexpr double step = 20;
    constexpr double length = step * (2 * sides + 1);
    for (int shade = -sides; shade <= sides; ++shade) {
      path("legend", box(legend_x_ + step * (shade + sides), legend_y_ - 14, step, 14),
           fill(shade));
    }
    text(legend_x_, legend_y_ + 15, rounded(heat_.least()));
    text(legend_x_ + length / 2, legend_y_ + 15, rounded(heat_.pivot()), "middle");
    text(legend_x_ + length, legend_y_ + 15, rounded(heat_.greatest()), "end");
    legend_y_ += 2 * legend_step;
    if (heat_.has_nan()) legend(swatch(), fill(heat_map::nan_shade), "NaN, not read by the search");
    if (answer_.about().rows.coordinates) legend("", "", "x runs down the rows");
    if (answer_.about().columns.coordinates) legend("", "", "y runs across the columns");
  }

  void draw_ticks() {
    for (const auto& [line, label] : rows_.ticks) {
      text(columns_.start - 8, rows_.middle(line) + 4, label, "end");
    }
    for (const auto& [line, label] : columns_.ticks) {
      if (labels_stand_) {
        put(R"svg(<text transform="translate({:.1f} {:.1f}) rotate(-90)">{}</text>)svg",
            columns_.middle(line) + 4, rows_.start - 8, for_xml(label));
      } else {
        text(columns_.middle(line), rows_.start - 8, label, "middle");
      }
    }
  }

  void draw_answer() {
    const marks& plotted = answer_.plotted;
    for (const auto& [top, bottom] : rows_.bands(plotted.rows)) {
      path("row", box(columns_.start, top, columns_.length(), bottom - top), answer_style);
    }
    for (const auto& [left, right] : columns_.bands(plotted.columns)) {
      path("column", box(left, rows_.start, right - left, rows_.length()), answer_style);
    }
    if (!plotted.meaning.empty()) legend(swatch(), answer_style, plotted.meaning);
  }

  bool has_bars() const { return !answer_.plotted.row_probabilities.empty(); }
  double bar_room() const { return has_bars() ? bar_gap + longest_bar : 0; }

  // The rows' bars stand to the right of the heat map, and the columns' below it, to one scale.
  void draw_bars() {
    const marks& plotted = answer_.plotted;
    const std::vector<double> across = rows_.totals(plotted.rows, plotted.row_probabilities);
    const std::vector<double> down = columns_.totals(plotted.columns, plotted.column_probabilities);
    const double greatest = std::max(std::ranges::max(across), std::ranges::max(down));
    for (std::size_t k = 0; k < across.size(); ++k) {
      if (across[k] == 0) continue;
      path("row",
           box(columns_.start + columns_.length() + bar_gap, rows_.edge(k) + 0.15 * rows_.step,
               longest_bar * across[k] / greatest, 0.7 * rows_.step),
           bar_style);
    }
    for (std::size_t k = 0; k < down.size(); ++k) {
      if (down[k] == 0) continue;
      path("column",
           box(columns_.edge(k) + 0.15 * columns_.step, rows_.start + rows_.length() + bar_gap,
               0.7 * columns_.step, longest_bar * down[k] / greatest),
           bar_style);
    }
    legend(swatch(), bar_style, plotted.meaning);
    legend("", "", fmt::format("the longest bar is {}", rounded(greatest)));
  }

  // The two paths are drawn to either side of the cells' middles, since they often coincide.
  void draw_path(const std::vector<cell>& cells, double side, std::string_view style,
                 std::string_view meaning) {
    if (cells.empty()) return;
    const double shift =
        side * std::max(1.5, 0.42 * std::min(rows_.thickness(), columns_.thickness()));
    const std::size_t points = std::min(cells.size(), most_path_points);
    std::string data;
    for (std::size_t k = 0; k <= points; ++k) {
      const cell at = cells[k * (cells.size() - 1) / points];
      data += fmt::format("{}{:.1f} {:.1f}", k == 0 ? 'M' : 'L', columns_.middle(at.column) - shift,
                          rows_.middle(at.row) + shift);
    }
    path("search", data, style);
    legend(fmt::format("M{} {}h22", legend_x_, legend_y_ - 4), style, meaning);
  }

  void draw_reads() {
    const core::read_log& reads = answer_.reads;
    if (reads.has_full_pass()) {
      legend("", "",
             answer_.input.entries().stored() != nullptr ? "every stored entry was read"
                                                         : "every entry was read");
      return;
    }
    // Where a cell shows its value, the dot moves up out of the way.
    const double lift = shows_values() ? 0.3 * rows_.step : 0;
    std::set<std::string> dots;
    for (const cell at : reads.sample()) {
      dots.insert(dot(columns_.middle(at.column), rows_.middle(at.row) - lift));
    }
    const double size =
        std::clamp(0.45 * std::min(rows_.thickness(), columns_.thickness()), 1.5, 5.0);
    path("reads", fmt::format("{}", fmt::join(dots, "")),
         fmt::format(R"({} stroke-width="{:.1f}")", read_style, size));
    const std::string count = counted(answer_.cost.reads.queries, "read");
    legend(dot(legend_x_ + 11, legend_y_ - 4), fmt::format(R"({} stroke-width="5")", read_style),
           reads.is_complete() ? "cell read (" + count + ")" : "a sample of " + count);
  }

  bool shows_values() const { return rows_.step >= 28 && columns_.step >= 42; }

  void draw_values() {
    if (!shows_values()) return;
    for (std::size_t i = 0; i < rows_.samples; ++i) {
      for (std::size_t j = 0; j < columns_.samples; ++j) {
        std::string value = rounded(heat_.value(i, j));
        if (text_width(value) > columns_.step) value = fmt::format("{:.2g}", heat_.value(i, j));
        text(columns_.middle(j), rows_.middle(i) + 5, value, "middle");
      }
    }
  }

  const report& answer_;
  heat_map heat_;
  ruler rows_;
  ruler columns_;
  bool labels_stand_;  // Column labels are turned upright when they would collide.
  double legend_x_ = 0;
  double legend_y_ = 0;  // The baseline of the next line of the legend.
  std::string body_;
};

}  // namespace

std::string as_svg(const report& answer) { return painter(answer).svg(); }

}  // namespace saddlepoint::cli
