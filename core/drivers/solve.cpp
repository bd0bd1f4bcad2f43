#include "core/drivers/solve.hpp"

#include <cmath>
#include <stdexcept>

#include "core/drivers/search.hpp"
#include "core/drivers/small_array.hpp"
#include "core/fraction.hpp"
#include "core/memory/elements.hpp"
#include "core/reading/reader.hpp"
#include "core/reading/source_payoffs.hpp"
#include "saddlepoint/check_solution.hpp"
#include "saddlepoint/detail/engine/texture.hpp"
#include "saddlepoint/detail/mixed/drivers.hpp"
#include "saddlepoint/detail/mixed/stack.hpp"

namespace saddlepoint::core {
namespace {

namespace mixed = detail::mixed;

template <class Number>
detail::payoff<Number> payoff_at(const inquiry& work, cell at, scaled_key value) {
  if constexpr (std::is_same_v<Number, double>) {
    return detail::to_payoff<double>(work.entries.number(at, value));
  } else {
    return work.asked.fractions->entry(at, value);
  }
}

// A source as the drivers of the solver take it.
class source_game {
 public:
  // Bounds on a saddlepoint would say nothing of the value.
  explicit source_game(inquiry& work) : work_(work) { work.wants_best_case = false; }

  const options& settings() const { return work_.asked; }
  cell shape() const { return {work_.entries.rows(), work_.entries.cols()}; }
  std::size_t reads_for_guess() const {
    const std::size_t reads = work_.plan.reads_for_mixed_guess();
    const reader<scaled_key> a(work_);
    return reads != 0 && detail::looks_smooth(a, a.less()) ? reads : 0;
  }
  entry<scaled_key> entry_at(cell at) const {
    const reader<scaled_key> a(work_);
    return {at.row, at.column, a.original(a(at.row, at.column))};
  }
  detail::opening<scaled_key> open() const {
    const search_answer result = search(work_, sought::opening);
    return {{result.found.rows[0], result.found.columns[0], *result.found.value},
            result.is_saddlepoint};
  }
  template <class Number>
  detail::payoff<Number> payoff_of(const entry<scaled_key>& x) const {
    return payoff_at<Number>(work_, {x.row, x.column}, x.value);
  }
  template <class Number>
  mixed::exact_solver<Number> exact() const {
    return {lines_of<Number>(work_), work_.asked.maximise, pause_of(work_),
            work_.asked.most_exact_work};
  }
  source_payoffs payoffs_from(const entry<scaled_key>& start) const { return {work_, start}; }
  void stop_remembering() const { work_.stop_remembering(); }
  static bool has_stopped() { return true; }  // No source asks a question of its own.

 private:
  inquiry& work_;
};

// `first` is native.
mixed::game_loader loader_of_blocks(const block& first, std::ptrdiff_t stride) {
  return with_stored_type(first.type, [&]<class Stored>(Stored) {
    using T = decoded<Stored>;
    return mixed::loader_of(
        stack_view<T>(as_dense<T>(first), 0, stride / std::ptrdiff_t{sizeof(T)}));
  });
}

std::optional<solution<>> solve_small_array(const source& entries, const settings& asked) {
  if (!mixed::is_small(entries.rows(), entries.cols())) return std::nullopt;
  return mixed::with_supports({entries.rows(), entries.cols()}, [&](double* x, double* y) {
    return solve_small_into(entries, asked, x, y);
  });
}

}  // namespace

template <class Number>
solution<Number> solve(source& entries, const settings& asked) {
  mixed::require_solvable(entries.rows(), entries.cols(), asked);
  if constexpr (std::is_same_v<Number, double>) {
    if (auto solved = solve_small_array(entries, asked)) return *std::move(solved);
  }
  inquiry work(entries, asked);
  return mixed::solve_game<Number>(source_game(work), mixed::afterwards::nothing_is_read);
}

template <class Number>
solution<Number> solve_within(inquiry& work) {
  mixed::require_solvable(work.entries.rows(), work.entries.cols(), work.asked);
  return mixed::solve_game<Number>(source_game(work), mixed::afterwards::cells_are_read);
}

solution<> solve_locally(source& entries, const settings& asked) {
  mixed::require_solvable(entries.rows(), entries.cols(), asked);
  inquiry work(entries, asked);
  return mixed::solve_game_locally(source_game(work));
}

std::vector<scaled_key> read_line(inquiry& work, bool is_row, std::size_t line) {
  const std::size_t length = is_row ? work.entries.cols() : work.entries.rows();
  const std::size_t run = std::min(length, work.entries.about().cells_per_call);
  std::vector<cell> cells(run);
  std::vector<key> keys(run);
  std::vector<scale> scales(run);
  const key_space space{keys.data(), scales.data()};
  std::vector<scaled_key> entries;
  entries.reserve(length);
  for (std::size_t first = 0; first < length; first += run) {
    const std::size_t count = std::min(run, length - first);
    for (std::size_t k = 0; k < count; ++k)
      cells[k] = mixed::cell_of(is_row ? 0 : 1, line, first + k);
    const scale shared = work.read({cells.data(), count}, space, first == 0);
    for (std::size_t k = 0; k < count; ++k) entries.push_back(space.at(k, shared));
  }
  return entries;
}

template <class Number>
detail::line_reader<Number> lines_of(inquiry& work) {
  return [&work](bool is_row, std::size_t line) {
    std::vector<detail::payoff<Number>> entries;
    for (const scaled_key each : read_line(work, is_row, line)) {
      const cell at = mixed::cell_of(is_row ? 0 : 1, line, entries.size());
      entries.push_back(payoff_at<Number>(work, at, each));
    }
    return entries;
  };
}

template <class Number>
check_result check(source& entries, const solution<Number>& claim, const settings& asked) {
  inquiry work(entries, asked);
  return detail::check_solution(lines_of<Number>(work), {entries.rows(), entries.cols()},
                                asked.maximise, claim);
}

template solution<> solve(source&, const settings&);
template solution<> solve_within(inquiry&);
template check_result check(source&, const solution<>&, const settings&);
template detail::line_reader<double> lines_of(inquiry&);

template solution<fraction> solve(source&, const settings&);
template solution<fraction> solve_within(inquiry&);
template check_result check(source&, const solution<fraction>&, const settings&);
template detail::line_reader<fraction> lines_of(inquiry&);

void solve_each(const block& first, std::size_t count, std::ptrdiff_t stride, std::span<double> out,
                const settings& asked) {
  if (!first.is_native() || out.size() != count * (3 + first.rows + first.cols)) {
    throw std::invalid_argument(
        "a stack of games needs a machine type, and room for its solutions");
  }
  detail::meter counter(asked);
  counter.spend(count * first.rows * first.cols);
  double* const all = out.data();
  mixed::solve_stack(
      count, {first.rows, first.cols}, loader_of_blocks(first, stride), asked.maximise,
      {all, all + count, all + 2 * count, all + 3 * count, all + (3 + first.rows) * count},
      counter);
}

}  // namespace saddlepoint::core
