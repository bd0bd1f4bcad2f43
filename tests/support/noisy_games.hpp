// Seeded games with random samples and known means, and what is true of an answer to one. Rows
// minimise, and the lines are shuffled. It shares no code with the library.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <numeric>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "families.hpp"
#include "oracle.hpp"

namespace noisy_games {

inline double uniform(std::uint64_t a, std::uint64_t b, std::uint64_t c) {
  using families::mix;
  const std::uint64_t bits = mix(mix(mix(a + 0x9e3779b97f4a7c15) + b) + c);
  return (static_cast<double>(bits >> 11) + 0.5) * 0x1p-53;
}

struct place {
  std::size_t i;
  std::size_t j;
  double x;  // i and j, scaled to run from 0 to 1.
  double y;
  std::uint64_t seed;

  double fixed(std::uint64_t p, std::uint64_t q) const { return uniform(seed, p, q); }
  double of_cell() const { return fixed(i + 1, j + 1); }
  double angle() const { return 2 * std::numbers::pi * (fixed(0, i) - fixed(0, j)); }
};

inline double logistic(double t) { return 1 / (1 + std::exp(-t)); }
inline double elo_logit(const place& a) { return 2.5 * std::numbers::ln10 * (a.x - a.y); }

inline double planted(const place& a) {
  if (a.i == 0) return a.j == 0 ? 0.5 : 0.3 + 0.15 * a.of_cell();
  return a.j == 0 ? 0.55 + 0.15 * a.of_cell() : a.of_cell();
}

inline double hard(const place& a) {
  if (a.i == a.j) return 0.5;
  if (a.i == 0) return a.j == 1 ? 0.45 : 0.4;
  if (a.j == 0) return a.i == 1 ? 0.55 : 0.6;
  return a.i < a.j ? 0 : 1;
}

inline double smooth(const place& a) {
  const double u = a.x - 0.3;
  const double v = a.y - 0.6;
  return u * u - v * v + 0.2 * u * v;
}

// A stock of x meets a demand that is uniform from 0 to (1 + y)/2.
inline double news(const place& a) {
  const double most = (1 + a.y) / 2;
  return (a.x + 2) / 3 - (a.x < most ? a.x - a.x * a.x / (2 * most) : most / 2);
}
inline double news_sample(const place& a, double /*mean*/, double u) {
  return (a.x + 2) / 3 - std::min(a.x, u * (1 + a.y) / 2);
}

// The demand is uniform from y/2 to (y + 1)/2, and a shortage costs twice what a surplus does.
inline double mismatch(const place& a) {
  const auto area = [](double t) { return t > 0 ? t * t / 2 : -t * t / 4; };
  return 2 * (area((a.y + 1) / 2 - a.x) - area(a.y / 2 - a.x));
}
inline double mismatch_sample(const place& a, double /*mean*/, double u) {
  const double shortage = (a.y + u) / 2 - a.x;
  return std::max(-shortage / 2, shortage);
}

inline double coin(const place& /*a*/, double mean, double u) { return u < mean ? 1 : 0; }

inline double bell(const place& /*a*/, double mean, double u) {
  const double turn = uniform(static_cast<std::uint64_t>(u * 0x1p53), 0, 0);
  return mean + 0.25 * std::sqrt(-2 * std::log(u)) * std::cos(2 * std::numbers::pi * turn);
}

// 0.4, but now and then 1. A short run of samples shows neither the mean nor any variance.
inline double jackpot(const place& /*a*/, double mean, double u) {
  return u < (mean - 0.4) / 0.6 ? 1 : 0.4;
}

struct kind {
  std::string_view name;
  double (*mean)(const place&);
  double (*sample)(const place&, double mean, double uniform) = coin;
  double sigma = 0;  // If it is 0, the samples lie from 0 to 1.
};

inline constexpr std::array tuned{
    kind{"planted", planted},
    kind{"hard", hard},
    kind{"elo", [](const place& a) { return logistic(elo_logit(a)); }},
    kind{"smooth", smooth, bell, 0.25},
    kind{"news", news, news_sample},
    kind{"mismatch", mismatch, mismatch_sample},
    kind{"cycles", [](const place& a) { return logistic(elo_logit(a) + std::sin(a.angle())); }},
    kind{"random", [](const place& a) { return a.of_cell(); }},
    kind{"hands", [](const place& a) { return std::array{0.5, 1.0, 0.0}[(a.i + 2 * a.j) % 3]; }},
    kind{"constant", [](const place& /*a*/) { return 0.5; }},
    kind{"ties", [](const place& a) { return 0.25 + 0.25 * std::floor(3 * a.of_cell()); }},
    kind{"jackpots", [](const place& a) { return 0.4 + 0.04 * a.of_cell(); }, jackpot},
    kind{"close", [](const place& a) { return 0.5 + 0.0202 * (a.i > 0) - 0.0202 * (a.j > 0); }},
    kind{"ratings", [](const place& a) { return logistic(4 * (a.x - a.y) + a.of_cell() - 0.5); }},
    kind{"chase", [](const place& a) { return std::exp(-8 * (a.x - a.y) * (a.x - a.y)); }},
    kind{"tracking", [](const place& a) { return (a.x - a.y) * (a.x - a.y); }, bell, 0.25},
    kind{"calm", [](const place& a) { return 0.1 + 0.8 * a.of_cell(); },
         [](const place& /*a*/, double mean, double u) { return mean + 0.02 * (u - 0.5); }},
    kind{"penalties", [](const place& a) { return a.i % 3 == 1 ? 1e9 * a.of_cell() : planted(a); },
         bell, 0.25},
};

// These were written after the tuning.
inline constexpr std::array untuned{
    kind{"duel",
         [](const place& a) {
           return (1 + a.x - a.y + (a.x < a.y ? 1 : a.x > a.y ? -1 : 0) * a.x * a.y) / 2;
         }},
    kind{"market",
         [](const place& a) {
           return a.i == a.j ? 0.5 : a.x < a.y ? 1 - (a.x + a.y) / 2 : (a.x + a.y) / 2;
         }},
    kind{"styles", [](const place& a) { return logistic(3 * std::sin(a.angle()) * a.x * a.y); }},
    kind{"rare", [](const place& a) { return 0.1 * a.of_cell() * (0.2 + a.x); }},
    kind{"draws", [](const place& a) { return logistic(2 * (a.x - a.y)); },
         [](const place& /*a*/, double mean, double u) {
           return u < 0.2 ? 0.5 : u < mean + 0.1 ? 1 : 0;
         }},
    kind{"ripples", [](const place& a) { return std::sin(9 * a.x) - std::cos(7 * a.y + a.x); },
         bell, 0.25},
    kind{"flaws", [](const place& a) { return a.i == 0             ? 0.55
                                              : a.of_cell() < 0.05 ? 0.9
                                                                   : 0.4; }},
};

class game {
 public:
  game(std::string_view name, std::size_t rows, std::size_t cols, std::uint64_t seed)
      : kind_(named(name)), seed_(seed), order_{shuffled(rows, 1), shuffled(cols, 2)} {}

