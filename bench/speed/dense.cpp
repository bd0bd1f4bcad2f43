// Matrices in memory, against Eigen's reductions, our baselines and the cost of reading.
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <string>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

#include "families.hpp"
#include "race.hpp"
#include "saddlepoint/saddlepoint.hpp"

namespace race {
namespace {

using saddlepoint::algorithm;
using saddlepoint::dense_view;
using lines = std::pair<std::vector<std::size_t>, std::vector<std::size_t>>;

// The rows and columns of all saddlepoints, as an Eigen user would find them.
template <class T>
lines by_eigen(const dense_view<T>& view) {
  using table = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::Map<const table> a(view.data(), view.rows(), view.cols());
  const Eigen::VectorX<T> maxima = a.rowwise().maxCoeff();
  const Eigen::RowVectorX<T> minima = a.colwise().minCoeff();
  const T value = maxima.minCoeff();
  lines found;
  if (value != minima.maxCoeff()) return found;
  for (Eigen::Index i = 0; i < maxima.size(); ++i) {
    if (maxima[i] == value) found.first.push_back(i);
  }
  for (Eigen::Index j = 0; j < minima.size(); ++j) {
    if (minima[j] == value) found.second.push_back(j);
  }
  return found;
}

// A family in whole numbers that T holds. Only 0.5 becomes 0, so a planted entry stays strict.
// "smooth" is not rounded, which would make ties. "hidden" is zeros with a single 1 somewhere in
// each row.
template <class T>
void fill(T* entries, const std::string& name, std::size_t n) {
  if (name == "hidden") {
    std::fill_n(entries, n * n, T{0});
    for (std::size_t i = 0; i < n; ++i) entries[i * n + families::mix(i) % n] = 1;
    return;
  }
  const auto kind = std::ranges::find(families::all, name, families::name);
  const families::generated a(*kind, n, n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      const double x = (a(i, j) - 0.5) * (sizeof(T) == 1 ? 250 : 1 << 24);
      entries[i * n + j] = static_cast<T>(name == "smooth" ? x
                                          : x > 0          ? std::ceil(x)
                                                           : std::floor(x));
    }
  }
}

template <class T>
struct input {
  input(const std::string& name, std::size_t n) : memory(n * n), view(memory.data(), n, n) {
    fill(memory.data(), name, n);
    truth = by_eigen(view);
  }

  saddlepoint::detail::buffer<T> memory;  // On huge pages when large, as NumPy's arrays are.
  dense_view<T> view;
  lines truth;
};

// Made on first use and kept, so that repetitions can be interleaved.
template <class T>
const input<T>& input_for(const std::string& name, std::size_t n) {
  static std::map<std::pair<std::string, std::size_t>, input<T>> made;
  return made.try_emplace({name, n}, name, n).first->second;
}

template <class T, class Search>
void enter_search(const heat& where, const std::string& contender, const std::string& family,
                  Search search) {
  enter(where, contender, [=](benchmark::State& state) {
    const auto& in = input_for<T>(family, where.n);
    time(state, [&] { return search(in.view); }, [&](const lines& got) { return got == in.truth; });
  });
}

template <class T>
lines lines_of(saddlepoint::saddlepoints<T>&& all) {
  return {std::move(all.rows), std::move(all.columns)};
}

constexpr auto eigen = [](const auto& a) { return by_eigen(a); };
constexpr auto find = [](const auto& a) { return lines_of(saddlepoint::find(a)); };
auto find_by(algorithm which) {
  return [which](const dense_view<double>& a) { return lines_of(saddlepoint::find(a, which)); };
}

template <class T>
void enter_sizes(const std::string& type) {
  for (const std::string family : {"planted", "uniform", "constant"}) {
    for (const std::size_t n : {2, 3, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 4096}) {
      const heat where{"eigen", std::string(family).append(" ").append(type), n};
      enter_search<T>(where, "eigen", family, eigen);
      enter_search<T>(where, "find", family, find);
    }
  }
}

// Just reading the memory: each core has the C library search its share for a byte that is absent.
std::uint64_t read_memory(const dense_view<double>& a) {
  const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  const std::size_t share = a.rows() * a.cols() / cores;
  const auto read = [share](const double* first) -> std::uint64_t {
    return std::memchr(first, 0xab, share * sizeof(double)) == nullptr ? 0 : 1;
  };
  std::vector<std::future<std::uint64_t>> shares;
  shares.reserve(cores);
  for (std::size_t core = 0; core < cores; ++core) {
    shares.push_back(std::async(std::launch::async, read, a.data() + core * share));
  }
  std::uint64_t stopped_early = 0;
  for (auto& done : shares) stopped_early += done.get();
  return stopped_early;
}

void enter_large(const std::string& family, std::size_t n) {
  const heat where{"dense", family, n};
  enter_search<double>(where, "find", family, find);
  enter_search<double>(where, "scan", family, find_by(algorithm::scan));
  enter_search<double>(where, "eigen", family, eigen);
  if (family == "planted") enter_search<double>(where, "heap", family, find_by(algorithm::heap));
  enter(where, "floor", [=](benchmark::State& state) {
    const auto& in = input_for<double>(family, n);
    const auto run = [&] {
      benchmark::ClobberMemory();
      if (family != "planted" && family != "smooth") return read_memory(in.view) == 0;
      return confirm(in.view, in.truth.first[0], in.truth.second[0]);
    };
    time(state, run, std::identity{});
  });
}

}  // namespace

void enter_dense() {
  enter_sizes<float>("float32");
  enter_sizes<double>("float64");
  enter_sizes<std::int8_t>("int8");
  enter_sizes<std::int32_t>("int32");
  enter_sizes<std::int64_t>("int64");
  for (const std::size_t n : {64, 128, 256, 512, 1024, 4096, 16384}) enter_large("planted", n);
  enter_large("smooth", 16384);
  enter_large("constant", 16384);
  enter_large("hidden", 16384);
}

}  // namespace race
