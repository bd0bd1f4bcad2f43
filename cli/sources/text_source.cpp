// A matrix that was parsed from text.
#include <algorithm>
#include <utility>

#include "sources/source.hpp"

namespace saddlepoint::cli {
namespace {

class text_source final : public source {
 public:
  text_source(description about, input_matrix matrix)
      : source(std::move(about)), matrix_(std::move(matrix)) {}

  key key_at(cell at) const override { return to_key(matrix_.key(at.row, at.column)); }

  void read_run(cell first, std::span<key> keys) const override {
    if (matrix_.layout == storage::sparse) return source::read_run(first, keys);
    const std::span<const double> stored = matrix_.values.keys();
    const dense_view view(stored.data(), matrix_.rows, matrix_.columns, matrix_.row_stride(),
                          matrix_.column_stride());
    std::ranges::transform(std::span(&view(first.row, first.column), keys.size()), keys.begin(),
                           to_key<double>);
  }

  double approximate(cell at) const override { return matrix_.approximate(at.row, at.column); }

  std::string text(key value) const override {
    if (value == 0) return "0";  // A sparse matrix need not store it.
    const std::span<const double> keys = matrix_.values.keys();
    const auto holder = std::ranges::find(keys, from_key<double>(value));
    return matrix_.values.text(static_cast<std::size_t>(holder - keys.begin()));
  }

  key_position place(std::string_view number) override {
    return {to_key(matrix_.values.place(number))};
  }

  std::optional<sparse_memory> sparse() const override {
    if (matrix_.layout != storage::sparse) return std::nullopt;
    return sparse_memory(matrix_.rows, matrix_.columns, matrix_.row_starts.data(),
                         matrix_.column_indices.data(), matrix_.values.keys().data());
  }

 private:
  input_matrix matrix_;
};

}  // namespace

std::unique_ptr<source> open_text(std::string name, input_matrix matrix) {
  description about{.name = std::move(name),
                    .format = std::string(cli::name(matrix.format)),
                    .rows = {matrix.rows, std::move(matrix.row_labels)},
                    .columns = {matrix.columns, std::move(matrix.column_labels)},
                    .notes = std::move(matrix.notes),
                    .rows_maximise = matrix.rows_maximise,
                    .in_memory = true,
                    .column_major = matrix.layout == storage::column_major};
  return std::make_unique<text_source>(std::move(about), std::move(matrix));
}

}  // namespace saddlepoint::cli
