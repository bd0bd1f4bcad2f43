// What a source costs under some settings.
#pragma once

#include "core/settings.hpp"
#include "core/source.hpp"
#include "saddlepoint/detail/reading/costs.hpp"

namespace saddlepoint::core {

inline bool must_remember(const source& entries, const settings& asked) {
  return asked.max_queries || entries.about().is_evaluated_once;
}

/// If `watched`, the question needs to see each entry, so a scan cannot use vectors.
inline costs price_of(const source& entries, const settings& asked, bool watched) {
  costs price = entries.about().price;
  if (must_remember(entries, asked)) {
    price = detail::costs_of_remembered(entries.rows(), entries.cols());
    price.round_trip = entries.about().price.round_trip;
  } else if (watched) {
    price.full_pass += detail::entry_count(entries.rows(), entries.cols()) * cost_of::strided_entry;
  }
  if (asked.frugal) price.round_trip = cost_of::dear_call;
  return price;
}

}  // namespace saddlepoint::core
