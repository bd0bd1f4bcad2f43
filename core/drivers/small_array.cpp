#include "core/drivers/small_array.hpp"

#include "core/memory/elements.hpp"
#include "saddlepoint/detail/mixed/solver.hpp"

namespace saddlepoint::core {
namespace {

// Apart, or the compiler takes each type for so rare that it optimises it for size.
[[gnu::noinline]] void load_game(const block& entries, const detail::mixed::small_game& game,
                                 detail::mixed::cost_scale& costs) {
  with_stored_type(entries.type, [&]<class Stored>(Stored) {
    game.load(as_dense<decoded<Stored>>(entries), costs);
  });
}

}  // namespace

std::optional<detail::mixed::bounded_value> solve_small_into(const source& entries,
                                                             const settings& asked, double* x,
                                                             double* y) {
  namespace mixed = detail::mixed;
  const std::size_t m = entries.rows();
  const std::size_t n = entries.cols();
  mixed::require_solvable(m, n, asked);
  const block* const memory = entries.memory();
  if (memory == nullptr || !memory->is_native() || !mixed::is_small(m, n) ||
      entries.about().keys_are_ranks || asked.max_queries || asked.log != nullptr) {
    return std::nullopt;
  }
  mixed::small_game game(m, n);
  mixed::cost_scale costs(asked.maximise);
  load_game(*memory, game, costs);
  if (asked.stats != nullptr) *asked.stats = {m * n, 1};
  const detail::buffer<double> unwanted(x == nullptr || y == nullptr ? m + n : 0);
  return mixed::solve_small(game, costs, asked, x != nullptr ? x : unwanted.data(),
                            y != nullptr ? y : unwanted.data() + m);
}

}  // namespace saddlepoint::core
