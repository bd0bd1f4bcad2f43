// `find` and `solve` on a plain array or a small list, which take less time than the general way
// needs to look at its input. Whatever is unusual or wrong is left to that way.
#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "asking.hpp"
#include "buffer.hpp"
#include "core/drivers/search.hpp"
#include "core/drivers/solve.hpp"
#include "core/sources/array_source.hpp"

namespace saddlepoint::python {

// A result keeps a copy of a matrix in memory if it has no more rows and no more columns.
inline constexpr std::size_t most_kept_lines = 12;

// A string that is made once. It lives as long as the process.
template <std::size_t Size>
struct letters {
  constexpr letters(const char (&given)[Size]) { std::copy_n(given, Size, text); }
  char text[Size]{};
};
template <letters Name>
nb::handle interned() {
  static PyObject* const text = PyUnicode_InternFromString(Name.text);
  return text;
}

template <letters Name>
void put(nb::handle result, nb::handle value) {
  nb::setattr(result, interned<Name>(), value);
}

// A copy of rows that hold only ints and floats, if one machine type holds them all.
class small_list {
 public:
  std::optional<core::block> load(nb::handle rows) {
    const std::size_t height = length(rows);
    const std::size_t width = height == 0 ? 0 : length(item(rows, 0));
    if (width == 0 || height > words_.size() / width) return std::nullopt;
    bool has_floats = false;
    bool has_long_ints = false;
    for (std::size_t i = 0; i < height; ++i) {
      const nb::handle row = item(rows, i);
      if (length(row) != width) return std::nullopt;
      for (std::size_t j = 0; j < width; ++j) {
        const nb::handle entry = item(row, j);
        const auto word = words_.begin() + static_cast<std::ptrdiff_t>(i * width + j);
        if (PyFloat_CheckExact(entry.ptr())) {
          if (!std::exchange(has_floats, true))
            std::transform(words_.begin(), word, words_.begin(), as_float);
          *word = std::bit_cast<std::int64_t>(PyFloat_AsDouble(entry.ptr()));
        } else if (PyLong_CheckExact(entry.ptr()) && nb::try_cast(entry, *word)) {
          has_long_ints = has_long_ints || *word > exact_in_double || *word < -exact_in_double;
          if (has_floats) *word = as_float(*word);
        } else {
          return std::nullopt;
        }
      }
    }
    if (has_floats && has_long_ints) return std::nullopt;
    constexpr std::ptrdiff_t size = sizeof(std::int64_t);
    return core::block{has_floats ? core::element::float64 : core::element::int64,
                       words_.data(),
                       height,
                       width,
                       size * static_cast<std::ptrdiff_t>(width),
                       size};
  }

  static nb::handle item(nb::handle items, std::size_t k) {
    return (PyList_CheckExact(items.ptr()) ? PyList_GetItem : PyTuple_GetItem)(
        items.ptr(), static_cast<Py_ssize_t>(k));
  }

 private:
  static constexpr std::int64_t exact_in_double = std::int64_t{1} << 53;

  static std::size_t length(nb::handle items) {
    return PyList_CheckExact(items.ptr()) || PyTuple_CheckExact(items.ptr()) ? nb::len(items) : 0;
  }
  static std::int64_t as_float(std::int64_t whole) {
    return std::bit_cast<std::int64_t>(static_cast<double>(whole));
  }

