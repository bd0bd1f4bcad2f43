#include "core/reading/inquiry.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "core/reading/remembered_cells.hpp"

namespace saddlepoint::core {
namespace {

// A search that reads each cell for its row and again for its column evaluates it only once. So a
// scan saves no evaluation, and is worth it only where the search would make nearly two passes.
constexpr double remembered_pass = 1.75;

bool must_remember(const source& entries, const settings& asked) {
  return asked.max_queries || entries.about().is_evaluated_once;
}

// What a source costs under some settings.
costs price_of(const source& entries, const settings& asked, bool watched) {
  costs price = entries.about().price;
  if (must_remember(entries, asked)) {
    // Every entry counts, and a full pass has no short cut.
    const double round_trip = price.round_trip;
    price = detail::costs_of_function(entries.rows(), entries.cols(), cost_of::dear_call);
    price.round_trip = round_trip;
    price.full_pass *= remembered_pass;
  } else if (watched) {
    price.full_pass += detail::entry_count(entries.rows(), entries.cols()) * cost_of::strided_entry;
  }
  if (asked.frugal) price.round_trip = cost_of::dear_call;
  return price;
}

}  // namespace

inquiry::inquiry(source& matrix, const settings& how, bool watched)
    : entries(matrix),
      asked(how),
      mask(asked.maximise ? ~key{0} : 0),
      plan(entries.rows(), entries.cols(), price_of(entries, asked, watched)),
      watched_(watched),
      settings_{.progress =
                    [this](const statistics&) { return !asked.progress || asked.progress(cost()); },
                .threads = asked.threads,
                .seed = asked.seed},
      counter_(settings_) {
  if (!must_remember(entries, asked) || entries.rows() == 0 || entries.cols() == 0) return;
  remembered_ = std::make_unique<remembered_cells>(entries.rows(), entries.cols());
  for (const auto& [row, column, value] : entries.evaluated())
    remembered_->add({row, column}, value);
  logs_only_fresh_ = remembered_->size() == 0;
}

inquiry::~inquiry() {
  if (asked.stats != nullptr) *asked.stats = cost();
}

void inquiry::turn(std::span<key> keys) const {
  if (mask == 0) return;
  for (key& each : keys) each = ~each;
}

scale inquiry::read(std::span<const cell> cells, key_space out, bool starts_round) {
  const scale shared = read_unturned(cells, out, starts_round, true);
  turn({out.keys, cells.size()});
  return shared;
}

scale inquiry::read_unturned(std::span<const cell> cells, key_space out, bool starts_round,
                             bool remembered) {
  if (budgeted_) charge(cells);
  const scale shared = !remembers() ? entries.read(cells, out)
                       : remembered ? read_remembered(cells, out, starts_round)
                                    : read_unless_known(cells, out, starts_round);
  if (asked.log != nullptr && !logs_only_fresh_) asked.log->note(cells);
  counter_.count(cells.size(), starts_round ? 1 : 0);
  return shared;
}

// Rounds take lines in order, so counting the changes of chunk comes close to counting the chunks.
void inquiry::charge(std::span<const cell> cells) {
  const costs& price = plan.price();
  std::optional<cell> previous;
  for (const cell at : cells) {
    const cell chunk{at.row / price.chunk_rows, at.column / price.chunk_columns};
    chunks_charged_ += chunk == previous ? 0 : 1;
    previous = chunk;
  }
  entries_charged_ += static_cast<double>(cells.size());
  if (plan.is_over_budget(entries_charged_, chunks_charged_)) throw over_budget{};
}

std::uint64_t inquiry::allowance() const {
  return asked.max_queries.value_or(std::numeric_limits<std::uint64_t>::max()) - fresh_.queries;
}

void inquiry::count_fresh(std::span<const cell> fresh, bool starts_round) {
  if (asked.log != nullptr && logs_only_fresh_) asked.log->note(fresh);
  fresh_.queries += fresh.size();
  round_is_counted_ = round_is_counted_ && !starts_round;
  if (!fresh.empty() && !std::exchange(round_is_counted_, true)) ++fresh_.rounds;
}

scale inquiry::read_unless_known(std::span<const cell> cells, key_space out, bool starts_round) {
  unknown_.clear();
  known_.clear();
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (const std::optional<scaled_key> value = remembered_->find(cells[k])) {
      known_.emplace_back(k, *value);
    } else {
      unknown_.push_back(cells[k]);
    }
  }
  const auto fresh =
      std::span(unknown_).first(std::min<std::uint64_t>(unknown_.size(), allowance()));
  scale shared = fresh.empty() ? scale::mixed : entries.read(fresh, out);
  count_fresh(fresh, starts_round);
  if (fresh.size() < unknown_.size()) throw query_limit_error();

  // The fresh keys stand at the front, and move back to make room for the others.
  if (std::ranges::any_of(known_, [&](const auto& each) { return each.second.scale != shared; })) {
    if (shared != scale::mixed)
      std::fill_n(out.scales, fresh.size(), std::exchange(shared, scale::mixed));
  }
  for (std::size_t end = cells.size(), left = known_.size(); left > 0; --left) {
    const auto [place, value] = known_[left - 1];
    std::copy_backward(out.keys + (place + 1 - left), out.keys + (end - left), out.keys + end);
    if (shared == scale::mixed)
      std::copy_backward(out.scales + (place + 1 - left), out.scales + (end - left),
                         out.scales + end);
    out.keys[place] = value.key;
    out.scales[place] = value.scale;
    end = place;
  }
  return shared;
}

scale inquiry::read_remembered(std::span<const cell> cells, key_space out, bool starts_round) {
  const auto [shared, fresh, complete] = remembered_->read(entries, cells, out, allowance());
  count_fresh(fresh, starts_round);
  if (complete) return shared;

  query_limit_error stop;
  stop.queries = fresh_.queries;
  stop.lower = best_case(!asked.maximise);
  stop.upper = best_case(asked.maximise);
  throw stop;
}

// A saddlepoint is no better for a player than the worst entry seen in the line that they chose.
// So it is no better than the best of those, once every line has shown something.
std::optional<entry<scaled_key>> inquiry::best_case(bool of_rows) const {
  const std::size_t lines = of_rows ? entries.rows() : entries.cols();
  if (remembered_->size() < lines) return std::nullopt;
  using shown = std::optional<entry<scaled_key>>;
  const auto better = [&, less = scaled_order(*this)](const shown& x, const shown& y) {
    return of_rows ? less(turned(x->value), turned(y->value))
                   : less(turned(y->value), turned(x->value));
  };
  std::vector<shown> worst(lines);
  remembered_->for_each([&](cell at, scaled_key value) {
    const shown next = entry<scaled_key>{at.row, at.column, value};
    shown& line = worst[of_rows ? at.row : at.column];
    if (!line || better(line, next)) line = next;
  });
  if (std::ranges::any_of(worst, [](const shown& line) { return !line; })) return std::nullopt;
  return *std::ranges::min_element(worst, better);
}

bool scaled_order::across_scales(scaled_key x, scaled_key y) const {
  if (owner->mask == 0) return owner->entries.less(x, y);
  return owner->entries.less(owner->turned(y), owner->turned(x));
}

}  // namespace saddlepoint::core
