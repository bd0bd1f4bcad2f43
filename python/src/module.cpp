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
#include "core/drivers/stack.hpp"
#include "function_source.hpp"
#include "mixed_questions.hpp"
#include "picture.hpp"
#include "questions.hpp"
#include "saddlepoint/stack.hpp"
#include "saddlepoint/version.hpp"
#include "store_source.hpp"

namespace saddlepoint::python {
namespace {

using index_pair = std::pair<std::size_t, std::size_t>;

// The short way for a plain 2-D array and default options. None if the array needs the long way.
template <class Question>
nb::object ask_array(nb::handle array, bool maximise, Question question) {
  std::optional<buffer> memory;
  try {
    memory.emplace(array, 2);
  } catch (const std::exception&) {
    return nb::none();
  }
  if (!memory->type()) return nb::none();
  core::array_source entries(memory->block());
  request job(maximise);
  return question(entries, job);
}

nb::object find_in_array(nb::handle array, core::sought asked, bool maximise) {
  return ask_array(array, maximise, [asked](core::source& entries, request& job) {
    return search(entries, asked, job);
  });
}

// Also None if it is not solved, which the long way reports.
nb::object solve_array(nb::handle array, bool maximise) {
  return ask_array(array, maximise, [](core::source& entries, request& job) -> nb::object {
    try {
      return to_python(ask(entries, [&] { return core::solve(entries, job.settings); }),
                       job.counts);
    } catch (const unsolved_error&) {
      return nb::none();
    }
  });
}

void solve_stack(nb::handle array, nb::handle numbers, request& job, const solve_task& task) {
  const buffer games(array, 3);
  const buffer room(numbers, 1);
  const core::block first = games.block();
  const std::span out(static_cast<double*>(const_cast<void*>(room.data())), room.extent(0));
  const nb::gil_scoped_release released;
  task.apply(job.settings);
  core::solve_each(first, games.extent(0), games.stride(0), out, job.settings);
}

void make_task(solve_task* place, std::string_view method, std::optional<double> tolerance,
               bool maximum_entropy, std::optional<std::uint64_t> max_memory) {
  options& settings = (new (place) solve_task{parse_algorithm(method).value()})->settings;
  settings.tolerance = tolerance;
  settings.maximum_entropy = maximum_entropy;
  settings.max_memory = max_memory.value_or(settings.max_memory);
}

void find_in_stack(nb::handle array, nb::handle answers, request& job) {
  const buffer games(array, 3);
  const buffer bytes(answers, 1);
  const core::block first = games.block();
  const std::span out(static_cast<std::byte*>(const_cast<void*>(bytes.data())), bytes.extent(0));
  const nb::gil_scoped_release released;
  core::find_each(first, games.extent(0), games.stride(0), out, job.settings);
}

void make_request(request* place, bool maximise, unsigned threads, std::uint64_t seed,
                  std::size_t depth, std::optional<std::uint64_t> max_queries, nb::object tick) {
  core::settings& settings = (new (place) request(maximise, std::move(tick)))->settings;
  settings.threads = threads;
  settings.seed = seed;
  settings.depth = depth;
  settings.max_queries = max_queries;
}

nb::tuple search_by_name(core::source& entries, request& job, core::sought asked,
                         std::string_view method, bool wants_proof) {
  job.settings.method = parse_algorithm(method).value();
  job.settings.wants_proof = wants_proof;
  return search(entries, asked, job);
}

nb::tuple check_claim(core::source& entries, request& job, index_pair shape, claim claims,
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
  return check(entries, proof, job);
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

  nb::enum_<core::sought>(module, "Question")
      .value("all", core::sought::all)
      .value("one", core::sought::one)
      .value("strict", core::sought::strict)
      .value("pseudo", core::sought::pseudo)
      .value("bounds", core::sought::bounds)
      .value("safest_row", core::sought::safest_row)
      .value("safest_column", core::sought::safest_column);
  nb::enum_<claim>(module, "Claim")
      .value("saddlepoint", claim::saddlepoint)
      .value("strict_saddlepoint", claim::strict_saddlepoint)
      .value("no_strict_saddlepoint", claim::no_strict_saddlepoint)
      .value("no_saddlepoint", claim::no_saddlepoint)
      .value("safest_row", claim::safest_row)
      .value("safest_column", claim::safest_column);
  nb::enum_<unsolved_error::cause>(module, "Stop")
      .value("accuracy", unsolved_error::cause::accuracy)
      .value("memory", unsolved_error::cause::memory)
      .value("entropy", unsolved_error::cause::entropy)
      .value("queries", unsolved_error::cause::queries);
  nb::enum_<calls>(module, "Calls")
      .value("cheap", calls::cheap)
      .value("dear", calls::dear)
      .value("vectorized", calls::vectorized)
      .value("parallel", calls::parallel);

  nb::class_<request>(module, "Request")
      .def("__init__", make_request, one, one, one, one, any, any)
      .def("log_reads", [](request& job) { job.settings.log = &job.log; })
      .def_prop_ro("reads", [](const request& job) { return logged_reads(job.log); })
      .def_prop_ro("queries", [](const request& job) { return job.counts.queries; });
  nb::class_<solve_task>(module, "SolveTask").def("__init__", make_task, one, any, one, any);
  nb::class_<core::source>(module, "Source")
      .def("search", search_by_name)
      .def("check", check_claim)
      .def("solve", solve)
      .def("check_floats", check_mixed<double>)
      .def("check_fractions", check_mixed<rational>)
      .def("remove_dominated", remove_dominated);
  nb::class_<function_source, core::source>(module, "FunctionSource")
      .def(nb::init<std::size_t, std::size_t, calls, nb::object, nb::list>());
  nb::class_<store_source, core::source>(module, "StoreSource")
      .def(nb::init<index_pair, index_pair, double, nb::handle, nb::object, nb::object>());

  module.def("open_array", open_array, one, one, any, any, nb::keep_alive<0, 1>(),
             nb::keep_alive<0, 3>());
  module.def("open_sparse", open_sparse, nb::keep_alive<0, 3>(), nb::keep_alive<0, 4>(),
             nb::keep_alive<0, 5>());
  module.def("find_in_array", find_in_array);
  module.def("find_in_stack", find_in_stack);
  module.def("solve_array", solve_array);
  module.def("solve_stack", solve_stack);

  module.attr("MOST_SAMPLES") = core::sampled_axis::most_samples;
  module.def("sampled_lines", sampled_lines);
  module.def("shade", shade, one, any);
}

}  // namespace
}  // namespace saddlepoint::python

NB_MODULE(_core, module) { saddlepoint::python::define(module); }
