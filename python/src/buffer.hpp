// The memory of a NumPy array, borrowed through the buffer protocol.
#pragma once

#include <nanobind/nanobind.h>

#include <bit>
#include <cstddef>
#include <optional>
#include <string_view>

#include "core/memory/block.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

class buffer {
 public:
  buffer(nb::handle array, int dimensions) {
    if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_RECORDS_RO) != 0) throw nb::python_error();
    if (view_.ndim != dimensions) {
      PyBuffer_Release(&view_);
      throw nb::value_error("the array has the wrong number of dimensions");
    }
  }
  buffer(const buffer&) = delete;
  buffer& operator=(const buffer&) = delete;
  ~buffer() { PyBuffer_Release(&view_); }

  std::size_t extent(int axis) const { return static_cast<std::size_t>(view_.shape[axis]); }
  std::ptrdiff_t stride(int axis) const { return view_.strides[axis]; }
  const void* data() const { return view_.buf; }

  // Nothing unless the elements are real numbers in the machine's byte order. Booleans are bytes.
  std::optional<core::element> type() const {
    constexpr char own_order = std::endian::native == std::endian::little ? '<' : '>';
    std::string_view format = view_.format;
    if (format.starts_with(own_order) || format.starts_with('=') || format.starts_with('^')) {
      format.remove_prefix(1);
    }
    if (format.size() != 1) return std::nullopt;
    const auto is_one_of = [&](std::string_view codes) {
      return codes.find(format[0]) != codes.npos;
    };
    const char kind = is_one_of("dfeg")     ? 'f'
                      : is_one_of("lqihb")  ? 'i'
                      : is_one_of("?BHILQ") ? 'u'
                                            : '\0';
    return core::element_of(kind, static_cast<std::size_t>(view_.itemsize));
  }

  // The last two axes, or the only one as a row. It is valid for as long as the array lives.
  core::block block() const {
    const auto element = type();
    if (!element) throw nb::type_error("the array does not hold real numbers of a known kind");
    const int last = view_.ndim - 1;
    if (last == 0) return {*element, data(), 1, extent(0), 0, stride(0)};
    return {*element, data(), extent(last - 1), extent(last), stride(last - 1), stride(last)};
  }

 private:
  Py_buffer view_{};
};

}  // namespace saddlepoint::python
