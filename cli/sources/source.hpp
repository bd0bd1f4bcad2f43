// A matrix from any input, behind one interface.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "readers/formula.hpp"
#include "readers/input.hpp"
#include "saddlepoint/errors.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/views.hpp"
#include "sources/key.hpp"

namespace saddlepoint::cli {

/// The rows or the columns of a matrix.
struct axis {
  std::size_t size = 0;
  std::vector<std::string> labels = {};  ///< Empty, or one for each line.
  std::optional<grid> coordinates = {};
};

/// What was understood of the input.
struct description {
  std::string name;    ///< The path, "standard input" or the formula.
  std::string format;  ///< As --format spells it, or "formula".
  axis rows;
  axis columns;
  std::vector<std::string> notes = {};
  bool rows_maximise = false;  ///< The convention that the format implies.
  bool in_memory = false;
  bool column_major = false;

  bool is_formula() const { return format == "formula"; }
  bool is_empty() const { return rows.size == 0 || columns.size == 0; }
  double entries() const {
    return static_cast<double>(rows.size) * static_cast<double>(columns.size);
  }
};

/// Entries that the library can search where they lie. `to_key` gives their keys.
using dense_memory =
    std::variant<dense_view<double>, dense_view<float>, dense_view<std::int64_t>,
                 dense_view<std::int32_t>, dense_view<std::int8_t>, dense_view<std::uint8_t>>;
using sparse_memory = sparse_view<double, std::size_t>;

class source {
 public:
  explicit source(description about) : about_(std::move(about)) {}
  source(const source&) = delete;
  source& operator=(const source&) = delete;
  virtual ~source() = default;

  const description& about() const { return about_; }

  /// Throws nan_error.
  virtual key key_at(cell at) const = 0;
  /// The keys of consecutive cells of a row, or of a column if the storage is column-major.
  virtual void read_run(cell first, std::span<key> keys) const {
    std::size_t& moving = about_.column_major ? first.row : first.column;
    for (key& next : keys) {
      next = key_at(first);
      ++moving;
    }
  }
  /// The nearest double, for plots. It may be NaN.
  virtual double approximate(cell at) const = 0;

  /// The exact value of an entry: a JSON number, a fraction, "inf" or "-inf".
  virtual std::string text(key value) const = 0;
  /// Where a number stands among the keys. It may change them all, so call it first.
  virtual key_position place(std::string_view number) = 0;

  virtual std::optional<dense_memory> dense() const { return std::nullopt; }
  virtual std::optional<sparse_memory> sparse() const { return std::nullopt; }

  /// Whether a whole line, in the order of storage, costs little more than one entry.
  virtual bool favours_whole_lines() const { return false; }
  /// Hints for entries that must come from a disk.
  virtual void will_read(std::span<const cell> /*cells*/) const {}
  virtual void will_scan(bool /*starting*/) const {}

 private:
  description about_;
};

template <class T>
key checked_key(T value, cell at) {
  if constexpr (std::floating_point<T>) {
    if (std::isnan(value)) throw nan_error(at.row, at.column);
  }
  return to_key(value);
}

// Each throws input_error.
std::unique_ptr<source> open_text(std::string name, input_matrix matrix);
std::unique_ptr<source> open_npy(std::string name, const std::string& path, byte_source bytes);
std::unique_ptr<source> open_formula(const formula_options& options);

}  // namespace saddlepoint::cli
