// From the C structs to the core's terms. What makes no sense throws `std::invalid_argument`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "c/sized.hpp"
#include "core/drivers/search.hpp"
#include "core/memory/block.hpp"
#include "core/settings.hpp"
#include "saddlepoint.h"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::c {

// Each table is in the order of the header's constants, which count from 1 and never change.
inline constexpr std::array elements{
    core::element::int8,    core::element::int16,  core::element::int32,  core::element::int64,
    core::element::uint8,   core::element::uint16, core::element::uint32, core::element::uint64,
    core::element::float32, core::element::float64};
inline constexpr std::array searches{core::sought::all,          core::sought::one,
                                     core::sought::strict,       core::sought::pseudo,
                                     core::sought::bounds,       core::sought::safest_row,
                                     core::sought::safest_column};
inline constexpr std::array claims{
    claim::saddlepoint,    claim::strict_saddlepoint, claim::no_strict_saddlepoint,
    claim::no_saddlepoint, claim::safest_row,         claim::safest_column};

[[noreturn, gnu::cold]] inline void refuse_constant(const char* name, int given,
                                                    const char* example) {
  refuse(name, " is " + std::to_string(given) + ", and not a constant such as " + example);
}

template <class T, std::size_t Size>
T named_by(int constant, const std::array<T, Size>& table, const char* name, const char* example) {
  if (constant < 1 || constant > int{Size}) refuse_constant(name, constant, example);
  return table[constant - 1];
}

// A greater count is most likely a negative number.
inline constexpr std::size_t most_lines = std::size_t{1} << 53;

// Its `data` is null if the entries come from `read`.
[[gnu::always_inline]] inline core::block block_of(const saddlepoint_matrix& a) {
  const core::element type = named_by(a.type, elements, "matrix->type", "SADDLEPOINT_FLOAT64");
  require(a.rows <= most_lines, "matrix->rows is over 2^53; was it negative?");
  require(a.columns <= most_lines, "matrix->columns is over 2^53; was it negative?");
  require(a.data == nullptr || a.read == nullptr, "matrix has both data and read; give one");
  if (a.rows > 0 && a.columns > 0 && a.read == nullptr) {
    require(a.data != nullptr, "matrix->data and matrix->read are both NULL");
    require(a.row_stride != 0 || a.column_stride != 0 || (a.rows == 1 && a.columns == 1),
            "matrix->row_stride and matrix->column_stride are both 0; give them in bytes");
  }
  const core::block entries{type, a.data, a.rows, a.columns, a.row_stride, a.column_stride};
  // Entries may repeat, but one that overlaps its neighbour means strides that count entries.
  const auto overlaps =
      [size = static_cast<std::ptrdiff_t>(core::size_of(type))](std::ptrdiff_t stride) {
        return stride != 0 && -size < stride && stride < size;
      };
  require(!(a.rows > 1 && overlaps(a.row_stride)) && !(a.columns > 1 && overlaps(a.column_stride)),
          "a stride of the matrix is less than the size of an entry; strides count bytes");
  return entries;
}

inline void apply(const saddlepoint_settings& given, core::settings& asked) {
  asked.maximise = given.maximise != 0;
  asked.threads = given.threads;
  asked.seed = given.seed;
  asked.maximum_entropy = given.maximum_entropy != 0;
  if (given.max_queries != 0) asked.max_queries = given.max_queries;
  if (given.tolerance != 0) asked.tolerance = given.tolerance;
  if (given.max_memory != 0) asked.max_memory = given.max_memory;
  if (given.progress == nullptr) return;
  asked.progress = [call = given.progress, context = given.context](const statistics& counts) {
    return call(context, counts.queries) == 0;
  };
}

inline void require_stack(const core::block& first, std::size_t count, std::ptrdiff_t stride,
                          const core::settings& asked) {
  require(first.rows > 0 && first.cols > 0, "the games of a stack are empty");
  require(first.data != nullptr, "a stack must lie in memory, and matrix->data is NULL");
  require(first.is_native() && stride % static_cast<std::ptrdiff_t>(core::size_of(first.type)) == 0,
          "the address and the strides of a stack must be multiples of the size of an entry");
  require(count <= most_lines / first.rows / first.cols,
          "the stack has over 2^53 entries; was count negative?");
  require(!asked.max_queries, "a stack is read whole, so it takes no settings->max_queries");
}

inline certificate certificate_of(const saddlepoint_certificate& given) {
  const auto require_list = [](const void* list, std::size_t count, std::size_t most,
                               const char* name) {
    if (count > 0 && list == nullptr) refuse(name, " is NULL, but its count is not 0");
    if (count > most) refuse(name, " has a count greater than the certificate's shape allows");
  };
  require_list(given.row_witnesses, given.row_witness_count, given.rows,
               "certificate->row_witnesses");
  require_list(given.column_witnesses, given.column_witness_count, given.columns,
               "certificate->column_witnesses");
  require_list(given.rivals, given.rival_count, std::min(given.rows, given.columns),
               "certificate->rivals");
  certificate proof{
      given.rows,
      given.columns,
      named_by(given.claim, claims, "certificate->claim", "SADDLEPOINT_CLAIM_SADDLEPOINT"),
      {given.at.row, given.at.column},
      {given.row_witnesses, given.row_witnesses + given.row_witness_count},
      {given.column_witnesses, given.column_witnesses + given.column_witness_count}};
  for (std::size_t k = 0; k < given.rival_count; ++k)
    proof.rivals.push_back({given.rivals[k].row, given.rivals[k].column});
  return proof;
}

// Probabilities that are negative or NaN stay, for the checker to reject.
inline solution<> solution_of(const saddlepoint_solution& given, const core::source& entries) {
  require(given.row_strategy != nullptr, "solution->row_strategy is NULL");
  require(given.column_strategy != nullptr, "solution->column_strategy is NULL");
  const auto list = [](const double* each, std::size_t count, auto& lines, auto& probabilities) {
    for (std::size_t line = 0; line < count; ++line) {
      if (each[line] == 0) continue;
      lines.push_back(line);
      probabilities.push_back(each[line]);
    }
  };
  solution<> claimed{given.value, given.lower, given.upper};
  list(given.row_strategy, entries.rows(), claimed.rows, claimed.row_probabilities);
  list(given.column_strategy, entries.cols(), claimed.columns, claimed.column_probabilities);
  return claimed;
}

}  // namespace saddlepoint::c
