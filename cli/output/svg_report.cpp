// Draws the core's picture of the answer.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "core/picture/picture.hpp"
#include "core/picture/shading.hpp"
#include "core/text/escape.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

using core::for_xml;
using core::shading;

// In pixels.
constexpr double margin = 20;
constexpr double header_height = 66;
constexpr double longest_edge = 512;
constexpr double largest_cell = 56;
constexpr double legend_width = 320;
constexpr double longest_bar = 80;
constexpr double bar_gap = 6;
constexpr double legend_step = 24;
constexpr double character_width = 7.2;  // A generous mean at the 12-pixel font size.

constexpr std::size_t most_path_points = 1000;

constexpr std::string_view answer_style = R"(fill="none" stroke="#00692c" stroke-width="2")";
constexpr std::string_view bar_style = R"(fill="#00692c")";
constexpr std::string_view read_style = R"(fill="none" stroke="#111" stroke-linecap="round")";
constexpr std::string_view horizontal_style = R"(fill="none" stroke="#6a1b9a" stroke-width="2.5")";
constexpr std::string_view vertical_style =
    R"(fill="none" stroke="#7a4a00" stroke-width="2.5" stroke-dasharray="6 3")";

double text_width(std::string_view text) {
  return character_width * static_cast<double>(core::code_points(core::for_terminal(text)).size());
}

core::picture picture_of(const report& result) {
  core::source& entries = result.input.entries();
  std::vector<cell> cells;
  for (const std::size_t i : core::sampled_lines(entries.rows())) {
    for (const std::size_t j : core::sampled_lines(entries.cols())) cells.push_back({i, j});
  }
  std::vector<double> sample(cells.size());
  entries.read_numbers(cells, sample.data());
  core::picture layout({entries.rows(), entries.cols()}, core::most_samples, sample,
                       result.told.marked, result.names());
  layout.show_reads(result.reads, result.cost.reads.queries, entries.stored() != nullptr);
  return layout;
}

// Where the rows, or the columns, lie on the page.
struct ruler {
  explicit ruler(const core::picture_side& side)
      : step(std::min(largest_cell,
                      std::floor(longest_edge / std::max(1.0, static_cast<double>(side.samples))))),
        length(step * static_cast<double>(side.samples)),
        thickness(length / static_cast<double>(side.lines)) {
    for (const core::tick& each : side.ticks)
      widest_label = std::max(widest_label, text_width(each.label));
  }

  double edge(std::size_t sample) const { return start + step * static_cast<double>(sample); }
  double at(auto position) const {
    return start + thickness * (static_cast<double>(position) + 0.5);
  }

  double step;  // Of a sample,
  double length;
  double thickness;  // and of a line.
  double start = 0;
  double widest_label = 0;
};

class painter {
 public:
  explicit painter(const report& result)
      : result_(result),
        layout_(picture_of(result)),
        rows_(layout_.rows),
        columns_(layout_.columns),
        labels_stand_(columns_.widest_label * static_cast<double>(layout_.columns.ticks.size()) >
                      columns_.length),
        bar_room_(layout_.has_bars ? bar_gap + longest_bar : 0) {
    columns_.start = margin + rows_.widest_label + 8;
    rows_.start = header_height + (labels_stand_ ? columns_.widest_label : 12) + 8;
    legend_x_ = columns_.start + columns_.length + bar_room_ + 32;
    legend_y_ = rows_.start + 10;
  }

