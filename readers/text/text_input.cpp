#include "readers/text/text_input.hpp"

#include <cmath>
#include <utility>

#include "core/sources/array_source.hpp"
#include "core/sources/sparse_source.hpp"
#include "readers/numbers/number.hpp"
#include "readers/numbers/rational.hpp"

namespace saddlepoint::readers {
namespace {

// `Keys` holds the matrix's keys, which may be ranks. The numbers come from the matrix itself.
template <class Keys>
class text_source final : public Keys {
 public:
  template <class... Arguments>
  explicit text_source(const input_matrix& matrix, const Arguments&... keys)
      : Keys(keys...), matrix_(matrix) {
    this->about_.keys_are_ranks = matrix.values.keys_are_ranks();
  }

  void read_numbers(std::span<const cell> cells, double* out) override {
    for (const cell at : cells) *out++ = matrix_.approximate(at.row, at.column);
  }
  void read_half_differences(std::span<const cell> cells, cell origin, double* out) override {
    const auto exactly = [this](cell at) { return to_rational(canonical_number(text(at))); };
    const mpq_class from = exactly(origin);
    const double start = matrix_.approximate(origin.row, origin.column);
    for (const cell at : cells) {
      const double rough = matrix_.approximate(at.row, at.column) / 2 - start / 2;
      *out++ =
          std::abs(rough) > std::abs(start) / 4 ? rough : mpq_class(exactly(at) - from).get_d() / 2;
    }
  }
  std::string text(cell at) override { return matrix_.text(at.row, at.column); }

 private:
  const input_matrix& matrix_;
};

class text_input final : public input {
 public:
  text_input(input_matrix matrix, std::string_view format_name) : matrix_(std::move(matrix)) {
    about_ = {.format = format_name,
              .rows = {matrix_.rows, std::move(matrix_.row_labels)},
              .columns = {matrix_.columns, std::move(matrix_.column_labels)},
              .rows_maximise = matrix_.rows_maximise,
              .was_read_whole = true};
    for (note& each : matrix_.notes) about_.notes.push_back(std::move(each.text));
    entries_ = make_source();
  }

  core::key_position place(std::string_view number) override {
    const double key = matrix_.values.place(number);
    entries_ = make_source();
    return {core::to_key(key)};
  }

 private:
  std::unique_ptr<core::source> make_source() const {
    const std::span<const double> keys = matrix_.values.keys();
    constexpr std::ptrdiff_t size = sizeof(double);
    if (matrix_.layout != storage::sparse) {
      const core::block all{core::element::float64,
                            keys.data(),
                            matrix_.rows,
                            matrix_.columns,
                            size * matrix_.row_stride(),
                            size * matrix_.column_stride()};
      return std::make_unique<text_source<core::array_source>>(matrix_, all);
    }
    const core::sparse_rows stored{matrix_.row_starts.data(),
                                   matrix_.column_indices.data(),
                                   {core::element::float64, keys.data(), 1, keys.size(), 0, size}};
    return std::make_unique<text_source<core::sparse_source>>(matrix_, matrix_.rows,
                                                              matrix_.columns, stored);
  }

  input_matrix matrix_;
};

}  // namespace

std::unique_ptr<input> input_of(input_matrix matrix, std::string_view format_name) {
  return std::make_unique<text_input>(std::move(matrix), format_name);
}

}  // namespace saddlepoint::readers
