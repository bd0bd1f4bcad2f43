#include "core/reading/remembered_keys.hpp"

#include <algorithm>
#include <utility>

namespace saddlepoint::core {

remembered_keys::remembered_keys(source& entries)
    : entries_(entries), cells_(entries.rows(), entries.cols()), keys_(cells_.capacity()) {
  for (auto [row, column, value] : entries.evaluated()) {
    if (cells_.find_or_enter({row, column}) == 0) keep(1, {&value.key, &value.scale}, value.scale);
  }
}

scale remembered_keys::read(std::span<const cell> cells, key_space out, detail::meter& counter,
                            bool starts_round) {
  batch_.split(cells, cells_, is_open_, counter);
  const std::span<const cell> fresh = batch_.fresh();
  const scale shared = fresh.empty() ? shared_ : entries_.read(fresh, out);
  if (!fresh.empty() && is_open_) keep(fresh.size(), out, shared);
  batch_.count(counter, starts_round);
  return batch_.is_whole() ? restore_repeats(cells.size(), out, shared) : shared;
}

void remembered_keys::keep(std::size_t count, key_space values, scale shared) {
  const std::size_t before = keys_.size();
  keys_.append(values.keys, count);
  if (before == 0) shared_ = shared;
  if (scales_.empty() && shared == shared_ && shared != scale::mixed) return;
  scales_.resize(before, shared_);
  for (std::size_t k = 0; k < count; ++k) scales_.push_back(values.at(k, shared).scale);
}

// The fresh keys stand at the front of `out`, and move back to make room for the repeats.
scale remembered_keys::restore_repeats(std::size_t count, key_space out, scale shared) const {
  const auto repeats = batch_.repeats();
  if (!repeats.empty() && shared != scale::mixed && (shared != shared_ || !scales_.empty()))
    std::fill_n(out.scales, batch_.fresh().size(), std::exchange(shared, scale::mixed));
  for (std::size_t end = count, left = repeats.size(); left > 0; --left) {
    const std::size_t place = repeats[left - 1].place;
    const auto restore = [&](auto* all, auto value) {
      std::copy_backward(all + (place + 1 - left), all + (end - left), all + end);
      all[place] = value;
    };
    const scaled_key known = value_of(repeats[left - 1].known);
    restore(out.keys, known.key);
    if (shared == scale::mixed) restore(out.scales, known.scale);
    end = place;
  }
  return shared;
}

}  // namespace saddlepoint::core
