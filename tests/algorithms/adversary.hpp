// A matrix that picks each entry when it is first read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "families.hpp"
#include "matrices.hpp"

namespace suite {

// It keeps a strict saddlepoint of value 0 possible to the end, and its place open for as long as
// it can. A positive entry rules out its row and a negative one its column, so a read rules out one
// line if both are still open, and none otherwise.
class adversary {
 public:
  enum class victim { longer_side, rows_first, columns_first, random };
  enum class magnitude { closing_in, moving_away, random, tied };

  adversary(std::size_t rows, std::size_t cols, victim whom, magnitude how)
      : whom_(whom),
        how_(how),
        row_is_out_(rows),
        column_is_out_(cols),
        open_rows_(rows),
        open_columns_(cols) {}

  any_matrix matrix() {
    return {row_is_out_.size(), column_is_out_.size(),
            [this](std::size_t i, std::size_t j) { return read(i, j); }};
  }

  bool has_shown(std::size_t i, std::size_t j) const { return shown_.contains(key(i, j)); }

  // Every strategy, on a new adversary each.
  static std::vector<adversary> all(std::size_t rows, std::size_t cols) {
    std::vector<adversary> list;
    list.reserve(16);
    for (int k = 0; k < 16; ++k) {
      list.emplace_back(rows, cols, static_cast<victim>(k / 4), static_cast<magnitude>(k % 4));
    }
    return list;
  }

 private:
  std::uint64_t key(std::size_t i, std::size_t j) const { return i * column_is_out_.size() + j; }

  double read(std::size_t i, std::size_t j) {
    const auto [place, is_new] = shown_.try_emplace(key(i, j));
    if (is_new) place->second = choose_sign(i, j) * choose_magnitude();
    return place->second;
  }

  double choose_sign(std::size_t i, std::size_t j) {
    if (row_is_out_[i] && column_is_out_[j]) return coin() ? 1 : -1;
    if (row_is_out_[i]) return 1;
    if (column_is_out_[j]) return -1;
    if (open_rows_ == 1 && open_columns_ == 1) return 0;
    if (open_columns_ == 1 || (open_rows_ > 1 && prefers_row())) {
      row_is_out_[i] = true;
      --open_rows_;
      return 1;
    }
    column_is_out_[j] = true;
    --open_columns_;
    return -1;
  }

  bool prefers_row() {
    if (whom_ == victim::longer_side) return open_rows_ >= open_columns_;
    return whom_ == victim::random ? coin() : whom_ == victim::rows_first;
  }

  double choose_magnitude() {
    const auto time = static_cast<double>(shown_.size());
    if (how_ == magnitude::closing_in) return 1 / time;
    if (how_ == magnitude::moving_away) return time;
    return how_ == magnitude::random ? static_cast<double>((draw() >> 12) + 1) : 1;
  }

  std::uint64_t draw() { return families::mix(++draws_); }
  bool coin() { return draw() % 2 == 0; }

  victim whom_;
  magnitude how_;
  std::vector<bool> row_is_out_;
  std::vector<bool> column_is_out_;
  std::size_t open_rows_;
  std::size_t open_columns_;
  std::uint64_t draws_ = 0;
  std::unordered_map<std::uint64_t, double> shown_;
};

}  // namespace suite