  std::array<std::int64_t, 1024> words_;  // Only those that are loaded are read.
};

// False if an option needs the general way.
inline bool set_plainly(keywords& asked, const nb::dict& options, bool of_solve) {
  for (const auto [key, value] : options) {
    const auto name = nb::cast<std::string_view>(key);
    if (asked.set(name, value) || (of_solve && name != "wants_proof" && asked.set_own(name, value)))
      continue;
    const bool is_default = name == "progress" ? value.ptr() == Py_False
                            : name == "cache_key"
                                ? value.equal(interned<"">())
                                : (name == "cache" || name == "executor") && value.is_none();
    if (!is_default) return false;
  }
  return !asked.exact;
}

inline void put_solution(nb::handle result, const solution<>& solved) {
  put<"value">(result, nb::float_(solved.value));
  put<"lower">(result, nb::float_(solved.lower));
  put<"upper">(result, nb::float_(solved.upper));
  put<"rows">(result, list_of(solved.rows));
  put<"row_probabilities">(result, list_of(solved.row_probabilities));
  put<"columns">(result, list_of(solved.columns));
  put<"column_probabilities">(result, list_of(solved.column_probabilities));
  put<"exact">(result, Py_False);
}

// A list gives its own object as the value, which may be an int among floats.
inline void put_cells(nb::handle result, const saddlepoints<core::scaled_key>& found,
                      nb::handle list) {
  put<"value">(result, !found ? nb::none()
                       : list.is_valid()
                           ? nb::borrow(small_list::item(small_list::item(list, found.rows[0]),
                                                         found.columns[0]))
                           : box(nullptr, *found.value));
  put<"rows">(result, list_of(found.rows));
  put<"columns">(result, list_of(found.columns));
  put<"strict">(result, nb::bool_(found.strict));
}

inline void keep_entries(nb::handle result, const core::block& entries, nb::handle dtype) {
  std::array<std::byte, most_kept_lines * most_kept_lines * sizeof(long double)> bytes;
  const std::size_t size = core::size_of(entries.type);
  std::byte* end = bytes.data();
  for (std::size_t i = 0; i < entries.rows; ++i) {
    for (std::size_t j = 0; j < entries.cols; ++j)
      end = std::copy_n(entries.address({i, j}), size, end);
  }
  put<"_entries">(
      result,
      nb::make_tuple(dtype, nb::bytes(bytes.data(), static_cast<std::size_t>(end - bytes.data()))));
}

// A result of the class `kind`, or None.
inline nb::object ask_shortly(nb::handle kind, nb::handle question, nb::handle a,
                              nb::handle row_player, const nb::dict& options) {
  static const nb::handle array_type =
      nb::object(nb::module_::import_("numpy").attr("ndarray")).release();
  const auto name = nb::cast<std::string_view>(question);
  const bool is_array = a.type().is(array_type);
  keywords asked;
  std::optional<buffer> memory;
  small_list copy;
  std::optional<core::block> entries;
  try {
    const auto player = row_player.is_none() ? "min" : nb::cast<std::string_view>(row_player);
    asked.maximise = player == "max";
    if ((asked.maximise || player == "min") && set_plainly(asked, options, name == "solve"))
      entries = is_array ? memory.emplace(a, 2).block() : copy.load(a);
  } catch (const std::exception&) {
    return nb::none();
  }
  if (!entries || entries->rows == 0 || entries->cols == 0) return nb::none();
  // Remembering cells would cost more than one scan, which keeps to such a limit.
  const bool is_kept = std::max(entries->rows, entries->cols) <= most_kept_lines;
  const std::optional<std::uint64_t> limit = asked.max_queries;
  if (limit && !is_kept) return nb::none();
  if (limit >= entries->rows * entries->cols) asked.max_queries.reset();

  core::array_source source(*entries);
  watch watched(asked, nb::none());
  nb::object result =
      nb::steal(PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(kind.ptr()), 0));
  if (!result.is_valid()) throw nb::python_error();
  const core::sought wanted = name == "find"       ? core::sought::all
                              : name == "find_one" ? core::sought::one
                                                   : core::sought::strict;
  try {
    if (name == "solve") {
      put_solution(result,
                   beside_other_threads(source, [&] { return core::solve(source, asked); }));
    } else {
      put_cells(
          result,
          beside_other_threads(source, [&] { return core::search(source, wanted, asked).found; }),
          is_array ? nb::handle() : a);
    }
  } catch (const unsolved_error&) {
    return nb::none();
  } catch (const nan_error&) {
    if (is_array && !limit) throw;
    return nb::none();  // The general way may not meet it.
  }
  if (limit && watched.counts.queries > *limit) return nb::none();
  put<"queries">(result, nb::int_(watched.counts.queries));
  put<"rounds">(result, nb::int_(watched.counts.rounds));
  put<"shape">(result, nb::make_tuple(entries->rows, entries->cols));
  put<"row_player">(result, asked.maximise ? interned<"max">() : interned<"min">());
  put<"row_labels">(result, nb::none());
  put<"column_labels">(result, nb::none());
  put<"_question">(result, question);
  put<"_options">(result, options);
  if (is_kept) {
    keep_entries(result, *entries,
                 is_array ? nb::getattr(a, interned<"dtype">())
                          : nb::borrow(entries->type == core::element::int64 ? interned<"i8">()
                                                                             : interned<"f8">()));
  }
  return result;
}

}  // namespace saddlepoint::python
