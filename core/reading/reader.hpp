// A source as the library's algorithms see it: a view of keys, or of scaled keys.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "core/reading/inquiry.hpp"
#include "saddlepoint/detail/proof/witnesses.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"

namespace saddlepoint::core {

/// A view of keys met a second scale. The question must start again, on scaled keys.
struct scales_differ {};

/// `Value` is `key` or `scaled_key`. Keys are quicker, but serve only entries of one scale.
template <class Value>
class reader {
  static constexpr bool of_keys = std::is_same_v<Value, key>;

 public:
  using order = std::conditional_t<of_keys, std::less<>, scaled_order>;

  /// If `wants_proof`, it keeps the witnesses of all that it reads.
  explicit reader(inquiry& owner, bool wants_proof = false) : work_(owner) {
    if (wants_proof) seen_.emplace(rows(), cols(), less());
  }

  std::size_t rows() const { return work_.entries.rows(); }
  std::size_t cols() const { return work_.entries.cols(); }
  inquiry& work() const { return work_; }
  detail::meter& counter() const { return work_.counter(); }
  chunk_budget& budget() const { return work_.budget; }
  auto& witnesses() const { return seen_; }

  order less() const {
    if constexpr (of_keys) {
      return {};
    } else {
      return scaled_order(work_);
    }
  }

  /// The source's entry for a value of this view, and the reverse.
  scaled_key original(Value value) const {
    if constexpr (of_keys) {
      return work_.facing.turned({value, scale_});
    } else {
      return work_.facing.turned(value);
    }
  }
  Value value_of(scaled_key entry) const {
    if constexpr (of_keys) {
      accept_scale(entry.scale);
      return work_.facing.turned(entry).key;
    } else {
      return work_.facing.turned(entry);
    }
  }

  [[gnu::noinline]] Value operator()(std::size_t i, std::size_t j) const {
    const cell at{i, j};
    scaled_key entry{};
    const key_space out{&entry.key, &entry.scale};
    const Value value = value_of(out.at(0, work_.read({&at, 1}, out, true)));
    if (seen_) seen_->note(i, j, value);
    return value;
  }

  template <class Place, class Visit, class Pause = detail::no_pause>
  // NOLINTNEXTLINE(performance-unnecessary-value-param): a copy's captures stay in registers
  [[gnu::always_inline]] void gather(std::size_t count, Place place, Visit visit,
                                     Pause pause = {}) const {
    const auto read = [this](std::size_t size, bool starts_round) {
      return read_cells(size, starts_round);
    };
    detail::gather_in_blocks(count, room_for(count), read, place, visit, pause);
  }

  /// The values of `count` neighbours in a row of a block, which are not counted or noted. Fewer
  /// are returned if the next is a NaN.
  [[gnu::noinline]] std::span<const Value> values_in(const block& entries, cell first,
                                                     std::size_t count) const {
    grow(count);
    const auto [shared, valid] = load_run(entries, first, count, space());
    return {values(count, shared), valid};
  }

  /// For keys that reach an answer without passing through this view.
  void accept_scale(scale shared) const {
    if (scale_ == scale::mixed) scale_ = shared;
    if (shared != scale_ || shared == scale::mixed) throw scales_differ{};
  }

 private:
  key_space space() const { return {keys_.data(), scales_.get()}; }

  [[gnu::noinline]] std::span<cell> room_for(std::size_t count) const {
    const std::size_t size = std::min(count, work_.entries.about().cells_per_call);
    grow(size);
    return {cells_.data(), size};
  }

  void grow(std::size_t size) const {
    if (size <= cells_.size()) return;
    cells_.resize(size);
    keys_.resize(size);
    scales_ = std::make_unique_for_overwrite<scale[]>(size);  // Seldom touched.
    if constexpr (!of_keys) entries_.resize(size);
  }

  // Of the keys that have just been put in `space`.
  const Value* values(std::size_t size, scale shared) const {
    work_.facing.turn({keys_.data(), size});
    if constexpr (of_keys) {
      accept_scale(shared);
      return keys_.data();
    } else {
      for (std::size_t k = 0; k < size; ++k) entries_[k] = space().at(k, shared);
      return entries_.data();
    }
  }

  [[gnu::noinline]] const Value* read_cells(std::size_t size, bool starts_round) const {
    const scale shared = work_.read({cells_.data(), size}, space(), starts_round);
    const Value* const read = values(size, shared);
    if (seen_) {
      for (std::size_t k = 0; k < size; ++k) seen_->note(cells_[k].row, cells_[k].column, read[k]);
    }
    return read;
  }

  inquiry& work_;
  mutable std::optional<detail::witnesses<Value, order>> seen_;
  mutable scale scale_ = scale::mixed;  // Of the keys, once there are any.
  mutable std::vector<cell> cells_;
  mutable std::vector<key> keys_;
  mutable std::unique_ptr<scale[]> scales_;
  mutable std::vector<scaled_key> entries_;
};

template <class Value>
const detail::planner& plan_for(const reader<Value>& a, typename reader<Value>::order /*less*/) {
  return a.work().plan;
}

}  // namespace saddlepoint::core
