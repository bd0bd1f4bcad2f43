// The memory of a NumPy array, borrowed through the buffer protocol.
#pragma once

#include <nanobind/nanobind.h>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "saddlepoint/views.hpp"

namespace saddlepoint::python {

namespace nb = nanobind;

// The bits of a float16.
struct half {
  std::uint16_t bits;
};

// The types that the tuned engine is compiled for.
template <class T>
concept native_type = std::is_arithmetic_v<T> && !std::is_same_v<T, long double>;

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

  const std::byte* address(std::size_t i, std::size_t j) const {
    return static_cast<const std::byte*>(view_.buf) +
           static_cast<std::ptrdiff_t>(i) * view_.strides[0] +
           static_cast<std::ptrdiff_t>(j) * view_.strides[1];
  }

  // Calls `visit(std::type_identity<T>)` with the type of the elements. Booleans are bytes.
  template <class Visit>
  auto with_type(Visit visit) const {
    using std::type_identity;
    const auto size = view_.itemsize;
    const std::string_view format = view_.format;
    switch (format.empty() ? '\0' : format.back()) {
      case 'd':
        return visit(type_identity<double>{});
      case 'f':
        return visit(type_identity<float>{});
      case 'e':
        return visit(type_identity<half>{});
      case 'g':
        return visit(type_identity<long double>{});
      case 'b':
        return visit(type_identity<std::int8_t>{});
      case 'h':
        return visit(type_identity<std::int16_t>{});
      case 'i':
      case 'l':
      case 'q':
        return size == 4 ? visit(type_identity<std::int32_t>{})
                         : visit(type_identity<std::int64_t>{});
      case '?':
      case 'B':
        return visit(type_identity<std::uint8_t>{});
      case 'H':
        return visit(type_identity<std::uint16_t>{});
      case 'I':
      case 'L':
      case 'Q':
        return size == 4 ? visit(type_identity<std::uint32_t>{})
                         : visit(type_identity<std::uint64_t>{});
      default:
        throw nb::type_error("the array does not hold real numbers");
    }
  }

  // Whether the elements can be read through a `const T*` with a `native_type` T.
  bool is_native() const {
    constexpr char own_order = std::endian::native == std::endian::little ? '<' : '>';
    std::string_view format = view_.format;
    if (format.starts_with(own_order) || format.starts_with('=')) format.remove_prefix(1);
    if (format.size() != 1 || std::string_view("dfbhilq?BHILQ").find(format[0]) == format.npos) {
      return false;
    }
    auto offsets = reinterpret_cast<std::uintptr_t>(view_.buf);
    for (int axis = 0; axis < view_.ndim; ++axis) {
      offsets |= static_cast<std::uintptr_t>(view_.strides[axis]);
    }
    return (offsets & static_cast<std::uintptr_t>(view_.itemsize - 1)) == 0;
  }

  template <class T>
  const T* data() const {
    return static_cast<const T*>(view_.buf);
  }

  // In elements.
  template <class T>
  std::ptrdiff_t stride(int axis) const {
    return view_.strides[axis] / static_cast<std::ptrdiff_t>(sizeof(T));
  }

  // The last two axes.
  template <class T>
  dense_view<T> as_dense() const {
    const int last = view_.ndim - 1;
    return {data<T>(), extent(last - 1), extent(last), stride<T>(last - 1), stride<T>(last)};
  }

 private:
  Py_buffer view_{};
};

// An element as Python shows it. No Python type holds a long double, so that one stays NumPy's.
template <class T>
nb::object box_element(T value) {
  if constexpr (std::is_same_v<T, long double>) {
    const nb::bytes bytes(&value, sizeof value);
    return nb::module_::import_("numpy").attr("frombuffer")(bytes, "longdouble")[0];
  } else if constexpr (std::is_floating_point_v<T>) {
    return nb::float_(static_cast<double>(value));
  } else if constexpr (std::is_signed_v<T>) {
    return nb::int_(static_cast<std::int64_t>(value));
  } else {
    return nb::int_(static_cast<std::uint64_t>(value));
  }
}

}  // namespace saddlepoint::python
