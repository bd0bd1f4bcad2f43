// The members of `native`. Each file that includes this one compiles them for a few types.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "buffer.hpp"
#include "native.hpp"
#include "reply.hpp"
#include "saddlepoint/stack.hpp"

namespace saddlepoint::python {

// These turn an answer about the transpose into one about the matrix, its row player maximising.
template <class T>
void mirror(saddlepoints<T>& all) {
  all.rows.swap(all.columns);
}

template <class T>
void mirror(std::optional<entry<T>>& one) {
  if (one) std::swap(one->row, one->column);
}

template <class T>
void mirror(std::optional<bounds<T>>& both) {
  if (both) both = {both->minimax, both->row, both->maximin, both->column};
}

// Transposing costs nothing, and spares compiling the engine for a second order.
template <class T>
nb::tuple native<T>::search_dense(const buffer& array, request& job)
  requires native_type<T>
{
  const dense_view<T> a = job.maximize ? transposed(array.as_dense<T>()) : array.as_dense<T>();
  const std::size_t entries = a.rows() * a.cols();
  // A search of a microsecond would lose more by waiting to get the GIL back than others gain.
  const bool release = entries > 4096;
  try {
    return with_question(job.asked, [&](auto asked) {
      auto answer = without_gil_if(release, [&] {
        return job.method == algorithm::scan && entries != 0
                   ? scan<asked>(a, std::less<>{}, job.settings)
                   : search<asked>(a, std::less<>{}, job.settings);
      });
      if (job.maximize) mirror(answer);
      return to_python(answer, box_element<T>);
    });
  } catch (const nan_error& error) {
    if (job.maximize) throw nan_error(error.column(), error.row());
    throw;
  }
}

template <class T>
void native<T>::search_stack(const buffer& games, void* answers, std::size_t bytes, request& job)
  requires native_type<T>
{
  const stack_view<T> stack(games.as_dense<T>(), games.extent(0), games.stride<T>(0));
  const std::span out(static_cast<game_answer<T>*>(answers), bytes / sizeof(game_answer<T>));
  const nb::gil_scoped_release released;
  if (job.maximize) {
    find_each(stack, out, std::greater<>{}, job.settings);
  } else {
    find_each(stack, out, std::less<>{}, job.settings);
  }
}

// A store as a tiled and batched matrix. Use it with the GIL held.
template <class T>
class store_view {
 public:
  explicit store_view(const store& tiles) : store_(tiles) {}

  std::size_t rows() const { return store_.rows; }
  std::size_t cols() const { return store_.cols; }

  T operator()(std::size_t i, std::size_t j) const {
    const cell at{i, j};
    std::vector<T> value;
    read({&at, 1}, value);
    return value[0];
  }

  void read(std::span<const cell> cells, std::vector<T>& out) const {
    const buffer values(store_.read(to_bytes(cells)), 1);
    out.insert(out.end(), values.data<T>(), values.data<T>() + values.extent(0));
  }

  template <class Visit>
  void for_each_tile(Visit visit) const {
    store_.visit_tiles([&](cell corner, const buffer& tile) {
      visit(corner.row, corner.column, tile.as_dense<T>());
    });
  }

 private:
  const store& store_;
};

// The vector scan ends by reading one row and one column again. Any order but the standard ones
// gets the scalar scan, which notes ties as it goes and needs no second look.
template <class T>
nb::tuple native<T>::scan_store(const store& tiles, request& job) {
  const store_view<T> a(tiles);
  if (tiles.read.is_none() || job.wants_proof) {
    const auto less = [maximize = job.maximize](T x, T y) { return maximize ? y < x : x < y; };
    const auto run = [&](auto asked, const auto& view, const options& settings) {
      return scan<asked>(view, less, settings);
    };
    return reply(a, less, job, false, run, box_element<T>);
  }
  return with_question(job.asked, [&](auto asked) {
    return to_python(job.maximize ? scan<asked>(a, std::greater<>{}, job.settings)
                                  : scan<asked>(a, std::less<>{}, job.settings),
                     box_element<T>);
  });
}

}  // namespace saddlepoint::python
