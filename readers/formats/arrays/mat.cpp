// MATLAB's .mat files of versions 4 to 7.3. Only the chosen variable is unpacked.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <optional>
#include <span>
#include <utility>

#include "core/sources/array_source.hpp"
#include "readers/bytes/unpack_budget.hpp"
#include "readers/format.hpp"
#include "readers/formats/arrays/mat_hdf5.hpp"
#include "readers/formats/arrays/mat_outline.hpp"
#include "readers/formats/arrays/matio.hpp"
#include "readers/formats/parts.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/coordinates.hpp"

namespace saddlepoint::readers {
namespace {

/// matio and HDF5 open only paths.
class temporary_mat_file {
 public:
  explicit temporary_mat_file(std::initializer_list<std::string_view> pieces)
      : path_((std::filesystem::temp_directory_path() / "saddlepoint-XXXXXX").string()) {
    if (const int descriptor = mkstemp(path_.data()); descriptor >= 0) {
      close(descriptor);
      std::ofstream copy(path_, std::ios::binary);
      for (const std::string_view piece : pieces) copy << piece;
      if (copy << std::flush) return;
      unlink(path_.c_str());
    }
    throw input_error("cannot copy the .mat data to " + path_);
  }
  temporary_mat_file(const temporary_mat_file&) = delete;
  temporary_mat_file& operator=(const temporary_mat_file&) = delete;
  ~temporary_mat_file() { unlink(path_.c_str()); }

  [[nodiscard]] const char* path() const { return path_.c_str(); }

 private:
  std::string path_;
};

bool is_on_disk(const file& input) { return !input.path.empty() && input.path != "-"; }

/// matio looks into every variable before the one that it reads. Unless those are plain arrays, it
/// gets a file without them.
mat_entries read_outlined(const file& input, std::span<const mat_variable> all, std::size_t index) {
  const auto is_plain = [](const mat_variable& each) {
    return each.element() || each.is_sparse() || each.kind == "char";
  };
  if (is_on_disk(input) && std::ranges::all_of(all.first(index), is_plain)) {
    return read_with_matio(input.path.c_str(), index, all[index]);
  }
  const std::string_view header = between(start_of(input.bytes), start_of(all.front().stored));
  return read_with_matio(temporary_mat_file({header, all[index].stored}).path(), 0, all[index]);
}

part mat_part(const mat_variable& variable) {
  const std::vector<std::size_t>& shape = variable.shape;
  // What has no name is the workspace of the file's objects.
  const bool is_matrix = (variable.element() || variable.is_sparse()) && !variable.is_complex &&
                         shape.size() == 2 && !variable.name.empty();
  return {variable.name,
          fmt::format("{}{}{}{}", fmt::join(shape, " x "), shape.empty() ? "" : " ",
                      variable.is_complex ? "complex " : "", variable.kind),
          is_matrix ? fitness_of_array(shape[0], shape[1]) : fitness::none};
}

core::block mat_block(const mat_entries& entries, std::size_t rows, std::size_t columns) {
  if (entries.count < rows * columns) refuse_damaged_mat("the variable lacks entries");
  const std::size_t size = core::size_of(entries.type);
  return {entries.type,
          entries.values,
          rows,
          columns,
          static_cast<std::ptrdiff_t>(size),
          static_cast<std::ptrdiff_t>(size * rows)};
}

/// The shortest decimals of doubles are ordered as the doubles are.
void fill_from_sparse(input_matrix& matrix, const mat_entries& stored,
                      const read_options& options) {
  const auto check = [](bool holds) {
    if (!holds) refuse_damaged_mat("the sparse matrix has wrong indices");
  };
  check(stored.column_starts.size() > matrix.columns);
  const std::span starts = stored.column_starts.first(matrix.columns + 1);
  const std::size_t count = starts.back();
  check(starts.front() == 0 && std::ranges::is_sorted(starts) && count <= stored.rows.size());
  require_memory(static_cast<double>(count) * bytes_per_coordinate +
                     static_cast<double>(matrix.rows) * sizeof(std::size_t),
                 "this sparse matrix", options.memory_limit);
  large_vector<coordinate> cells;
  value_list values;
  if (count > 0) {
    core::array_source entries(mat_block(stored, count, 1));
    for (std::size_t column = 0; column < matrix.columns; ++column) {
      for (std::size_t k = starts[column]; k < starts[column + 1]; ++k) {
        cells.push_back({stored.rows[k], column});
        check(cells.back().row < matrix.rows);
        double entry = 0;
        entries.read_numbers(std::array{cell{k, 0}}, &entry);
        const auto value = parse_number(fmt::to_string(entry), plain_notation);
        if (!value) {
          throw input_error(
              fmt::format("row {}, column {}: the entry is NaN", stored.rows[k] + 1, column + 1));
        }
        values.push(*value);
      }
    }
  }
  values.rearrange(sort_into_rows(cells, matrix, [&](std::size_t, std::size_t later) {
    check(false);
    return later;
  }));
  matrix.values = std::move(values).finish();
}

template <class Read>
contents read_chosen_variable(std::span<const mat_variable> all, const file& input,
                              const read_options& options, Read read) {
  std::vector<part> parts;
  for (const mat_variable& each : all) parts.push_back(mat_part(each));
  std::vector<note> notes;
  const std::size_t chosen = choose_part(parts, "variable", options.variable, notes);
  require_matrix(parts[chosen]);
  const mat_variable& variable = all[chosen];
  if (!variable.fault.empty()) {
    throw input_error(fmt::format("{} {}", excerpt(variable.name), variable.fault));
  }
  input_matrix matrix{.rows = variable.shape[0], .columns = variable.shape[1], .notes = notes};
  const std::optional<core::element> dense = variable.element();
  const double per_column =
      dense ? static_cast<double>(matrix.rows) * static_cast<double>(core::size_of(*dense))
            : sizeof(std::uint32_t);
  const double bytes =
      std::max(variable.unpacked_bytes, static_cast<double>(matrix.columns) * per_column);
  unpack_budget(options, input.bytes.size()).require(bytes);
  unpack_budget::work_of_thread += bytes;
  require_memory(bytes, "this variable", options.memory_limit);
  if (matrix.rows == 0 || matrix.columns == 0) return matrix;
  const mat_entries entries = read(chosen);
  if (dense) {
    return stored_array{
        {.owner = entries.owner}, mat_block(entries, matrix.rows, matrix.columns), notes};
  }
  fill_from_sparse(matrix, entries, options);
  return matrix;
}

contents open_mat(const file& input, const read_options& options) {
  if (input.bytes.starts_with('#') && !looks_like_mat(input.bytes)) {
    throw input_error("this is text, and no .mat file of MATLAB's",
                      {{{"--format", "octave"}, "reads it as Octave saves it"}});
  }
  if (!is_mat_in_hdf5(input.bytes)) {
    const std::vector<mat_variable> all = mat_outline(input.bytes);
    return read_chosen_variable(all, input, options,
                                [&](std::size_t k) { return read_outlined(input, all, k); });
  }
  std::optional<temporary_mat_file> copy;
  const char* const path =
      is_on_disk(input) ? input.path.c_str() : copy.emplace({input.bytes}).path();
  const std::vector<mat_variable> all = hdf5_outline(path);
  return read_chosen_variable(all, input, options,
                              [&](std::size_t k) { return read_from_hdf5(path, all[k]); });
}

}  // namespace

extern constexpr format mat_format{
    .name = "mat", .recognises = looks_like_mat, .open = open_mat, .part_flag = "--variable"};

}  // namespace saddlepoint::readers
