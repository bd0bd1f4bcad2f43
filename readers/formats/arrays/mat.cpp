// MATLAB's .mat files of versions 4 to 7.3, through matio.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <matio.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>
#include <utility>

#include "core/sources/array_source.hpp"
#include "readers/bytes/shared_library.hpp"
#include "readers/bytes/unpack_budget.hpp"
#include "readers/format.hpp"
#include "readers/formats/arrays/mat_class.hpp"
#include "readers/formats/arrays/mat_outline.hpp"
#include "readers/formats/parts.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/coordinates.hpp"

namespace saddlepoint::readers {
namespace {

struct matio : shared_library {
  explicit matio(const char* name) : shared_library(name) {
    // NOLINTNEXTLINE(readability-non-const-parameter): matio's signature
    Mat_LogInitFunc("", [](int level, char* message) {
      if (level <= MATIO_LOG_LEVEL_CRITICAL && complaint().empty()) complaint() = message;
    });
  }

  static const matio& loaded() {
    static const matio instance(SADDLEPOINT_MATIO);
    return instance;
  }
  /// matio reports most damage only to its log.
  static std::string& complaint() {
    thread_local std::string first;
    return first;
  }
  static void check(bool has_succeeded) {
    const std::string cause = std::exchange(complaint(), {});
    if (has_succeeded && cause.empty()) return;
    throw input_error("damaged .mat file" + (cause.empty() ? "" : ": " + excerpt(cause, 200)));
  }

  SADDLEPOINT_IMPORT(Mat_Close);
  SADDLEPOINT_IMPORT(Mat_LogInitFunc);
  SADDLEPOINT_IMPORT(Mat_Open);
  SADDLEPOINT_IMPORT(Mat_VarFree);
  SADDLEPOINT_IMPORT(Mat_VarReadDataAll);
  SADDLEPOINT_IMPORT(Mat_VarReadNextInfo);
};

struct mat_type {
  matio_classes array_class;
  matio_types stored_as;
  core::element element;
  std::string_view name;
};

constexpr auto mat_types = std::to_array<mat_type>({
    {MAT_C_DOUBLE, MAT_T_DOUBLE, core::element::float64, "double"},
    {MAT_C_SINGLE, MAT_T_SINGLE, core::element::float32, "single"},
    {MAT_C_INT8, MAT_T_INT8, core::element::int8, "int8"},
    {MAT_C_INT16, MAT_T_INT16, core::element::int16, "int16"},
    {MAT_C_INT32, MAT_T_INT32, core::element::int32, "int32"},
    {MAT_C_INT64, MAT_T_INT64, core::element::int64, "int64"},
    {MAT_C_UINT8, MAT_T_UINT8, core::element::uint8, "uint8"},
    {MAT_C_UINT16, MAT_T_UINT16, core::element::uint16, "uint16"},
    {MAT_C_UINT32, MAT_T_UINT32, core::element::uint32, "uint32"},
    {MAT_C_UINT64, MAT_T_UINT64, core::element::uint64, "uint64"},
});

template <class Key>
const mat_type* mat_type_with(Key mat_type::* field, Key key) {
  const auto found = std::ranges::find(mat_types, key, field);
  return found != mat_types.end() ? &*found : nullptr;
}

/// matio opens only paths, so what came through a pipe or was unpacked gets a temporary file.
class path_to_bytes {
 public:
  explicit path_to_bytes(const file& input) : path_(input.path) {
    if (!path_.empty() && path_ != "-") return;
    std::string name = (std::filesystem::temp_directory_path() / "saddlepoint-XXXXXX").string();
    const int descriptor = mkstemp(name.data());
    if (descriptor >= 0) {
      close(descriptor);
      path_ = name;
      is_temporary_ = true;
      std::ofstream copy(path_, std::ios::binary);
      if (copy << input.bytes << std::flush) return;
      unlink(path_.c_str());
    }
    throw input_error("cannot copy the .mat data to " + name);
  }
  path_to_bytes(const path_to_bytes&) = delete;
  path_to_bytes& operator=(const path_to_bytes&) = delete;
  ~path_to_bytes() {
    if (is_temporary_) unlink(path_.c_str());
  }

  [[nodiscard]] const char* get() const { return path_.c_str(); }

