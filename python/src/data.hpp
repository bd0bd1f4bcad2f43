// The core's data as Python objects, and back.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>

#include "core/answers/datum.hpp"
#include "function_source.hpp"

namespace saddlepoint::python {

inline nb::object from_numbers_module(const char* name) {
  // The package has imported it, and looking it up is far quicker than another import.
  return nb::handle(PyImport_GetModuleDict())["saddlepoint._numbers"].attr(name);
}

// An entry as Python shows it. No Python type holds a long double, so that one stays NumPy's.
inline nb::object box(const core::source* entries, core::scaled_key value) {
  if (is_machine_scale(value.scale) || dynamic_cast<const function_source*>(entries) != nullptr)
    return function_source::box(value);
  const long double number = core::to_extended(value);
  return nb::module_::import_("numpy").attr("frombuffer")(nb::bytes(&number, sizeof number),
                                                          "longdouble")[0];
}

template <class Items, class Convert>
nb::list list_of(const Items& items, Convert convert) {
  auto list = nb::steal<nb::list>(PyList_New(std::ssize(items)));
  if (!list.is_valid()) throw nb::python_error();
  Py_ssize_t place = 0;
  for (const auto& item : items) PyList_SetItem(list.ptr(), place++, convert(item).release().ptr());
  return list;
}

template <class Items>
nb::list list_of(const Items& items) {
  return list_of(items, [](const auto& item) { return nb::cast(item); });
}

// `entries` is the source of any entries in it.
inline nb::object to_python(const core::datum& value, const core::source* entries = nullptr) {
  const auto convert = [&]<class T>(const T& held) -> nb::object {
    if constexpr (std::is_same_v<T, std::monostate>) {
      return nb::none();
    } else if constexpr (std::is_same_v<T, core::numeral>) {
      return from_numbers_module("parse")(held.text);
    } else if constexpr (std::is_same_v<T, core::scaled_key>) {
      return box(entries, held);
    } else if constexpr (std::is_same_v<T, core::indices>) {
      return list_of(held);
    } else if constexpr (std::is_same_v<T, core::datum::list>) {
      return list_of(held, [&](const core::datum& item) { return to_python(item, entries); });
    } else if constexpr (std::is_same_v<T, core::record>) {
      nb::dict members;
      for (const auto& [name, each] : held.members())
        members[name.c_str()] = to_python(each, entries);
      return members;
    } else {
      return nb::cast(held);
    }
  };
  return std::visit(convert, value.held());
}

// A lone surrogate is spelt out.
inline std::string text_of(nb::handle object) {
  const auto bytes =
      nb::cast<nb::bytes>(nb::str(object).attr("encode")("utf-8", "backslashreplace"));
  return {bytes.c_str(), bytes.size()};
}

// What is no number becomes its text.
inline core::datum number_of(nb::handle object) {
  if (PyFloat_Check(object.ptr())) return nb::cast<double>(object);
  try {
    return core::numeral{text_of(from_numbers_module("spell")(object))};
  } catch (const nb::python_error& error) {
    if (!error.matches(PyExc_TypeError) && !error.matches(PyExc_ValueError)) throw;
    return text_of(object);
  }
}

inline core::datum datum_of(nb::handle object, int depth = 0) {
  constexpr int deepest = 4;  // A list may hold itself.
  if (object.is_none() || depth > deepest) return {};
  if (PyBool_Check(object.ptr())) return object.ptr() == Py_True;
  if (nb::isinstance<nb::str>(object)) return text_of(object);
  if (std::size_t index = 0; PyLong_Check(object.ptr()) && nb::try_cast(object, index))
    return index;
  if (nb::isinstance<nb::dict>(object)) {
    core::record members;
    for (const auto [name, each] : nb::borrow<nb::dict>(object))
      members.set(text_of(name), datum_of(each, depth + 1));
    return members;
  }
  if (!nb::isinstance<nb::list>(object) && !nb::isinstance<nb::tuple>(object))
    return number_of(object);
  core::datum::list items;
  for (const nb::handle each : object) items.push_back(datum_of(each, depth + 1));
  return core::list_of(std::move(items));
}

inline core::record record_of(const nb::dict& members) { return datum_of(members).members(); }

}  // namespace saddlepoint::python
