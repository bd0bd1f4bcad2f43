// find_strict on entries that are computed, against `heap` and the floor.
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "families.hpp"
#include "race.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace race {
namespace {

using families::family;
using answer = std::optional<saddlepoint::entry<double>>;

// What `algorithm::heap` runs, without compiling every other algorithm for every family.
template <class M>
answer by_heap(const M& a) {
  namespace detail = saddlepoint::detail;
  const saddlepoint::options settings;
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  const auto value = detail::heap_pseudo(view, std::less<>{}).value;
  return detail::staircase_test(view, value, std::less<>{}).saddlepoint;
}

// These matrices are too large for brute force. A saddlepoint is confirmed by the floor's loop,
// and "none" by the certificate checker.
bool is_right(const families::generated& a, const answer& found) {
  if (found) return confirm(a, found->row, found->column);
  const auto [other, proof] = saddlepoint::certify_strict(a);
  return !other && saddlepoint::check(a, proof);
}

template <family Kind>
void enter_family(const std::string& section, std::size_t n) {
  const families::fixed<Kind> a(n, n);
  const heat where{section, std::string(families::name(Kind)), n};
  const auto check = [a](const answer& found) { return is_right(a, found); };
  enter(where, "automatic", [=](benchmark::State& state) {
    time(state, [&] { return saddlepoint::find_strict(a); }, check);
    saddlepoint::statistics counts;
    saddlepoint::find_strict(a, {}, {.stats = &counts});
    state.counters["reads"] = static_cast<double>(counts.queries);
  });
  enter(where, "heap",
        [=](benchmark::State& state) { time(state, [&] { return by_heap(a); }, check); });
  if constexpr (Kind == family::planted || Kind == family::smooth) {
    enter(where, "floor", [=](benchmark::State& state) {
      const answer known = saddlepoint::find_strict(a);
      const auto run = [&] {
        benchmark::ClobberMemory();
        return confirm(a, known.value().row, known.value().column);
      };
      time(state, run, std::identity{});
    });
  }
}

}  // namespace

void enter_lazy() {
  []<std::size_t... K>(std::index_sequence<K...>) {
    (enter_family<families::all[K]>("lazy", 1'000'000), ...);
  }(std::make_index_sequence<families::all.size()>{});
  for (std::size_t n = 10; n <= 10'000'000; n *= 10) enter_family<family::planted>("lazy_sizes", n);
}

}  // namespace race