 private:
  std::string path_;
  bool is_temporary_ = false;
};

void mend_class(matvar_t& variable, const char* path) {
  const std::string name = class_in_hdf5(matio::loaded(), path, variable.name);
  matio::complaint().clear();
  const bool is_logical = name == "logical";
  const mat_type* const type = mat_type_with<std::string_view>(
      &mat_type::name, is_logical ? "uint8" : std::string_view(name));
  if (type == nullptr) return;
  variable.class_type = type->array_class;
  variable.data_type = type->stored_as;
  variable.isLogical = is_logical ? MAT_F_LOGICAL : 0;
}

part mat_part(const matvar_t& variable) {
  const mat_type* const type = mat_type_with(&mat_type::array_class, variable.class_type);
  const bool is_sparse = variable.class_type == MAT_C_SPARSE;
  std::string_view kind = variable.class_type == MAT_C_CHAR     ? "char"
                          : variable.class_type == MAT_C_CELL   ? "cell"
                          : variable.class_type == MAT_C_STRUCT ? "struct"
                                                                : "object";
  if (type != nullptr) kind = variable.isLogical != 0 ? "logical" : type->name;
  if (is_sparse) kind = "sparse";
  const std::span shape(variable.dims,
                        variable.dims != nullptr ? static_cast<std::size_t>(variable.rank) : 0);
  const bool is_matrix =
      (type != nullptr || is_sparse) && variable.isComplex == 0 && shape.size() == 2;
  return {variable.name != nullptr ? variable.name : "",
          fmt::format("{}{}{}{}", fmt::join(shape, " x "), shape.empty() ? "" : " ",
                      variable.isComplex != 0 ? "complex " : "", kind),
          is_matrix ? fitness_of_array(shape[0], shape[1]) : fitness::none};
}

core::block mat_block(const matvar_t& variable, const void* data, std::size_t rows,
                      std::size_t columns) {
  const mat_type* const type = mat_type_with(&mat_type::stored_as, variable.data_type);
  matio::check(type != nullptr && (data != nullptr || rows * columns == 0));
  const std::size_t size = core::size_of(type->element);
  return {type->element,
          data,
          rows,
          columns,
          static_cast<std::ptrdiff_t>(size),
          static_cast<std::ptrdiff_t>(size * rows)};
}

/// The shortest decimals of doubles are ordered as the doubles are.
input_matrix sparse_mat(const matvar_t& variable, const read_options& options) {
  input_matrix matrix{.rows = variable.dims[0], .columns = variable.dims[1]};
  const auto* const stored = static_cast<const mat_sparse_t*>(variable.data);
  matio::check(stored != nullptr && stored->jc != nullptr && stored->njc > matrix.columns);
  const std::span starts(stored->jc, matrix.columns + 1);
  const std::size_t count = starts.back();
  matio::check(starts.front() == 0 && std::ranges::is_sorted(starts) && count <= stored->nir &&
               count <= stored->ndata);
  require_memory(static_cast<double>(count) * bytes_per_coordinate +
                     static_cast<double>(matrix.rows) * sizeof(std::size_t),
                 "this sparse matrix", options.memory_limit);
  large_vector<coordinate> cells;
  value_list values;
  if (count > 0) {
    core::array_source entries(mat_block(variable, stored->data, count, 1));
    for (std::size_t column = 0; column < matrix.columns; ++column) {
      for (std::size_t k = starts[column]; k < starts[column + 1]; ++k) {
        cells.push_back({stored->ir[k], column});
        matio::check(cells.back().row < matrix.rows);
        double entry = 0;
        entries.read_numbers(std::array{cell{k, 0}}, &entry);
        const auto value = parse_number(fmt::to_string(entry), plain_notation);
        if (!value) {
          throw input_error(
              fmt::format("row {}, column {}: the entry is NaN", stored->ir[k] + 1, column + 1));
        }
        values.push(*value);
      }
    }
  }
  values.rearrange(sort_into_rows(cells, matrix, [](std::size_t, std::size_t later) {
    matio::check(false);
    return later;
  }));
  matrix.values = std::move(values).finish();
  return matrix;
}

contents open_mat(const file& input, const read_options& options) {
  const unpack_budget budget(options, input.bytes.size());
  const std::vector<double> sizes = mat_variable_sizes(input.bytes);
  const matio& library = matio::loaded();
  const path_to_bytes path(input);
  const std::unique_ptr<mat_t, decltype(library.Mat_Close)> source(
      library.Mat_Open(path.get(), MAT_ACC_RDONLY), library.Mat_Close);
  matio::check(source != nullptr);

  std::vector<std::shared_ptr<matvar_t>> variables;
  std::vector<part> parts;
  while (matvar_t* const next = library.Mat_VarReadNextInfo(source.get())) {
    variables.emplace_back(next, library.Mat_VarFree);
    if (sizes.empty() && next->class_type == MAT_C_EMPTY && next->name != nullptr)
      mend_class(*next, path.get());
    parts.push_back(mat_part(*next));
    if (parts.back().name.empty()) parts.back().rank = fitness::none;  // the workspace of objects
  }
  matio::check(true);
  std::vector<note> notes;
  const std::size_t chosen = choose_part(parts, "variable", options.variable, notes);
  if (parts[chosen].rank == fitness::none) {
    throw input_error(fmt::format("{} is {}, and a matrix is real and 2-D",
                                  excerpt(parts[chosen].name), parts[chosen].summary));
  }

  matvar_t& variable = *variables[chosen];
  const mat_type* const dense = mat_type_with(&mat_type::array_class, variable.class_type);
  const std::size_t rows = variable.dims[0];
  const std::size_t columns = variable.dims[1];
  const double bytes = std::max(
      chosen < sizes.size() ? sizes[chosen] : 0,
      static_cast<double>(columns) *
          (dense != nullptr
               ? static_cast<double>(rows) * static_cast<double>(core::size_of(dense->element))
               : sizeof(mat_uint32_t)));
  budget.require(bytes);
  require_memory(bytes, "this variable", options.memory_limit);
  if (rows == 0 || columns == 0) {
    return input_matrix{.rows = rows, .columns = columns, .notes = std::move(notes)};
  }
  matio::check(library.Mat_VarReadDataAll(source.get(), &variable) == 0);
  if (dense == nullptr) {
    input_matrix matrix = sparse_mat(variable, options);
    matrix.notes = std::move(notes);
    return matrix;
  }
  const core::block entries = mat_block(variable, variable.data, rows, columns);
  matio::check(variable.nbytes >= rows * columns * core::size_of(entries.type));
  return stored_array{{.owner = variables[chosen]}, entries, std::move(notes)};
}

}  // namespace

extern constexpr format mat_format{
    .name = "mat", .recognises = looks_like_mat, .open = open_mat, .part_flag = "--variable"};

}  // namespace saddlepoint::readers
