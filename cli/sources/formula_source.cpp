// A matrix whose entries are computed when they are read.
#include <utility>

#include "sources/machine_numbers.hpp"
#include "sources/source.hpp"

namespace saddlepoint::cli {
namespace {

class formula_source final : public source {
 public:
  formula_source(const std::string& expression, std::unique_ptr<formula> entries)
      : source({.name = expression,
                .format = "formula",
                .rows = {.size = entries->rows(), .coordinates = entries->x()},
                .columns = {.size = entries->columns(), .coordinates = entries->y()}}),
        entries_(std::move(entries)) {}

  key key_at(cell at) const override { return checked_key(approximate(at), at); }
  double approximate(cell at) const override { return (*entries_)(at.row, at.column); }
  std::string text(key value) const override { return key_text<double>(value); }
  key_position place(std::string_view number) override { return place_among<double>(number); }

 private:
  std::unique_ptr<formula> entries_;
};

}  // namespace

std::unique_ptr<source> open_formula(const formula_options& options) {
  return std::make_unique<formula_source>(options.expression, std::make_unique<formula>(options));
}

}  // namespace saddlepoint::cli
