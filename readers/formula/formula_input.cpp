// A matrix whose entries are computed when they are read.
#include "readers/input.hpp"
#include "readers/numbers/placing.hpp"
#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::readers {
namespace {

class formula_source final : public core::source {
 public:
  explicit formula_source(const formula& entry)
      : source({.rows = entry.rows(),
                .cols = entry.columns(),
                .price = detail::costs_of_function(entry.rows(), entry.columns(),
                                                   core::cost_of::scattered_entry)}),
        entry_(entry) {}

  core::scale read(std::span<const cell> cells, core::key_space out) override {
    for (const cell at : cells) {
      const double value = entry_(at.row, at.column);
      detail::reject_nan(value, at);
      *out.keys++ = core::to_key(value);
    }
    return core::scale::real;
  }

  void read_numbers(std::span<const cell> cells, double* out) override {
    for (const cell at : cells) *out++ = entry_(at.row, at.column);
  }

 private:
  const formula& entry_;
};

class formula_input final : public input {
 public:
  explicit formula_input(const formula_options& options) : entry_(options) {
    about_ = {.format = "formula",
              .rows = {.size = entry_.rows(), .parameters = entry_.row_parameters()},
              .columns = {.size = entry_.columns(), .parameters = entry_.column_parameters()}};
    entries_ = std::make_unique<formula_source>(entry_);
  }

  core::key_position place(std::string_view number) override {
    return place_in_scale(number, core::scale::real);
  }

 private:
  formula entry_;
};

}  // namespace

std::unique_ptr<input> open_formula(const formula_options& options) {
  return std::make_unique<formula_input>(options);
}

}  // namespace saddlepoint::readers
