// A variable of a MATLAB file, of any version.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/block.hpp"
#include "readers/formats/parts.hpp"

namespace saddlepoint::readers {

/// What is known of a variable before its entries are read.
struct mat_variable {
  std::string name;
  std::string kind;  ///< MATLAB's class, or "sparse".
  std::vector<std::size_t> shape = {};
  bool is_complex = false;
  double unpacked_bytes = 0;
  std::string_view stored = {};  ///< Its part of the file; empty for version 7.3.
  std::string_view fault = {};   ///< Why it cannot be read, as a sentence without its subject.

  [[nodiscard]] bool is_sparse() const { return kind == "sparse"; }
  /// Of a dense array of numbers.
  [[nodiscard]] std::optional<core::element> element() const;
};

/// The entries by columns. A sparse matrix has those that are stored, and where they stand.
struct mat_entries {
  std::shared_ptr<const void> owner;
  core::element type;
  const void* values;
  std::size_t count;
  std::span<const std::uint32_t> rows = {};
  std::span<const std::uint32_t> column_starts = {};
};

// These throw input_error.

[[noreturn]] void refuse_damaged_mat(std::string_view cause);
void require_matrix(const part& chosen);
void require_few_variables(std::size_t count);

}  // namespace saddlepoint::readers