  std::string svg() {
    const std::string title = core::shortened(result_.told.headline, 110);
    const arguments& asked = result_.asked;
    const std::string input =
        asked.expression ? asked.expression->expression : display_name(asked.path);
    const std::string subtitle =
        fmt::format("{}: {} x {}, row player {}imises", core::shortened(input, 60),
                    layout_.rows.lines, layout_.columns.lines, name(result_.row_player));
    put(R"(<text x="{}" y="30" font-size="15" font-weight="bold">{}</text>)", margin,
        for_xml(title));
    text(margin, 50, subtitle);
    if (!result_.about().is_empty()) {
      draw_heat();
      draw_scale();
      draw_ticks();
      draw_marks();
      draw_path(result_.told.marked.horizontal_path, -1, horizontal_style, "horizontal search");
      draw_path(result_.told.marked.vertical_path, 1, vertical_style, "vertical search");
      draw_reads();
      draw_values();
    }
    const double width = std::max({legend_x_ + legend_width, 2 * margin + 1.3 * text_width(title),
                                   2 * margin + text_width(subtitle)});
    const double height = std::max(rows_.start + rows_.length + bar_room_, legend_y_) + margin;
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
        R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="12">)"
        "\n<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{3}</svg>\n",
        width, height, for_xml(title), body_);
  }

 private:
  template <class... Arguments>
  void put(fmt::format_string<Arguments...> element, Arguments&&... parts) {
    fmt::format_to(std::back_inserter(body_), element, std::forward<Arguments>(parts)...);
    body_ += '\n';
  }

  void text(double x, double y, std::string_view content, std::string_view anchor = "start") {
    put(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor,
        for_xml(content));
  }

  void path(std::string_view kind, std::string_view data, std::string_view style) {
    if (!data.empty()) put(R"(<path class="{}" {} d="{}"/>)", kind, style, data);
  }

  static std::string box(double x, double y, double width, double height) {
    return fmt::format("M{:.5g} {:.5g}h{:.5g}v{:.5g}h{:.5g}z", x, y, width, height, -width);
  }
  static std::string dot(double x, double y) { return fmt::format("M{:.1f} {:.1f}h.01", x, y); }
  static std::string fill(int shade) {
    return fmt::format(R"(fill="{}" shape-rendering="crispEdges")", shading::colour(shade));
  }

  std::string swatch() const { return box(legend_x_, legend_y_ - 10, 22, 12); }
  void legend(std::string_view symbol, std::string_view style, std::string_view meaning) {
    if (meaning.empty()) return;
    path("legend", symbol, style);
    text(legend_x_ + (symbol.empty() ? 0 : 30), legend_y_, meaning);
    legend_y_ += legend_step;
  }

  void draw_heat() {
    const std::size_t across = layout_.columns.samples;
    for (int shade = -shading::deepest_shade; shade <= shading::nan_shade; ++shade) {
      std::string boxes;
      for (std::size_t k = 0; k < layout_.shades.size(); ++k) {
        if (layout_.shades[k] == shade)
          boxes +=
              box(columns_.edge(k % across), rows_.edge(k / across), columns_.step, rows_.step);
      }
      path("heat", boxes, fill(shade));
    }
    path("frame", box(columns_.start, rows_.start, columns_.length, rows_.length),
         R"(fill="none" stroke="#888")");
  }

  void draw_scale() {
    legend("", "", layout_.scale_legend);
    constexpr int deepest = shading::deepest_shade;
    constexpr double step = 20;
    constexpr double length = step * (2 * deepest + 1);
    for (int shade = -deepest; shade <= deepest; ++shade)
      path("legend", box(legend_x_ + step * (shade + deepest), legend_y_ - 14, step, 14),
           fill(shade));
    text(legend_x_, legend_y_ + 15, layout_.scale_ends[0]);
    text(legend_x_ + length / 2, legend_y_ + 15, layout_.scale_ends[1], "middle");
    text(legend_x_ + length, legend_y_ + 15, layout_.scale_ends[2], "end");
    legend_y_ += 2 * legend_step;
    legend(swatch(), fill(shading::nan_shade), layout_.missing_legend);
    for (const readers::parameter& each : result_.about().rows.parameters.axes)
      legend("", "", each.name + " runs down the rows");
    for (const readers::parameter& each : result_.about().columns.parameters.axes)
      legend("", "", each.name + " runs across the columns");
  }

  void draw_ticks() {
    for (const auto& [line, label] : layout_.rows.ticks)
      text(columns_.start - 8, rows_.at(line) + 4, label, "end");
    for (const auto& [line, label] : layout_.columns.ticks) {
      if (labels_stand_) {
        put(R"svg(<text transform="translate({:.1f} {:.1f}) rotate(-90)">{}</text>)svg",
            columns_.at(line) + 4, rows_.start - 8, for_xml(label));
      } else {
        text(columns_.at(line), rows_.start - 8, label, "middle");
      }
    }
  }

  // A band crosses the heat map. The rows' bars stand to its right, and the columns' below it.
  void draw_marks() {
    const bool bars = layout_.has_bars;
    const std::string_view style = bars ? bar_style : answer_style;
    for (const auto& [start, size, weight] : layout_.rows.marked) {
      path("row",
           box(columns_.start + (bars ? columns_.length + bar_gap : 0), rows_.at(start),
               bars ? longest_bar * weight / layout_.longest_bar : columns_.length,
               size * rows_.thickness),
           style);
    }
    for (const auto& [start, size, weight] : layout_.columns.marked) {
      path("column",
           box(columns_.at(start), rows_.start + (bars ? rows_.length + bar_gap : 0),
               size * columns_.thickness,
               bars ? longest_bar * weight / layout_.longest_bar : rows_.length),
           style);
    }
    legend(swatch(), style, layout_.marks_legend);
  }

  // The two paths are drawn off the cells' middles in opposite directions, since they often
  // coincide.
  void draw_path(const std::vector<cell>& cells, double sign, std::string_view style,
                 std::string_view meaning) {
    if (cells.empty()) return;
    const double shift = sign * std::max(1.5, 0.42 * std::min(rows_.thickness, columns_.thickness));
    const std::size_t points = std::min(cells.size(), most_path_points);
    std::string data;
    for (std::size_t k = 0; k <= points; ++k) {
      const cell at = cells[k * (cells.size() - 1) / points];
      data += fmt::format("{}{:.1f} {:.1f}", k == 0 ? 'M' : 'L', columns_.at(at.column) - shift,
                          rows_.at(at.row) + shift);
    }
    path("search", data, style);
    legend(fmt::format("M{} {}h22", legend_x_, legend_y_ - 4), style, meaning);
  }

  void draw_reads() {
    std::string dots;
    for (const cell at : layout_.reads)
      dots += dot(columns_.at(at.column), rows_.at(at.row) - layout_.lift * rows_.step);
    const double size = std::clamp(0.45 * std::min(rows_.thickness, columns_.thickness), 1.5, 5.0);
    path("reads", dots, fmt::format(R"({} stroke-width="{:.1f}")", read_style, size));
    legend(dots.empty() ? "" : dot(legend_x_ + 11, legend_y_ - 4),
           fmt::format(R"({} stroke-width="5")", read_style), layout_.reads_legend);
  }

  void draw_values() {
    const std::size_t across = layout_.columns.samples;
    for (std::size_t k = 0; k < layout_.values.size(); ++k)
      text(columns_.at(k % across), rows_.at(k / across) + 5, layout_.values[k], "middle");
  }

  const report& result_;
  core::picture layout_;
  ruler rows_;
  ruler columns_;
  bool labels_stand_;  // Column labels are turned upright when they would collide.
  double bar_room_;
  double legend_x_ = 0;
  double legend_y_ = 0;  // The baseline of the next line of the legend.
  std::string body_;
};

}  // namespace

std::string as_svg(const report& result) { return painter(result).svg(); }

}  // namespace saddlepoint::cli
