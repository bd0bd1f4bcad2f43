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
#include "saddlepoint/options.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::detail::mixed {

// The next step would pass the limit on memory.
struct memory_spent {};

class line_store {
 public:
  line_store(payoffs& source, const options& settings)
      : game(source), threads(settings.threads), room_(static_cast<double>(settings.max_memory)) {
    for (const side own : sides) places_[own].assign(count(own), 0);
    if (!game.about.is_sparse) return;
    const extent costs = sparse_.emplace(game).costs();
    if (std::isfinite(costs.greatest - costs.least)) costs_ = costs;
  }

  payoffs& game;
  const unsigned threads;

  std::size_t count(side own) const { return game.about.lines[own]; }
  std::size_t length(side own) const { return count(other(own)); }
  bool is_cheap() const { return game.about.is_in_memory || game.about.is_sparse; }

  // Null unless the entries that are not stored cost 0.
  const sparse_lines* sparse() const {
    return sparse_ && game.scale.origin == 0 && shift_ == 0 ? &*sparse_ : nullptr;
  }

  // What has been taken off the rows' costs.
  double shift() const { return shift_; }

  // Takes a common offset off all costs, which would blur their sums. False if there is none.
  bool centre() {
    const double offset = std::max(-safest_[1].worst, std::min(0.0, safest_[0].worst));
    if (!(std::abs(offset) > tuning::most_offset * range())) return false;
    const double old = std::exchange(shift_, shift_ + offset);
    for (const side own : sides) {
      const double change = own == 0 ? shift_ - old : old - shift_;
      for (stored& each : lines_[own]) {
        kernel::rescale(each.costs.get(), each.costs.get(), 1, change, length(own));
        each.worst -= change;
      }
      safest_[own].worst -= change;
    }
    costs_ = {costs_.least - (shift_ - old), costs_.greatest - (shift_ - old)};
    return true;
  }

  // Of the finite entries that were read.
  double spread() const { return costs_.greatest - costs_.least; }

  bool has_room(double bytes) const { return bytes <= room_; }

  // The stored line whose worst cost is least, as a pure strategy.
  const strategy& safest(side own) const { return safest_[own]; }

  // From maximin to minimax, as far as the stored lines tell.
  double range() const { return safest_[0].worst + safest_[1].worst; }

  // For each line of a side, the worst of its costs that are stored.
  numbers worst_so_far(side own) const {
    numbers worst(count(own), -infinity);
    for (const stored& across : lines_[other(own)]) {
      for (std::size_t k = 0; k < worst.size(); ++k) detail::keep<true>(worst[k], -across.costs[k]);
    }
    for (const stored& each : lines_[own]) worst[each.index] = each.worst;
    return worst;
  }

  bool has(side own, std::size_t index) const { return places_[own][index] != 0; }
  bool has_read_all() const { return lines_[0].size() == count(0) || lines_[1].size() == count(1); }

  // The rest of the lines' members are for those that have been fetched.
  const double* line(side own, std::size_t index) const { return find(own, index).costs.get(); }

  // A line with an infinite cost can never be played.
  bool is_barred(side own, std::size_t index) const {
    return has(own, index) && find(own, index).worst == infinity;
  }
  const line_set& barred(side own) const { return barred_[own]; }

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
      if (has(own, index)) continue;
      if (!has_room(static_cast<double>(bytes))) throw memory_spent{};
      room_ -= static_cast<double>(bytes);
      fresh.push_back({index, std::make_unique_for_overwrite<double[]>(length(own))});
      prefer_huge_pages(fresh.back().costs.get(), bytes);
    }
    if (is_cheap()) {
      for (stored& each : fresh) read_directly(own, each.index, each.costs.get());
    } else {
      compute(own, fresh);
    }
    for (stored& each : fresh) keep(own, std::move(each));
  }

  // What a strategy costs against each reply. If its lines are not all fetched, the entries are
  // cheap or have all been read.
  void expose(side own, const strategy& played, numbers& exposure) {
    exposure.assign(length(own), 0.0);
    if (!std::ranges::all_of(played.lines, [&](std::size_t index) { return has(own, index); }))
      return expose_unfetched(own, played, exposure.data());
    constexpr std::size_t block = 2048;  // The sums stay in the first cache.
    for (std::size_t first = 0; first < length(own); first += block) {
      for (std::size_t k = 0; k < played.lines.size(); ++k) {
        add_scaled(exposure.data() + first, played.probabilities[k],
                   line(own, played.lines[k]) + first, std::min(block, length(own) - first));
      }
    }
  }

  numbers exposure(side own, const strategy& played) {
    numbers sums;
    expose(own, played, sums);
    return sums;
  }

  // For each reply, the size of the terms of the exposure, which is the scale of its rounding.
  // Lines that are not fetched do not count.
  numbers magnitudes(side own, const strategy& played) const {
    numbers sums(length(own));
    for (std::size_t k = 0; k < played.lines.size(); ++k) {
      if (!has(own, played.lines[k])) continue;
      const double* const costs = line(own, played.lines[k]);
      for (std::size_t reply = 0; reply < sums.size(); ++reply) {
        if (std::isfinite(costs[reply]))
          sums[reply] += played.probabilities[k] * std::abs(costs[reply]);
      }
    }
    return sums;
  }

  // The side by which a dense matrix is best passed over.
  side passing() const { return game.about.is_in_memory ? game.about.contiguous : 0; }

  // Calls `visit(index, costs)` for every line of that side. Cheap lines are not kept.
  template <class Visit>
  void pass(Visit visit) {
    const side own = passing();
    if (!is_cheap()) {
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

  void expose_unfetched(side own, const strategy& played, double* exposure) {
    numbers all(count(own));
    for (std::size_t k = 0; k < played.lines.size(); ++k)
      all[played.lines[k]] = played.probabilities[k];
    if (sparse() != nullptr) return sparse_->expose(own, all.data(), exposure);
    pass([&](std::size_t index, const double* costs) {
      if (own != passing()) {
        exposure[index] = -dot(costs, all.data(), all.size());
      } else if (all[index] != 0) {
        add_scaled(exposure, all[index], costs, length(own));
      }
    });
  }

  void read_directly(side own, std::size_t index, double* out) {
    if (sparse_) {
      std::fill_n(out, length(own), game.scale.cost(0.0));
      sparse_->write_line(own, index, out);
    } else {
      game.read_line(own, index, out);
    }
    if (own == 1 || shift_ != 0)
      with_best_vectors<kernel::rescale>(out, out, own == 0 ? 1.0 : -1.0, shift_, length(own));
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
      for (std::size_t k = 0; k < size; ++k)
        *targets[k] = own == 0 ? costs[k] - shift_ : shift_ - costs[k];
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
    if (each.worst == infinity) barred_[own].push_back(each.index);
    places_[own][each.index] = lines_[own].size() + 1;
    lines_[own].push_back(std::move(each));
  }

  static constexpr std::size_t most_batched_cells = 1 << 18;

  double room_;
  double shift_ = 0;
  std::optional<sparse_lines> sparse_;
  both<std::vector<std::size_t>>
      places_;  // Of each line in `lines_`, from 1; 0 if it is not there.
  both<std::vector<stored>> lines_;
  both<line_set> barred_;
  both<strategy> safest_;
  extent costs_;
};

}  // namespace saddlepoint::detail::mixed
