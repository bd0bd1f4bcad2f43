// All saddlepoints, given the value that they would have.
//
// They are the rows with no entry above the value, times the columns with none below it. An entry
// above it rules out its row and one below it its column, so only ties cost extra.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "saddlepoint/detail/engine/frontier.hpp"
#include "saddlepoint/detail/engine/line_walk.hpp"
#include "saddlepoint/detail/engine/pairing.hpp"
#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

template <class View, class Compare>
class tie_search {
  using value_type = value_t<View>;
  using answer = saddlepoints<value_type>;

 public:
  tie_search(frontier<View, Compare>& known, value_type value)
      : known_(known), value_(std::move(value)), rows_(known), columns_(known) {
    rows_.lines.select(known.live(row_axis{}), unrefuted(row_axis{}));
    columns_.lines.select(known.live(column_axis{}), unrefuted(column_axis{}));
  }

  // For a matrix known to have no strict saddlepoint. Nothing if it gives way to a scan.
  std::optional<answer> run() {
    const std::uint64_t start = known_.reads();
    read_against_each_other();
    while (possible() && !(rows_.finished() && columns_.finished())) {
      const double reads_left = rows_.reads_left() + columns_.reads_left();
      if (known_.plan.gives_way(known_.reads() - start, reads_left)) return std::nullopt;
      if (!rows_.finished()) rows_.advance();
      drop_refuted();
      if (possible() && !columns_.finished()) columns_.advance();
      drop_refuted();
    }
    if (!possible()) return answer{};
    return answer{listed(rows_.lines), listed(columns_.lines), value_};
  }

 private:
  auto unrefuted(auto axis) { return known_.bounds(axis).no_worse_than(value_); }

  bool possible() const { return !rows_.lines.empty() && !columns_.lines.empty(); }

  void drop_refuted() {
    rows_.lines.keep(unrefuted(row_axis{}));
    columns_.lines.keep(unrefuted(column_axis{}));
  }

  // Where two lines that qualify meet, a read refutes one of them or finds a tie.
  void read_against_each_other() {
    const line_list& rows = rows_.lines;
    const line_list& columns = columns_.lines;
    int idle = 0;
    for (std::size_t round = 1; possible() && idle < tuning::idle_rounds; ++round) {
      const std::size_t before = rows.size() + columns.size();
      const std::size_t shift = round * tuning::golden_step;
      known_.read(std::max(rows.size(), columns.size()),
                  pairing(rows.items(), true, columns.items(), shift % columns.size()));
      drop_refuted();
      if (survival(rows.size() + columns.size(), before) > tuning::idle_survival) ++idle;
    }
  }

  static std::vector<std::size_t> listed(const line_list& lines) {
    return {lines.data(), lines.data() + lines.size()};
  }

  frontier<View, Compare>& known_;
  value_type value_;
  line_walk<row_axis, View, Compare> rows_;
  line_walk<column_axis, View, Compare> columns_;
};

}  // namespace saddlepoint::detail
