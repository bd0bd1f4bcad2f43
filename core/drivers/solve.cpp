#include "core/drivers/solve.hpp"

#include <cmath>
#include <stdexcept>

#include "core/drivers/search.hpp"
#include "core/memory/elements.hpp"
#include "core/reading/source_payoffs.hpp"
#include "saddlepoint/detail/mixed/drivers.hpp"
#include "saddlepoint/detail/mixed/stack.hpp"

namespace saddlepoint::core {
namespace {

namespace mixed = detail::mixed;

// A source as the drivers of the solver take it.
class source_game {
 public:
  // Bounds on a saddlepoint would say nothing of the value.
  explicit source_game(inquiry& work) : work_(work) { work.wants_best_case = false; }

  const options& settings() const { return work_.asked; }
  detail::opening<scaled_key> open() const {
    const search_answer result = search(work_, sought::opening);
    return {{result.found.rows[0], result.found.columns[0], *result.found.value},
            result.is_saddlepoint};
  }
  detail::payoff<double> nearest(const entry<scaled_key>& x) const {
    return detail::to_payoff<double>(work_.entries.number({x.row, x.column}, x.value));
  }
  source_payoffs payoffs_from(const entry<scaled_key>& start) const { return {work_, start}; }
  void stop_remembering() const { work_.stop_remembering(); }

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

// The short way for a small array, without an inquiry.
std::optional<solution<>> solve_small_array(const source& entries, const settings& asked) {
  const block* const memory = entries.memory();
  if (memory == nullptr || !memory->is_native() || !mixed::is_small(memory->rows, memory->cols) ||
      entries.about().keys_are_ranks || asked.maximum_entropy || asked.max_queries ||
      asked.log != nullptr) {
    return std::nullopt;
  }
  mixed::small_game game(memory->rows, memory->cols);
  mixed::cost_scale costs(asked.maximise);
  with_stored_type(memory->type, [&]<class Stored>(Stored) {
    game.load(as_dense<decoded<Stored>>(*memory), costs);
  });
  if (asked.stats != nullptr) *asked.stats = {memory->rows * memory->cols, 1};
  return mixed::solve_small(game, {memory->rows, memory->cols}, costs, asked);
}

}  // namespace

solution<> solve(source& entries, const settings& asked) {
  mixed::require_solvable(entries.rows(), entries.cols(), asked);
  if (auto solved = solve_small_array(entries, asked)) return *std::move(solved);
  inquiry work(entries, asked);
  return mixed::solve_in_doubles(source_game(work));
}

exact_start start_exactly(inquiry& work) {
  mixed::require_solvable(work.entries.rows(), work.entries.cols(), work.asked);
  return mixed::start_exactly<scaled_key>(source_game(work));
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

check_result check(source& entries, const solution<>& claim, const settings& asked) {
  return check_exactly<double>(entries, claim, asked, [&](cell at, scaled_key value) {
    return detail::to_payoff<double>(entries.number(at, value));
  });
}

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
