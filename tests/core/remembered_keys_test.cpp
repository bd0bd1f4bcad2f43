// Remembered keys, and the register beneath them, against a std::set.
#include "core/reading/remembered_keys.hpp"

#include <gtest/gtest.h>

#include <cstdint>
#include <random>
#include <set>
#include <utility>
#include <vector>

namespace {

using namespace saddlepoint::core;
using saddlepoint::cell;
using saddlepoint::detail::meter;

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

  std::vector<saddlepoint::entry<scaled_key>> evaluated() override { return earlier; }

  std::size_t first_real;
  std::vector<saddlepoint::entry<scaled_key>> earlier;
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
  remembered_keys known(entries);
  const saddlepoint::options unlimited;
  meter counter(unlimited);
  std::set<std::pair<std::size_t, std::size_t>> wanted;
  for (std::size_t round = 1; round <= rounds; ++round) {
    // Rows come in a few at a time, so that a second scale appears late.
    std::vector<cell> cells(1 + random() % longest);
    for (cell& at : cells) {
      at = {random() % (1 + (entries.rows() - 1) * round / rounds), random() % entries.cols()};
      wanted.emplace(at.row, at.column);
    }
    room out(cells.size());
    const scale shared = known.read(cells, out.space(), counter, true);
    ASSERT_TRUE(known.batch().is_whole());
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const scaled_key value = out.space().at(k, shared);
      ASSERT_TRUE(value.key == entries.truth(cells[k]).key &&
                  value.scale == entries.truth(cells[k]).scale);
    }
  }
  EXPECT_EQ(entries.asked, wanted);
  known.cells().for_each([&](cell at, saddlepoint::detail::cell_number k) {
    EXPECT_EQ(wanted.erase({at.row, at.column}), 1);
    EXPECT_EQ(known.value_of(k).key, entries.truth(at).key);
  });
  EXPECT_TRUE(wanted.empty());
}

TEST(remembered_keys, ask_for_each_cell_once_however_full_the_lines) {
  for (const auto& [rows, cols] :
       {std::pair{1U, 1U}, {3U, 500U}, {500U, 3U}, {60U, 70U}, {9000U, 9000U}}) {
    for (const std::size_t first_real : {rows, rows / 2}) {
      noting_source entries(rows, cols, first_real);
      expect_true_values(entries, 60, 400);
    }
  }
}

TEST(remembered_keys, hold_more_than_one_segment) {
  noting_source entries(100'000, 100'000, 100'000);
  expect_true_values(entries, 8, 100'000);
  EXPECT_GT(entries.asked.size(), 1 << 18);
}

TEST(remembered_keys, charge_only_fresh_cells_to_the_allowance) {
  noting_source entries(9, 9, 9);
  entries.earlier = {{4, 4, entries.truth({4, 4})}};
  remembered_keys known(entries);
  const saddlepoint::options settings{.max_queries = 2};
  meter counter(settings);
  const std::vector<cell> cells{{4, 4}, {0, 1}, {0, 1}, {2, 3}, {4, 4}, {5, 6}};
  room out(cells.size());
  known.read(cells, out.space(), counter, true);
  EXPECT_FALSE(known.batch().is_whole());
  EXPECT_EQ(known.batch().fresh().size(), 2);
  known.read(std::span(cells).first(5), out.space(), counter, true);
  EXPECT_TRUE(known.batch().is_whole());
  EXPECT_EQ(entries.asked.size(), 2);
  EXPECT_EQ(counter.counts().rounds, 1);
}

TEST(remembered_keys, once_closed_still_serve_what_they_hold) {
  noting_source entries(9, 9, 4);
  entries.earlier = {{1, 1, entries.truth({1, 1})}};
  remembered_keys known(entries);
  known.close();
  const saddlepoint::options unlimited;
  meter counter(unlimited);
  const std::vector<cell> cells{{5, 0}, {1, 1}, {6, 2}};
  room out(cells.size());
  const scale shared = known.read(cells, out.space(), counter, true);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    EXPECT_EQ(out.space().at(k, shared).key, entries.truth(cells[k]).key);
    EXPECT_EQ(out.space().at(k, shared).scale, entries.truth(cells[k]).scale);
  }
  EXPECT_EQ(entries.asked.size(), 2);
  EXPECT_EQ(known.cells().size(), 1);
}

}  // namespace
