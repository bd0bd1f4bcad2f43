// Questions that may end in a scan, against scanning at once: in memory and on cheap functions.
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>

#include "families.hpp"
#include "race.hpp"
#include "saddlepoint/search.hpp"

namespace race {
namespace {

namespace detail = saddlepoint::detail;

enum class shape { constant, hidden, hinge, noise, distance, shuffled_distance };

template <shape Kind>
struct square {
  std::size_t n;

  std::size_t rows() const { return n; }
  std::size_t cols() const { return n; }

  double operator()(std::size_t i, std::size_t j) const {
    const auto scattered = [this](std::size_t line) {
      return (families::mix(line) >> 32) * n >> 32;
    };
    const auto excess = [](std::size_t x, std::size_t y) {
      return static_cast<double>(static_cast<std::ptrdiff_t>(x > y ? x - y : 0));
    };
    const auto distance = [&](std::size_t x, std::size_t y) { return excess(x, y) + excess(y, x); };
    switch (Kind) {
      case shape::constant:
        return 1;
      case shape::hidden:
        return scattered(i) == j ? 1 : 0;
      case shape::hinge:
        return excess(i, j);
      case shape::noise:
        return static_cast<double>(families::mix(i * n + j + 1) >> 11);
      case shape::distance:
        return distance(i, j);
      default:
        return distance(scattered(i), scattered(n + j));
    }
  }
};

// Made on first use and kept, so that repetitions can be interleaved.
template <shape Kind>
saddlepoint::dense_view<double> stored(square<Kind> a) {
  static std::map<std::size_t, detail::buffer<double>> made;
  const auto [place, is_new] = made.try_emplace(a.n, a.n * a.n);
  double* const entries = place->second.data();
  for (std::size_t k = 0; is_new && k < a.n * a.n; ++k) entries[k] = a(k / a.n, k % a.n);
  return {entries, a.n, a.n};
}

auto lines_of(const saddlepoint::saddlepoints<double>& all) {
  return std::pair(all.rows, all.columns);
}
auto lines_of(const saddlepoint::bounds<double>& both) { return std::pair(both.row, both.column); }

// The bounds have no public `algorithm::scan`, so both routes are called directly.
template <class Make, class Ask>
void enter_routes(const heat& where, Make make, Ask ask) {
  const auto run = [ask](const auto& a, bool scans) {
    const saddlepoint::options settings;
    detail::meter counter(settings);
    const detail::metered_view view(a, counter);
    return scans ? detail::scan(view, std::less<>{}, ask)
                 : detail::automatic(view, std::less<>{}, ask);
  };
  for (const bool scans : {false, true}) {
    enter(where, scans ? "scan" : "automatic", [=](benchmark::State& state) {
      const auto a = make();
      const auto agrees = [&](const auto& got) {
        return lines_of(got) == lines_of(run(a, !scans));
      };
      time(state, [&] { return run(a, scans); }, agrees);
    });
  }
}

template <shape Kind, class Ask>
void enter_case(const std::string& name, Ask ask) {
  for (const std::size_t n : {300, 500, 1000, 2000, 4000}) {
    const square<Kind> a{n};
    enter_routes({"giving_way", "memory, " + name, n}, [a] { return stored(a); }, ask);
    enter_routes({"giving_way", "function, " + name, n}, [a] { return a; }, ask);
  }
}

}  // namespace

void enter_giving_way() {
  enter_case<shape::constant>("find, constant", detail::ask_all);
  enter_case<shape::hidden>("find, hidden", detail::ask_all);
  enter_case<shape::hinge>("find, hinge", detail::ask_all);
  enter_case<shape::hidden>("bounds, hidden", detail::ask_bounds);
  enter_case<shape::noise>("bounds, noise", detail::ask_bounds);
  enter_case<shape::distance>("bounds, distance", detail::ask_bounds);
  enter_case<shape::shuffled_distance>("bounds, shuffled distance", detail::ask_bounds);
}

}  // namespace race
