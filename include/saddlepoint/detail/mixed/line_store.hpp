// The lines that have been read whole, each as the costs of its own player. No entry that is
// computed is read twice: where two lines cross, the later copies it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/mixed/payoffs.hpp"
#include "saddlepoint/detail/mixed/sparse_lines.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

// The next step would pass the limit on memory.
struct memory_spent {};

class line_store {
 public:
  line_store(payoffs& source, double max_memory) : game(source), room_(max_memory) {
    for (const side own : sides) places_[own].assign(count(own), 0);
    if (!game.about.is_sparse) return;
    const extent costs = sparse_.emplace(game).costs();
    if (std::isfinite(costs.greatest - costs.least)) costs_ = costs;
  }

  payoffs& game;

  std::size_t count(side own) const { return game.about.lines[own]; }
  std::size_t length(side own) const { return count(other(own)); }
  const sparse_lines* sparse() const { return sparse_ ? &*sparse_ : nullptr; }

  // Of the finite entries that were read.
  double spread() const { return costs_.greatest - costs_.least; }

  bool has_room(double bytes) const { return bytes <= room_; }

  // The stored line whose worst cost is least, as a pure strategy.
  const strategy& safest(side own) const { return safest_[own]; }

  // The rest of the lines' members are for those that have been fetched.
  const double* line(side own, std::size_t index) const { return find(own, index).costs.get(); }

  // A line with an infinite cost can never be played.
  bool is_barred(side own, std::size_t index) const {
    return places_[own][index] != 0 && find(own, index).worst == infinity;
  }

  [[noreturn]] void blame_infinity(side own, std::size_t barred) const {
    const double* const costs = line(own, barred);
    throw infinity_error(
        cell_of(own, barred, std::find(costs, costs + length(own), infinity) - costs));
  }

  // Reads those that are missing, in one round.
  void fetch(side own, std::span<const std::size_t> wanted) {
    std::vector<stored> fresh;
    const std::size_t bytes = length(own) * sizeof(double);
    for (const std::size_t index : wanted) {
      if (places_[own][index] != 0) continue;
      if (!has_room(static_cast<double>(bytes))) throw memory_spent{};
      room_ -= static_cast<double>(bytes);
      fresh.push_back({index, std::make_unique_for_overwrite<double[]>(length(own))});
      prefer_huge_pages(fresh.back().costs.get(), bytes);
    }
    if (sparse_ || game.about.is_in_memory) {
      for (stored& each : fresh) read_directly(own, each.index, each.costs.get());
    } else {
      compute(own, fresh);
    }
    for (stored& each : fresh) keep(own, std::move(each));
  }

  // What a strategy of fetched lines costs against each reply. Sets its `worst`.
  void expose(side own, strategy& played, std::vector<double>& exposure) const {
    constexpr std::size_t block = 2048;  // The sums stay in the first cache.
    exposure.assign(length(own), 0.0);
    for (std::size_t first = 0; first < length(own); first += block) {
      for (std::size_t k = 0; k < played.lines.size(); ++k) {
        add_scaled(exposure.data() + first, played.probabilities[k],
                   line(own, played.lines[k]) + first, std::min(block, length(own) - first));
      }
    }
    played.worst =
        played.lines.empty() ? infinity : extent_of(exposure.data(), exposure.size()).greatest;
  }

  // The side by which a dense matrix is best passed over.
  side passing() const { return game.about.is_in_memory ? game.about.contiguous : 0; }

  // Calls `visit(index, costs)` for every line of that side. Lines in memory are not kept.
  template <class Visit>
  void pass(Visit visit) {
    const side own = passing();
    if (!game.about.is_in_memory) {
      std::vector<std::size_t> all(count(own));
      for (std::size_t k = 0; k < all.size(); ++k) all[k] = k;
      fetch(own, all);
      for (const std::size_t index : all) visit(index, line(own, index));
      return;
    }
    std::vector<double> costs(length(own));
    for (std::size_t index = 0; index < count(own); ++index) {
      read_directly(own, index, costs.data());
      note_costs(own, costs.data());
      visit(index, costs.data());
    }
  }

 private:
  struct stored {
    std::size_t index;
    std::unique_ptr<double[]> costs;
    double worst = 0;
  };

  const stored& find(side own, std::size_t index) const {
    return lines_[own][places_[own][index] - 1];
  }

  void read_directly(side own, std::size_t index, double* out) {
    if (sparse_) {
      std::fill_n(out, length(own), 0.0);
      return sparse_->add_line(own, index, 1, out);
    }
    game.read_line(own, index, out);
    for (std::size_t k = 0; own == 1 && k < length(own); ++k) out[k] = -out[k];
  }

  void compute(side own, std::vector<stored>& fresh) {
    const std::size_t batch =
        std::min({game.about.cells_per_call, most_batched_cells, fresh.size() * length(own)});
    std::vector<cell> cells(batch);
    std::vector<double*> targets(batch);
    std::vector<double> costs(batch);
    std::size_t size = 0;
    bool starts_round = true;
    const auto flush = [&] {
      if (size > 0)
        game.read({cells.data(), size}, costs.data(), std::exchange(starts_round, false));
      for (std::size_t k = 0; k < size; ++k) *targets[k] = own == 0 ? costs[k] : -costs[k];
      size = 0;
    };
    const std::size_t* const crossing = places_[other(own)].data();
    for (stored& each : fresh) {
      for (std::size_t k = 0, end = length(own); k < end; ++k) {
        if (crossing[k] != 0) [[unlikely]] {
          each.costs[k] = -line(other(own), k)[each.index];
          continue;
        }
        cells[size] = cell_of(own, each.index, k);
        targets[size] = &each.costs[k];
        if (++size == batch) flush();
      }
    }
    flush();
  }

  // Returns the worst cost.
  double note_costs(side own, const double* costs) {
    const extent all = extent_of(costs, length(own));
    extent finite = all;
    if (!std::isfinite(all.greatest - all.least)) {
      finite = {};
      for (std::size_t k = 0; k < length(own); ++k) {
        if (std::isfinite(costs[k]))
          finite = {std::min(finite.least, costs[k]), std::max(finite.greatest, costs[k])};
      }
    }
    if (own == 1) finite = {-finite.greatest, -finite.least};
    costs_ = {std::min(costs_.least, finite.least), std::max(costs_.greatest, finite.greatest)};
    return all.greatest;
  }

  void keep(side own, stored each) {
    each.worst = note_costs(own, each.costs.get());
    if (each.worst < safest_[own].worst) safest_[own] = {{each.index}, {1}, each.worst};
    places_[own][each.index] = lines_[own].size() + 1;
    lines_[own].push_back(std::move(each));
  }

  static constexpr std::size_t most_batched_cells = 1 << 18;

  double room_;
  std::optional<sparse_lines> sparse_;
  both<std::vector<std::size_t>>
      places_;  // Of each line in `lines_`, from 1; 0 if it is not there.
  both<std::vector<stored>> lines_;
  both<strategy> safest_;
  extent costs_;
};

}  // namespace saddlepoint::detail::mixed
