// All saddlepoints, given the value that they would have.
//
// They are the rows with no entry above the value, times the columns with none below it. An entry
// above it rules out its row and one below it its column, so only ties cost extra.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "saddlepoint/algorithms/scan.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
class tie_search {
  using value_type = value_t<M>;

 public:
  tie_search(frontier<M, Compare>& known, value_type value)
      : known_(known), value_(std::move(value)), rows_(known), columns_(known) {
    rows_.lines.select(known.live(row_axis{}), unrefuted(row_axis{}));
    columns_.lines.select(known.live(column_axis{}), unrefuted(column_axis{}));
  }

  // For a matrix known to have no strict saddlepoint.
  saddlepoints<value_type> run() {
    const std::uint64_t start = known_.a.counter().queries();
    play_candidates_off();
    while (possible() && !(rows_.finished() && columns_.finished())) {
      if (scan_is_cheaper(known_, known_.a.counter().queries() - start,
                          rows_.reads_left() + columns_.reads_left())) {
        return scan<M, Compare>(known_.a, known_.less).all();
      }
      if (!rows_.finished()) rows_.advance();
      drop_refuted();
      if (possible() && !columns_.finished()) columns_.advance();
      drop_refuted();
    }
    if (!possible()) return {};
    return {listed(rows_.lines), listed(columns_.lines), value_};
  }

 private:
  auto unrefuted(auto axis) { return known_.bounds(axis).no_worse_than(value_); }

  bool possible() const { return !rows_.lines.empty() && !columns_.lines.empty(); }

  void drop_refuted() {
    rows_.lines.keep_from(0, unrefuted(row_axis{}));
    columns_.lines.keep_from(0, unrefuted(column_axis{}));
  }

  // Where two candidates meet, a read refutes one of them or finds a tie. Stops when two rounds
  // found mostly ties; two, because the first may repeat the reads that made them candidates.
  void play_candidates_off() {
    const line_list& rows = rows_.lines;
    const line_list& columns = columns_.lines;
    int idle = 0;
    for (std::size_t round = 1; possible() && idle < 2; ++round) {
      const std::size_t before = rows.size() + columns.size();
      const std::size_t shift = round * 0x9e3779b1;
      known_.read(std::max(rows.size(), columns.size()),
                  pairing<row_axis>(rows.data(), rows.size(), columns.data(), columns.size(),
                                    shift % columns.size()));
      drop_refuted();
      if (8 * (rows.size() + columns.size()) > 7 * before) ++idle;
    }
  }

  static std::vector<std::size_t> listed(const line_list& lines) {
    return {lines.data(), lines.data() + lines.size()};
  }

  frontier<M, Compare>& known_;
  value_type value_;
  line_walk<row_axis, M, Compare> rows_;
  line_walk<column_axis, M, Compare> columns_;
};

}  // namespace saddlepoint::detail
