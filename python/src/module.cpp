// saddlepoint._core. The package checks its users' input before it calls anything here.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <exception>

#include "array_sources.hpp"
#include "asking.hpp"
#include "core/answers/certificate_form.hpp"
#include "core/drivers/solve.hpp"
#include "core/drivers/stack.hpp"
#include "function_source.hpp"
#include "noisy.hpp"
#include "oracles.hpp"
#include "saddlepoint/stack.hpp"
#include "saddlepoint/version.hpp"
#include "short_way.hpp"
#include "showing.hpp"
#include "store_source.hpp"

namespace saddlepoint::python {
namespace {

void make_keywords(keywords* place, const nb::dict& given) {
  keywords asked;
  for (const auto [key, value] : given) {
    const auto name = nb::cast<std::string_view>(key);
    if (!asked.set(name, value)) asked.set_own(name, value);
  }
  new (place) keywords(asked);
}

// `Out` is the type of the one-dimensional array `room`, which receives the answers.
template <class Out, auto Driver>
void ask_stack(nb::handle array, nb::handle room, keywords asked, bool maximise) {
  const buffer games(array, 3);
  const buffer answers(room, 1);
  const core::block first = games.block();
  const std::span out(static_cast<Out*>(const_cast<void*>(answers.data())), answers.extent(0));
  asked.maximise = maximise;
  watch watched(asked, nb::none());
  const nb::gil_scoped_release released;
  Driver(first, games.extent(0), games.stride(0), out, asked);
}

template <class... Arguments>
void set_error(const char* type_name, const Arguments&... arguments) {
  const nb::object type = nb::module_::import_("saddlepoint._errors").attr(type_name);
  PyErr_SetObject(type.ptr(), type(arguments...).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const stack_nan_error& error) {
    set_error("MissingEntryError", error.row(), error.column(), "NaN", error.game());
  } catch (const nan_error& error) {
    set_error("MissingEntryError", error.row(), error.column(), "NaN");
  } catch (const infinity_error& error) {
    set_error("InfiniteEntryError", error.row(), error.column(), error.game());
  } catch (const unsolved_error& error) {
    set_error("UnsolvedError", error.what(), nb::none(), nb::none(), nb::none());
  } catch (const sample_error& error) {
    const auto [row, column, seed] = error.request();
    set_error("SampleError", error.what(), row, column, seed, error.value());
  } catch (const masked_error& error) {
    set_error("MissingEntryError", error.at.row, error.at.column, "masked");
  }
}

void define(nb::module_& module) {
  const auto any = nb::arg().none();
  const auto one = nb::arg();
  nb::register_exception_translator(translate);

  module.attr("VERSION") = SADDLEPOINT_VERSION;
  nb::list algorithms;
  for (const algorithm method : all_algorithms) algorithms.append(name(method));
  module.attr("ALGORITHMS") = nb::tuple(algorithms);

  nb::enum_<calls>(module, "Calls")
      .value("cheap", calls::cheap)
      .value("dear", calls::dear)
      .value("vectorized", calls::vectorized)
      .value("parallel", calls::parallel);

  nb::class_<keywords>(module, "Keywords").def("__init__", make_keywords);
  module.def("count_of", count_of, one, any, one, one);
  nb::class_<core::source>(module, "Source").def("ask", ask, one, one, one, one, any, any);
  nb::class_<function_source, core::source>(module, "FunctionSource")
      .def(nb::init<std::size_t, std::size_t, calls, nb::object, nb::list>());
  nb::class_<store_source, core::source>(module, "StoreSource")
      .def(nb::init<index_pair, index_pair, double, nb::handle, nb::object, nb::object>());

  module.def("open_array", open_array, one, one, any, any, nb::keep_alive<0, 1>(),
             nb::keep_alive<0, 3>());
  module.def("open_sparse", open_sparse, nb::keep_alive<0, 3>(), nb::keep_alive<0, 4>(),
             nb::keep_alive<0, 5>());
  module.def("ask_shortly", ask_shortly, one, one, any, any, one);
  module.def("solve_with_oracles", solve_with_oracles, one, one, one, one, any, any, any);
  module.def("find_in_stack", ask_stack<std::byte, core::find_each>);
  module.def("solve_stack", ask_stack<double, core::solve_each>);

  module.def("vet_certificate",
             [](const nb::dict& document) { core::vet_certificate(record_of(document)); });
  module.def("certificate_document", [](const nb::dict& members) {
    return to_python(core::certificate_document(record_of(members)));
  });
  module.def("certificate_of_solution", [](const nb::dict& members) {
    return to_python(core::certificate_of_solution(record_of(members)));
  });
  module.attr("MOST_KEPT_LINES") = most_kept_lines;
  define_showing(module);
  define_noisy(module);
}

}  // namespace
}  // namespace saddlepoint::python

NB_MODULE(_core, module) { saddlepoint::python::define(module); }
