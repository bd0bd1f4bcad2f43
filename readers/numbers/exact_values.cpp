#include "readers/numbers/exact_values.hpp"

#include "readers/numbers/collisions.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/numbers/value_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <cmath>
#include <tuple>
#include <utility>

namespace saddlepoint::readers {
namespace {

/// The decimal of at most 19 digits that rounds to `nearest` and has `tail` as digits 16 to 19.
/// It lies within half an ulp of `nearest`, which is at most 1111 units of the 19th digit, so it is
/// the closest decimal with that tail.
number with_tail(double nearest, std::uint32_t tail) {
  constexpr std::uint64_t period = 10'000;
  constexpr std::uint64_t least = powers_of_ten<std::uint64_t, decimal::most_digits>.back();
  if (nearest == 0) {
    return {};
  }
  std::string printed = fmt::format("{:.18e}", std::abs(nearest));
  printed.erase(1, 1);
  const std::uint64_t rounded = std::stoull(printed);
  long exponent = std::stol(printed.substr(decimal::most_digits + 1)) - (decimal::most_digits - 1);

  std::uint64_t digits = (rounded + period / 2 - tail) / period * period + tail;
  if (digits < least) {  // just below a power of ten, where the digits are worth a tenth
    digits = 10 * least - period + tail;
    --exponent;
  } else if (digits >= 10 * least) {
    digits = least + tail;
    ++exponent;
  }
  return {{digits, static_cast<int>(exponent), nearest < 0, nearest}, {}};
}

}  // namespace

std::string exact_values::text(std::size_t index) const { return text(at(index)); }

std::string exact_values::text(identity value) const {
  return value.detail >= first_spelling ? spellings_[value.detail - first_spelling]
                                        : to_text(with_tail(value.nearest, value.detail));
}

double exact_values::place(std::string_view number_text) {
  const number value = parse_argument(number_text);
  identity wanted{value.machine.nearest, value_list::tail_of(value.machine)};
  if (!value.is_decimal()) {
    const auto known = std::ranges::find(spellings_, value.spelling);
    wanted.detail = first_spelling + static_cast<std::uint32_t>(known - spellings_.begin());
    if (known == spellings_.end()) {
      spellings_.push_back(value.spelling);
    }
  }
  bool needs_ranks = !ranks_.empty() || (wanted.nearest == 0 && wanted.detail != 0);
  for (std::size_t i = 0; i < nearest_.size() && !needs_ranks; ++i) {
    needs_ranks = nearest_[i] == wanted.nearest && at(i) != wanted;
  }
  return needs_ranks ? rank_with(wanted) : wanted.nearest;
}

bool exact_values::may_share_a_double() const {
  // Zero always counts as present, for the sake of sparse matrices.
  return !details_.empty() && (has_underflow_ || may_collide(nearest_, details_));
}

void exact_values::sort_exactly(std::vector<identity>& values) const {
  if (values.size() < 2) {
    return;
  }
  std::vector<std::pair<number, identity>> exact;
  exact.reserve(values.size());
  for (const identity value : values) {
    exact.emplace_back(value.detail < first_spelling
                           ? with_tail(value.nearest, value.detail)
                           : number{{.nearest = value.nearest}, text(value)},
                       value);
  }
  std::ranges::sort(exact, [](const auto& a, const auto& b) { return a.first < b.first; });
  std::ranges::transform(exact, values.begin(), [](const auto& pair) { return pair.second; });
}

/// Ranks the numbers together with zero and `extra`, and returns the rank of `extra`.
double exact_values::rank_with(identity extra) {
  struct item {
    identity value;
    std::size_t index;
  };
  const std::size_t count = nearest_.size();
  large_vector<item> items;
  items.reserve(count + 2);
  for (std::size_t i = 0; i < count; ++i) {
    items.push_back({at(i), i});
  }
  items.push_back({extra, count});
  items.push_back({{0.0, 0}, count + 1});
  std::ranges::sort(items, [](const item& a, const item& b) {
    return std::tie(a.value.nearest, a.value.detail) < std::tie(b.value.nearest, b.value.detail);
  });

  // Only the different numbers that share one double need an exact comparison.
  ranks_.resize(count + 2);
  double rank = 0;
  std::vector<identity> different;
  for (auto first = items.begin(); first != items.end();) {
    different.clear();
    auto last = first;
    for (; last != items.end() && last->value.nearest == first->value.nearest; ++last) {
      if (different.empty() || different.back() != last->value) {
        different.push_back(last->value);
      }
    }
    sort_exactly(different);
    for (const identity value : different) {
      const auto detail_of = [](const item& each) { return each.value.detail; };
      for (auto each = std::ranges::lower_bound(first, last, value.detail, {}, detail_of);
           each != last && each->value == value; ++each) {
        ranks_[each->index] = rank;
      }
      ++rank;
    }
    first = last;
  }

  const double rank_of_zero = ranks_.back();
  for (double& each : ranks_) {
    each -= rank_of_zero;
  }
  const double rank_of_extra = ranks_[count];
  ranks_.resize(count);
  return rank_of_extra;
}

void exact_values::rearrange(std::span<const std::size_t> sources) {
  const auto gather = [sources]<class T>(large_vector<T>& values) {
    if (values.empty()) return;
    large_vector<T> result;
    result.reserve(sources.size());
    for (const std::size_t source : sources) result.push_back(values[source]);
    values = std::move(result);
  };
  gather(nearest_);
  gather(details_);
  gather(ranks_);
}

}  // namespace saddlepoint::readers
