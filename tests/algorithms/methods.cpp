#include "methods.hpp"

#include <cstddef>
#include <limits>
#include <utility>

#include "saddlepoint/saddlepoint.hpp"

namespace suite {
namespace {

namespace detail = saddlepoint::detail;
using view = detail::metered_view<any_matrix>;
using entry = saddlepoint::entry<double>;

// Builds the three searches on `pseudo` as detail/paper/named.hpp does.
method from_pseudo(std::string name, const std::function<entry(const view&, order)>& pseudo) {
  const auto then = [&pseudo](auto finish) {
    return [pseudo, finish](const any_matrix& a, order less) {
      const saddlepoint::options settings;
      detail::meter counter(settings);
      const view metered(a, counter);
      return finish(metered, pseudo(metered, less), less);
    };
  };
  return {std::move(name), then([](const view&, const entry& e, order) { return e; }),
          then([](const view& a, const entry& e, order less) {
            return detail::staircase_test(a, e.value, less).saddlepoint;
          }),
          then([](const view& a, const entry& e, order less) {
            return detail::locate_saddlepoints(a, e.value, less);
          })};
}

void add_lowered_cut_offs(std::vector<method>& methods) {
  for (const std::size_t depth : {0, 2}) {
    const detail::recursion_limits limits{.depth = depth, .base_length = 1};
    const std::string suffix = depth == 0 ? "_to_single_cells" : "_stopped_at_depth_2";
    methods.push_back(from_pseudo("blocked" + suffix, [limits](const view& a, order less) {
      return detail::blocked_pseudo(a, less, limits);
    }));
    methods.push_back(from_pseudo("log_star" + suffix, [limits](const view& a, order less) {
      return detail::log_star_pseudo(a, less, limits);
    }));
  }
  methods.push_back(from_pseudo("log_log_first_phase_only", [](const view& a, order less) {
    return detail::log_log_pseudo(a, less, 0);
  }));
  methods.push_back(from_pseudo("log_log_second_phase_only", [](const view& a, order less) {
    return detail::log_log_pseudo(a, less, std::numeric_limits<std::size_t>::max());
  }));
}

}  // namespace

method named(saddlepoint::algorithm which, const saddlepoint::options& settings) {
  return {std::string(name(which)),
          [=](const any_matrix& a, order less) { return find_pseudo(a, which, less, settings); },
          [=](const any_matrix& a, order less) { return find_strict(a, which, less, settings); },
          [=](const any_matrix& a, order less) { return find(a, which, less, settings); }};
}

const std::vector<method>& all_methods() {
  static const std::vector<method> methods = [] {
    std::vector<method> list;
    list.reserve(saddlepoint::all_algorithms.size());
    for (const auto which : saddlepoint::all_algorithms) list.push_back(named(which));
    add_lowered_cut_offs(list);
    return list;
  }();
  return methods;
}

std::string pseudo_fault(const any_matrix& a, order less, const oracle::answer& truth,
                         const std::optional<entry>& pseudo) {
  if (!pseudo) return "no pseudo-saddlepoint; ";
  if (pseudo->row >= a.rows() || pseudo->column >= a.cols() ||
      a(pseudo->row, pseudo->column) != pseudo->value) {
    return "the pseudo-saddlepoint is not an entry; ";
  }
  return oracle::is_pseudo_value(a, truth, pseudo->value, less) ? "" : "false pseudo-saddlepoint; ";
}

std::string strict_fault(const any_matrix& a, const oracle::answer& truth,
                         const std::optional<entry>& strict) {
  if (!strict) return truth.strict ? "missed the strict saddlepoint; " : "";
  const bool right = truth.strict && strict->row == truth.rows[0] &&
                     strict->column == truth.columns[0] &&
                     strict->value == a(strict->row, strict->column);
  return right ? "" : "false strict saddlepoint; ";
}

std::string all_fault(const any_matrix& a, const oracle::answer& truth,
                      const saddlepoint::saddlepoints<double>& all) {
  if (all.rows != truth.rows || all.columns != truth.columns) return "wrong saddlepoints; ";
  if (all.strict != truth.strict) return "wrong about strictness; ";
  const bool right = truth.found() ? all.value == a(all.rows[0], all.columns[0]) : !all.value;
  return right ? "" : "wrong value; ";
}

std::string faults(const method& m, const any_matrix& a, order less, const oracle::answer& truth) {
  const std::string found = pseudo_fault(a, less, truth, m.pseudo(a, less)) +
                            strict_fault(a, truth, m.strict(a, less)) +
                            all_fault(a, truth, m.all(a, less));
  if (found.empty()) return "";
  return m.name + (less.reversed ? ", reversed: " : ": ") + found + describe(a);
}

}  // namespace suite
