// saddlepoint._core. The package checks its users' input before it calls anything here.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <exception>

#include "buffer.hpp"
#include "native.hpp"
#include "reply.hpp"
#include "saddlepoint/stack.hpp"
#include "saddlepoint/version.hpp"
#include "source.hpp"

namespace saddlepoint::python {
namespace {

using index_pair = std::pair<std::size_t, std::size_t>;

// The short way for a plain 2-D array and default options. None if the array needs the long way.
nb::object find_in_array(nb::handle array, bool strict, bool maximize) {
  std::optional<buffer> memory;
  try {
    memory.emplace(array, 2);
  } catch (const nb::python_error&) {
    return nb::none();
  }
  if (!memory->is_native()) return nb::none();
  request job(strict ? question::strict : question::all, maximize);
  return memory->with_type([&]<class T>(std::type_identity<T>) -> nb::object {
    if constexpr (native_type<T>) {
      const nb::tuple answer = native<T>::search_dense(*memory, job);
      return nb::make_tuple(answer, job.counts.queries, job.counts.rounds);
    } else {
      return nb::none();
    }
  });
}

void find_in_stack(nb::handle array, const nb::ndarray<nb::c_contig, std::uint8_t>& answers,
                   request& job) {
  const buffer games(array, 3);
  games.with_type([&]<class T>(std::type_identity<T>) {
    if constexpr (native_type<T>) {
      native<T>::search_stack(games, answers.data(), answers.size(), job);
    } else {
      throw nb::type_error("a stack of games needs a machine type");
    }
  });
}

// `sample` is a 1-D array of the type that the tiles have.
nb::tuple scan_store(std::size_t rows, std::size_t cols, nb::handle sample,
                     nb::object for_each_tile, nb::object read, request& job) {
  const store tiles{rows, cols, std::move(for_each_tile), std::move(read)};
  return buffer(sample, 1).with_type([&]<class T>(std::type_identity<T>) -> nb::tuple {
    if constexpr (std::is_arithmetic_v<T>) {
      return native<T>::scan_store(tiles, job);
    } else {
      throw nb::type_error("tiles need a machine type");
    }
  });
}

void make_request(request* place, question asked, bool wants_proof, bool maximize,
                  std::string_view method, unsigned threads, std::uint64_t seed, std::size_t depth,
                  nb::object tick) {
  const algorithm known_method = parse_algorithm(method).value();
  request& job = *new (place) request(asked, maximize, std::move(tick));
  job.wants_proof = wants_proof;
  job.method = known_method;
  job.settings.threads = threads;
  job.settings.seed = seed;
  job.settings.depth = depth;
}

nb::tuple check_claim(source& entries, const request& job, index_pair shape, claim claims,
                      index_pair at, std::vector<std::size_t> row_witnesses,
                      std::vector<std::size_t> column_witnesses,
                      const std::vector<index_pair>& rivals) {
  certificate proof{shape.first,
                    shape.second,
                    claims,
                    {at.first, at.second},
                    std::move(row_witnesses),
                    std::move(column_witnesses)};
  for (const auto& [row, column] : rivals) proof.rivals.push_back({row, column});
  const check_result result = entries.check(proof, job);
  return nb::make_tuple(result.reason, to_python(result.cells));
}

template <class... Arguments>
void raise_missing_entry(Arguments... arguments) {
  const nb::object type = nb::module_::import_("saddlepoint._errors").attr("MissingEntryError");
  PyErr_SetObject(type.ptr(), type(arguments...).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const stack_nan_error& error) {
    raise_missing_entry(error.row(), error.column(), "NaN", error.game());
  } catch (const nan_error& error) {
    raise_missing_entry(error.row(), error.column(), "NaN");
  } catch (const masked_error& error) {
    raise_missing_entry(error.at.row, error.at.column, "masked");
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

  nb::enum_<question>(module, "Question")
      .value("all", question::all)
      .value("strict", question::strict)
      .value("pseudo", question::pseudo)
      .value("bounds", question::bounds);
  nb::enum_<claim>(module, "Claim")
      .value("saddlepoint", claim::saddlepoint)
      .value("strict_saddlepoint", claim::strict_saddlepoint)
      .value("no_strict_saddlepoint", claim::no_strict_saddlepoint)
      .value("no_saddlepoint", claim::no_saddlepoint);

  nb::class_<request>(module, "Request")
      .def("__init__", make_request, one, one, one, one, one, one, one, any)
      .def_prop_ro("queries", [](const request& job) { return job.counts.queries; })
      .def_prop_ro("rounds", [](const request& job) { return job.counts.rounds; });
  nb::class_<source>(module, "Source")
      .def("answer", &source::answer)
      .def("check", check_claim)
      .def("entry", [](source& entries, std::size_t row, std::size_t column) {
        return entries.box(entries.at({row, column}));
      });

  module.def("array_source", array_source, one, one, any);
  module.def("sparse_source", sparse_source, nb::keep_alive<0, 5>());
  module.def("function_source", function_source, one, one, any, any);
  module.def("remembering_source", remembering_source, one, one, any, any, one, any);
  module.def("find_in_array", find_in_array);
  module.def("find_in_stack", find_in_stack);
  module.def("scan_store", scan_store, one, one, one, one, any, one);
}

}  // namespace
}  // namespace saddlepoint::python

NB_MODULE(_core, module) { saddlepoint::python::define(module); }
