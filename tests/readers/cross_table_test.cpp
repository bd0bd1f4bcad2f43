// Tournaments, whose strongest player is often the maximum of the others.
#include "reading.hpp"

#include <fmt/ranges.h>

#include <array>
#include <numeric>
#include <random>

namespace saddlepoint::test {
namespace {

using text_grid = std::vector<std::vector<std::string>>;

/// Wins, draws and losses among players of different strengths, in one game or two for each pair.
class tournament {
 public:
  tournament(unsigned seed, std::size_t players) : scores_(players, std::vector<double>(players)) {
    std::mt19937 random(seed);
    const unsigned games = 1 + seed % 2;
    const bool counts_points = seed % 4 > 1;
    std::vector<int> strengths(players);
    for (int& each : strengths) each = static_cast<int>(random() % 5);
    for (std::size_t i = 0; i < players; ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        int lead = 0;
        for (unsigned game = 0; game < games && j < i; ++game) {
          lead +=
              std::clamp(strengths[i] - strengths[j] + static_cast<int>(random() % 3) - 1, -1, 1);
        }
        scores_[i][j] = counts_points ? (games + 0.0 + lead) / 2 : lead;
        scores_[j][i] = counts_points ? (games + 0.0 - lead) / 2 : -lead;
      }
    }
  }

  /// With a column of means under that label, if there is one.
  [[nodiscard]] text_grid table(std::string_view means = "") const {
    text_grid lines{{""}};
    for (const std::vector<double>& row : scores_) {
      lines[0].push_back(name(lines.size() - 1));
      std::vector<std::string> line{lines[0].back()};
      for (const double score : row) line.push_back(fmt::to_string(score));
      const double mean = std::reduce(row.begin(), row.end()) / static_cast<double>(row.size());
      if (!means.empty()) line.push_back(fmt::format("{:.2f}", mean));
      lines.push_back(line);
    }
    if (!means.empty()) lines[0].emplace_back(means);
    return lines;
  }

 private:
  static std::string name(std::size_t player) {
    constexpr std::array names{"Ash", "Birch", "Max", "Elm", "Fir", "Oak", "Min", "Yew"};
    return names[player % names.size()] + std::string(player / names.size(), 'a');
  }

  std::vector<std::vector<double>> scores_;
};

text_grid transposed(const text_grid& lines) {
  text_grid result(lines[0].size());
  for (const auto& line : lines) {
    for (std::size_t j = 0; j < line.size(); ++j) result[j].push_back(line[j]);
  }
  return result;
}

std::string as_csv(const text_grid& lines) {
  std::string text;
  for (const auto& line : lines) text += fmt::format("{}\n", fmt::join(line, ","));
  return text;
}

/// The summary of a reading that keeps every cell.
std::string all_of_it(const text_grid& lines) {
  const text_grid columns = transposed(lines);
  std::vector<std::string> rows;
  for (const auto& line : std::span(lines).subspan(1)) {
    rows.push_back(fmt::format("{}", fmt::join(line.begin() + 1, line.end(), " ")));
  }
  return fmt::format("rows({}) columns({}) {}",
                     fmt::join(columns[0].begin() + 1, columns[0].end(), "|"),
                     fmt::join(lines[0].begin() + 1, lines[0].end(), "|"), fmt::join(rows, "; "));
}

TEST(CrossTable, IsNeverMisreadOrAskedAbout) {
  for (unsigned seed = 0; seed < 1200; ++seed) {
    text_grid table = tournament(seed, 3 + seed / 4 % 6).table();
    EXPECT_EQ(reading(as_csv(table)), all_of_it(table)) << "seed " << seed;
    for (std::string& label : table[0]) label = label.substr(0, 2);
    EXPECT_EQ(reading(as_csv(table)), all_of_it(table)) << "short names, seed " << seed;
  }
}

TEST(CrossTable, KeepsItsPlayersHoweverMany) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const text_grid table = tournament(seed, 9 + seed).table();
    EXPECT_EQ(reading(as_csv(table)), all_of_it(table)) << "seed " << seed;
  }
}

TEST(CrossTable, MeansAreLeftOutOrAskedAbout) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    const tournament played(seed, 3 + seed / 4 % 6);
    const auto turned = [&](const text_grid& lines) {
      return seed % 5 == 0 ? transposed(lines) : lines;
    };
    const std::string meant = all_of_it(turned(played.table()));
    EXPECT_EQ(reading(as_csv(turned(played.table("Mean")))), meant) << "seed " << seed;
    expect_read_or_offered(meant, as_csv(turned(played.table("keskiarvo"))));
  }
}

TEST(CrossTable, APartOfOneNeverLosesALine) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    text_grid table = tournament(seed, 5 + seed / 4 % 4).table();
    table.erase(table.begin() + 1, table.begin() + 1 + seed % 3);
    table.pop_back();
    expect_read_or_offered(all_of_it(table), as_csv(table));
  }
}

TEST(CrossTable, ALabelOnBothAxesGoesIfItNamesATotalOrIsBeyondChance) {
  expect_all_read_as("rows(Ann|Bo|Cy) columns(Ann|Bo|Cy) 0 3 1; 2 0 5; 4 1 0",
                     {",Ann,Bo,Cy,Total\nAnn,0,3,1,4\nBo,2,0,5,7\nCy,4,1,0,5\nTotal,6,4,6,16",
                      ",Ann,Bo,Cy,Alle\nAnn,0,3,1,4\nBo,2,0,5,7\nCy,4,1,0,5\nAlle,6,4,6,16"});
  EXPECT_EQ(reading(",Ann,Bo,Cy\nAnn,0,1,1\nBo,1,0,1\nCy,1,1,2"),
            "rows(Ann|Bo|Cy) columns(Ann|Bo|Cy) 0 1 1; 1 0 1; 1 1 2");
}

TEST(CrossTable, AnOpponentWithoutARowStaysInTheMean) {
  EXPECT_EQ(reading(",Al,Bo,Cy,Di,Mean\nAl,0,1,-1,2,0.5\nBo,-1,0,2,2,0.75\nCy,1,-2,0,-2,-0.75"),
            "rows(Al|Bo|Cy) columns(Al|Bo|Cy|Di) 0 1 -1 2; -1 0 2 2; 1 -2 0 -2");
}

}  // namespace
}  // namespace saddlepoint::test
