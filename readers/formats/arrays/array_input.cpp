#include "readers/formats/arrays/array_input.hpp"

#include <cstring>
#include <optional>
#include <utility>

#include "core/sources/array_source.hpp"
#include "core/sources/mapped_source.hpp"
#include "readers/numbers/placing.hpp"

namespace saddlepoint::readers {
namespace {

class array_input final : public input {
 public:
  array_input(stored_array array, std::string_view format_name)
      : backing_(std::move(array.backing)), scale_(core::zero_of(array.entries.type).scale) {
    const bool is_mapped = !backing_.path.empty();
    about_ = {.format = format_name,
              .rows = {array.entries.rows},
              .columns = {array.entries.cols},
              .was_read_whole = !is_mapped,
              .is_array = true};
    for (note& each : array.notes) about_.notes.push_back(std::move(each.text));
    entries_ = is_mapped ? core::mapped_source(array.entries, backing_.path)
                         : std::make_unique<core::array_source>(array.entries);
  }
  // The source gives its last advice while the file is still mapped.
  ~array_input() override { entries_.reset(); }

  core::key_position place(std::string_view number) override {
    return place_in_scale(number, scale_);
  }

 private:
  file backing_;
  core::scale scale_;
};

std::optional<std::ptrdiff_t> even_step(const line_numbers& lines) {
  const std::size_t step = lines.size() > 1 ? lines[1] - lines[0] : 1;
  for (std::size_t k = 1; k < lines.size(); ++k) {
    if (lines[k] - lines[k - 1] != step) return std::nullopt;
  }
  return static_cast<std::ptrdiff_t>(step);
}

}  // namespace

std::unique_ptr<input> input_of(stored_array array, std::string_view format_name) {
  return std::make_unique<array_input>(std::move(array), format_name);
}

void select_lines(stored_array& array, const read_options& options, const cell_range& range) {
  const core::block all = array.entries;
  const selection kept(options, {"row", all.rows, {}}, {"column", all.cols, {}}, range,
                       array.notes);
  core::block& chosen = array.entries;
  chosen.rows = kept.rows.size();
  chosen.cols = kept.columns.size();
  const auto row_step = even_step(kept.rows);
  const auto column_step = even_step(kept.columns);
  if (row_step && column_step) {
    chosen.data = all.address({kept.rows.front(), kept.columns.front()});
    chosen.row_stride *= *row_step;
    chosen.column_stride *= *column_step;
    return;
  }
  const std::size_t size = core::size_of(all.type);
  require_memory(static_cast<double>(chosen.rows * chosen.cols * size), "copying the chosen lines",
                 options.memory_limit);
  byte_source copy(chosen.rows * chosen.cols * size);
  char* next = copy.writable();
  chosen.data = next;
  chosen.row_stride = static_cast<std::ptrdiff_t>(chosen.cols * size);
  chosen.column_stride = static_cast<std::ptrdiff_t>(size);
  for (const std::size_t row : kept.rows) {
    for (const std::size_t column : kept.columns) {
      std::memcpy(std::exchange(next, next + size), all.address({row, column}), size);
    }
  }
  array.backing = file::of(std::move(copy));
}

}  // namespace saddlepoint::readers
