// Ends a search whose scattered reads of chunks have cost all that the planner allows.
#pragma once

#include <optional>
#include <span>

#include "saddlepoint/detail/reading/planner.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::core {

class chunk_budget {
 public:
  explicit chunk_budget(const detail::planner& plan) : plan_(plan) {}

  /// What `search` returns, which is optional; nothing if it went over the budget.
  template <class Search>
  auto within(Search search) {
    decltype(search()) found;
    is_kept_ = plan_.price().chunk > 0;
    try {
      found = search();
    } catch (const overdrawn&) {  // NOLINT(bugprone-empty-catch): it gives way to a scan
    }
    is_kept_ = false;
    return found;
  }

  /// Before each read. Rounds take lines in order, so counting the changes of chunk comes close to
  /// counting the chunks.
  void charge(std::span<const cell> cells) {
    if (!is_kept_) return;
    const detail::costs& price = plan_.price();
    std::optional<cell> previous;
    for (const cell at : cells) {
      const cell chunk{at.row / price.chunk_rows, at.column / price.chunk_columns};
      chunks_ += chunk == previous ? 0 : 1;
      previous = chunk;
    }
    entries_ += static_cast<double>(cells.size());
    if (plan_.is_over_budget(entries_, chunks_)) throw overdrawn{};
  }

 private:
  struct overdrawn {};

  const detail::planner& plan_;
  bool is_kept_ = false;
  double entries_ = 0;
  double chunks_ = 0;
};

}  // namespace saddlepoint::core
