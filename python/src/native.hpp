// The searches that are compiled for each machine type, because their speed rests on it.
#pragma once

#include <nanobind/nanobind.h>

#include <cstddef>
#include <functional>

#include "buffer.hpp"
#include "request.hpp"

namespace saddlepoint::python {

// A matrix that Python reads piece by piece.
struct store {
  std::size_t rows;
  std::size_t cols;
  // for_each_tile(visit) calls visit(top, left, array) for tiles that cover the matrix once.
  nb::object for_each_tile;
  // read(cells) returns a contiguous array of their values. None if that would cost too much.
  nb::object read;

  // Runs `for_each_tile`. `visit` is called without the GIL, and never by two threads at once.
  void visit_tiles(const std::function<void(cell, const buffer&)>& visit) const;
};

// Defined in native_definitions.hpp, and compiled in the native_*.cpp files.
template <class T>
struct native {
  // For `automatic` and `scan`, without a proof.
  static nb::tuple search_dense(const buffer& array, request& job)
    requires native_type<T>;
  // Fills `answers`, a byte array, with one `game_answer<T>` per game.
  static void search_stack(const buffer& games, void* answers, std::size_t bytes, request& job)
    requires native_type<T>;
  static nb::tuple scan_store(const store& tiles, request& job);
};

}  // namespace saddlepoint::python