  std::size_t rows() const { return order_[0].size(); }
  std::size_t cols() const { return order_[1].size(); }
  double sigma() const { return kind_.sigma; }

  // The mean.
  double operator()(std::size_t i, std::size_t j) const { return kind_.mean(place_of(i, j)); }
  double sample(std::size_t i, std::size_t j, std::uint64_t seed) const {
    const place at = place_of(i, j);
    return kind_.sample(at, kind_.mean(at), uniform(seed, i, j));
  }

  // The greatest mean against a mixture of rows, or minus the least against one of columns.
  double worst(bool of_rows, const std::vector<std::size_t>& lines,
               const std::vector<double>& shares) const {
    return oracle::worst_mean(*this, of_rows, of_rows ? cols() : rows(), lines, shares);
  }

  // The line whose `worst` is least, and that.
  std::pair<std::size_t, double> safest(bool of_rows) const {
    std::pair<std::size_t, double> best{0, HUGE_VAL};
    for (std::size_t line = 0; line < (of_rows ? rows() : cols()); ++line) {
      if (const double each = worst(of_rows, {line}, {1}); each < best.second) best = {line, each};
    }
    return best;
  }

 private:
  static kind named(std::string_view name) {
    for (const kind& each : tuned) {
      if (each.name == name) return each;
    }
    for (const kind& each : untuned) {
      if (each.name == name) return each;
    }
    throw std::invalid_argument("there is no such game");
  }

  std::vector<std::size_t> shuffled(std::size_t count, std::uint64_t salt) const {
    std::vector<std::size_t> lines(count);
    std::iota(lines.begin(), lines.end(), std::size_t{0});
    for (std::size_t k = count; k > 1; --k) {
      const double u = uniform(seed_ + 77, salt, k);
      std::swap(lines[k - 1], lines[static_cast<std::size_t>(u * static_cast<double>(k))]);
    }
    return lines;
  }

  place place_of(std::size_t i, std::size_t j) const {
    const auto scaled = [](std::size_t line, std::size_t count) {
      return static_cast<double>(line) / static_cast<double>(std::max<std::size_t>(count, 2) - 1);
    };
    return {order_[0][i], order_[1][j], scaled(order_[0][i], rows()), scaled(order_[1][j], cols()),
            seed_};
  }

  kind kind_;
  std::uint64_t seed_;
  std::array<std::vector<std::size_t>, 2> order_;
};

}  // namespace noisy_games
