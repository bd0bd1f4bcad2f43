// Remembered cells against a std::set.
#include "core/reading/remembered_cells.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <random>
#include <set>
#include <utility>
#include <vector>

namespace {

using namespace saddlepoint::core;
using saddlepoint::cell;

// From row `first_real` on, its keys are of another scale.
struct noting_source final : source {
  noting_source(std::size_t rows, std::size_t cols, std::size_t first)
      : source({.rows = rows, .cols = cols}), first_real(first) {}

  scaled_key truth(cell at) const {
    return {static_cast<key>(at.row * cols() + at.column),
            at.row < first_real ? scale::integer : scale::real};
  }

  scale read(std::span<const cell> cells, key_space out) override {
    std::set<scale> scales;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      EXPECT_TRUE(asked.emplace(cells[k].row, cells[k].column).second) << "asked twice";
      out.keys[k] = truth(cells[k]).key;
      scales.insert(out.scales[k] = truth(cells[k]).scale);
    }
    return scales.size() == 1 ? *scales.begin() : scale::mixed;
  }

  std::size_t first_real;
  std::set<std::pair<std::size_t, std::size_t>> asked;
};

struct room {
  explicit room(std::size_t size) : keys(size), scales(size) {}
  key_space space() { return {keys.data(), scales.data()}; }

  std::vector<key> keys;
  std::vector<scale> scales;
};

void expect_true_values(noting_source& entries, std::size_t rounds, std::size_t longest) {
  std::mt19937 random(1);
  remembered_cells known(entries.rows(), entries.cols());
  std::set<std::pair<std::size_t, std::size_t>> wanted;
  for (std::size_t round = 1; round <= rounds; ++round) {
    // Rows come in a few at a time, so that a second scale appears late.
    std::vector<cell> cells(1 + random() % longest);
    for (cell& at : cells) {
      at = {random() % (1 + (entries.rows() - 1) * round / rounds), random() % entries.cols()};
      wanted.emplace(at.row, at.column);
    }
    room out(cells.size());
    const auto outcome = known.read(entries, cells, out.space(), cells.size());
    ASSERT_TRUE(outcome.complete);
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const scaled_key value = out.space().at(k, outcome.shared);
      ASSERT_TRUE(value.key == entries.truth(cells[k]).key &&
                  value.scale == entries.truth(cells[k]).scale);
    }
  }
  EXPECT_EQ(entries.asked, wanted);
  known.for_each([&](cell at, scaled_key value) {
    EXPECT_EQ(wanted.erase({at.row, at.column}), 1);
    EXPECT_EQ(value.key, entries.truth(at).key);
  });
  EXPECT_TRUE(wanted.empty());
}

TEST(remembered_cells, ask_for_each_cell_once_however_full_the_lines) {
  for (const auto& [rows, cols] :
       {std::pair{1U, 1U}, {3U, 500U}, {500U, 3U}, {60U, 70U}, {9000U, 9000U}}) {
    for (const std::size_t first_real : {rows, rows / 2}) {
      noting_source entries(rows, cols, first_real);
      expect_true_values(entries, 60, 400);
    }
  }
}

TEST(remembered_cells, hold_more_than_one_segment) {
  noting_source entries(100'000, 100'000, 100'000);
  expect_true_values(entries, 8, 60'000);
  EXPECT_GT(entries.asked.size(), 1 << 17);
}

TEST(remembered_cells, charge_only_fresh_cells_to_the_allowance) {
  noting_source entries(9, 9, 9);
  remembered_cells known(9, 9);
  known.add({4, 4}, entries.truth({4, 4}));
  const std::vector<cell> cells{{4, 4}, {0, 1}, {0, 1}, {2, 3}, {4, 4}, {5, 6}};
  room out(cells.size());
  const auto stopped = known.read(entries, cells, out.space(), 2);
  EXPECT_FALSE(stopped.complete);
  EXPECT_EQ(stopped.fresh.size(), 2);
  EXPECT_TRUE(known.read(entries, std::span(cells).first(5), out.space(), 0).complete);
  EXPECT_TRUE(known.read(entries, cells, out.space(), 1).complete);
  EXPECT_EQ(entries.asked.size(), 3);
}

}  // namespace
