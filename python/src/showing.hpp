// The core's description of an answer, with its table and its picture, for Python to draw.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "asking.hpp"
#include "core/answers/table.hpp"
#include "core/picture/picture.hpp"
#include "core/picture/shading.hpp"
#include "core/questions/so_far.hpp"
#include "core/text/escape.hpp"

namespace saddlepoint::python {

using index_pair = std::pair<std::size_t, std::size_t>;

// Lines count from 0. `labels` is None, or a pair of sequences. One that says no more than the
// line's number is left out.
inline core::naming names_from(nb::handle labels) {
  core::naming names{.full_lists = "the result"};
  if (labels.is_none()) return names;
  const auto lookup = [&](std::size_t side) {
    return [labels, side](std::size_t line) -> std::optional<std::string> {
      std::string text = text_of(nb::object(labels[side])[nb::int_(line)]);
      return text == std::to_string(line) ? std::nullopt : std::optional(std::move(text));
    };
  };
  names.rows.label = lookup(0);
  names.columns.label = lookup(1);
  return names;
}

inline void define_showing(nb::module_& module) {
  using core::description;
  using core::picture;
  nb::enum_<core::emphasis>(module, "Emphasis")
      .value("plain", core::emphasis::plain)
      .value("heading", core::emphasis::heading)
      .value("line", core::emphasis::line)
      .value("answer", core::emphasis::answer);
  nb::class_<core::field>(module, "Field")
      .def_ro("name", &core::field::name)
      .def_ro("text", &core::field::text);
  nb::class_<core::table_cell>(module, "TableCell")
      .def_ro("text", &core::table_cell::text)
      .def_ro("weight", &core::table_cell::weight);
  nb::class_<description>(module, "Description")
      .def_ro("headline", &description::headline)
      .def_ro("gist", &description::gist)
      .def_ro("fields", &description::fields)
      .def_prop_ro("lines", [](const description& told) {
        return std::pair(told.marked.rows, told.marked.columns);
      });
  module.def(
      "describe",
      [](std::string_view question, const nb::dict& members, nb::handle labels) {
        return question_named(question).describe(record_of(members), names_from(labels));
      },
      nb::arg(), nb::arg(), nb::arg().none());
  module.def(
      "describe_search_so_far",
      [](const nb::dict& members, nb::handle labels) {
        return core::describe_search_so_far(record_of(members), names_from(labels));
      },
      nb::arg(), nb::arg().none());
  module.def(
      "marked_table",
      [](const description& told, nb::handle entries, nb::handle labels) {
        constexpr std::size_t longest_label = 40;
        const cell shape{nb::len(entries), nb::len(nb::object(entries[0]))};
        const auto entry = [&](cell at) { return number_of(entries[at.row][at.column]); };
        return core::marked_table({shape, shape, longest_label}, entry, names_from(labels),
                                  told.marked)
            .cells;
      },
      nb::arg(), nb::arg(), nb::arg().none());
  module.def("for_terminal", core::for_terminal);
  module.def("for_markup", core::for_xml);

  nb::class_<core::read_log>(module, "ReadLog")
      .def(nb::init())
      .def("note_full_pass", &core::read_log::note_full_pass);
  nb::class_<core::tick>(module, "Tick")
      .def_ro("line", &core::tick::line)
      .def_ro("label", &core::tick::label);
  nb::class_<core::stretch>(module, "Stretch")
      .def_ro("start", &core::stretch::start)
      .def_ro("size", &core::stretch::size)
      .def_ro("weight", &core::stretch::weight);
  nb::class_<core::picture_side>(module, "PictureSide")
      .def_ro("lines", &core::picture_side::lines)
      .def_ro("samples", &core::picture_side::samples)
      .def_ro("ticks", &core::picture_side::ticks)
      .def_ro("marked", &core::picture_side::marked);
  nb::class_<picture>(module, "Picture")
      .def(
          "__init__",
          [](picture* place, index_pair shape, std::size_t most, const std::vector<double>& sample,
             const description& told, nb::handle labels) {
            new (place)
                picture({shape.first, shape.second}, most, sample, told.marked, names_from(labels));
          },
          nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("show_reads", &picture::show_reads)
      .def_ro("rows", &picture::rows)
      .def_ro("columns", &picture::columns)
      .def_ro("shades", &picture::shades)
      .def_ro("values", &picture::values)
      .def_ro("scale_legend", &picture::scale_legend)
      .def_ro("scale_ends", &picture::scale_ends)
      .def_ro("missing_legend", &picture::missing_legend)
      .def_ro("has_bars", &picture::has_bars)
      .def_ro("longest_bar", &picture::longest_bar)
      .def_ro("marks_legend", &picture::marks_legend)
      .def_ro("lift", &picture::lift)
      .def_rw("reads_legend", &picture::reads_legend)
      .def_prop_ro("reads", [](const picture& layout) { return to_python(layout.reads); });
  module.def("sampled_lines", core::sampled_lines);
  module.attr("MOST_SAMPLES") = core::most_samples;
  nb::list colours;  // From the least shade to the greatest, and then that of a NaN.
  for (int shade = -core::shading::deepest_shade; shade <= core::shading::nan_shade; ++shade)
    colours.append(core::shading::colour(shade));
  module.attr("COLOURS") = nb::tuple(colours);
}

}  // namespace saddlepoint::python
