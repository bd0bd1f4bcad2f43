#include "search/search.hpp"

#include <fmt/format.h>

#include <chrono>
#include <utility>

#include "readers/memory_limit.hpp"
#include "saddlepoint/detail/engine/row_probe.hpp"
#include "saddlepoint/find.hpp"
#include "search/routes.hpp"

namespace saddlepoint::cli {
namespace {

// Up to this size, exact bounds take no noticeable time even if they need every entry.
constexpr double most_entries_for_unasked_bounds = 1 << 20;

// Above what any search holds for each row and column, its batches and its answer included.
double bytes_per_line(const request& asked) {
  if (asked.action == command::test && !asked.plot) return 0;
  return asked.method == algorithm::automatic || asked.method == algorithm::scan ? 64 : 256;
}

void require_memory_for(const description& about, const request& asked) {
  if (about.is_empty()) return;
  const double lines =
      static_cast<double>(about.rows.size) + static_cast<double>(about.columns.size);
  require_memory(lines * bytes_per_line(asked),
                 fmt::format("searching a {} x {} matrix", about.rows.size, about.columns.size));
}

template <class T>
std::optional<guarantees> as_guarantees(const std::optional<bounds<T>>& both) {
  if (!both) return std::nullopt;
  return guarantees{{to_key(both->minimax), both->row}, {to_key(both->maximin), both->column}};
}

verdict mirrored(verdict outcome) {
  if (outcome == verdict::greater) return verdict::smaller;
  return outcome == verdict::smaller ? verdict::greater : outcome;
}

// One command's calls to the library, and what they cost.
class searcher {
 public:
  searcher(const source& entries, const request& asked, goal row_player,
           const progress_callback& progress)
      : entries_(entries),
        asked_(asked),
        result_{.row_player = row_player},
        keys_(entries, asked.plot ? &result_.reads : nullptr),
        plan_{.strict_only = asked.strict,
              .method = asked.method,
              .order = {row_player == goal::max, asked.stats ? &result_.cost.comparisons : nullptr},
              .settings = {.stats = &result_.cost.reads,
                           .progress = progress,
                           .threads = asked.stats ? 1U : 0U,  // The counter is not atomic.
                           .depth = asked.depth}} {
    require_memory_for(entries.about(), asked);
  }
  searcher(const searcher&) = delete;
  searcher& operator=(const searcher&) = delete;
  ~searcher() = default;

  void find() {
    if (asked_.method == algorithm::automatic && entries_.favours_whole_lines()) {
      if (probe_lines()) return;
    }
    const statistics probed = result_.cost.reads;
    find_by_route();
    result_.cost.reads.queries += probed.queries;
    result_.cost.reads.rounds += probed.rounds;
  }

  void pseudo() { result_.found = find_pseudo_key(keys_, plan_); }

  void bounds() {
    const std::optional<sparse_memory> sparse = sparse_route();
    result_.bounds = sparse ? as_guarantees(find_bounds(*sparse, plan_.order, plan_.settings))
                            : as_guarantees(find_key_bounds(keys_, plan_));
  }

  void test(key_position value) {
    const value_test<key> tested = test_value(keys_, value, plan_.order, plan_.settings);
    result_.found = as_keys(tested.saddlepoint);
    result_.outcome = plan_.order.reversed ? mirrored(tested.outcome) : tested.outcome;
    if (asked_.plot) {
      // Tracing walks the paths again, which is no part of the cost.
      auto trace =
          trace_value(key_matrix(entries_, nullptr), value, key_order{plan_.order.reversed});
      result_.horizontal_path = std::move(trace.horizontal);
      result_.vertical_path = std::move(trace.vertical);
    }
  }

  void check(const certificate& proof) {
    result_.checked = saddlepoint::check(keys_, proof, plan_.order, plan_.settings);
  }

  findings finish() {
    result_.cost.seconds = std::chrono::duration<double>(clock::now() - start_).count();
    return std::move(result_);
  }

 private:
  using clock = std::chrono::steady_clock;

  // Returns whether that settled the matter.
  bool probe_lines() {
    if (entries_.about().column_major) {
      const key_order opposite{!plan_.order.reversed, plan_.order.comparisons};
      result_.found = as_keys(detail::probe_rows(transposed(keys_), opposite, plan_.settings));
      std::swap(result_.found.rows, result_.found.columns);
    } else {
      result_.found = as_keys(detail::probe_rows(keys_, plan_.order, plan_.settings));
    }
    if (!result_.found) return false;
    const cell at{result_.found.rows.front(), result_.found.columns.front()};
    result_.proof = certificate{keys_.rows(), keys_.cols(), claim::strict_saddlepoint, at};
    return true;
  }

  void find_by_route() {
    const std::optional<sparse_memory> sparse = sparse_route();
    if (asked_.certificate) {
      auto [answer, proof] = sparse ? certify_sparse(*sparse, plan_) : certify_keys(keys_, plan_);
      result_.found = std::move(answer);
      result_.proof = std::move(proof);
    } else if (sparse) {
      result_.found = find_sparse(*sparse, plan_);
    } else if (const std::optional<dense_memory> dense = dense_route()) {
      result_.found = find_dense(*dense, plan_);
    } else {
      result_.found = find_keys(keys_, plan_);
    }
  }

  std::optional<sparse_memory> sparse_route() {
    if (asked_.method != algorithm::automatic) return std::nullopt;
    const std::optional<sparse_memory> sparse = entries_.sparse();
    if (sparse) result_.reads.note_full_pass();
    return sparse;
  }

  // Searching memory in place leaves no trace of single reads or comparisons.
  std::optional<dense_memory> dense_route() const {
    if (asked_.method != algorithm::automatic || asked_.stats || asked_.plot) return std::nullopt;
    return entries_.dense();
  }

  const source& entries_;
  const request& asked_;
  findings result_;
  key_matrix keys_;
  search_plan plan_;
  clock::time_point start_ = clock::now();
};

}  // namespace

findings search(source& entries, const request& asked, const progress_callback& progress) {
  const description& about = entries.about();
  const goal row_player = asked.row_player.value_or(about.rows_maximise ? goal::max : goal::min);
  const key_position value =
      asked.action == command::test ? entries.place(asked.value) : key_position{};

  searcher work(entries, asked, row_player, progress);
  if (asked.action == command::find) work.find();
  if (asked.action == command::pseudo) work.pseudo();
  if (asked.action == command::bounds) work.bounds();
  if (asked.action == command::test) work.test(value);
  findings result = work.finish();

  const bool bounds_are_cheap =
      about.in_memory || about.entries() <= most_entries_for_unasked_bounds;
  if (asked.action == command::find && !result.found && bounds_are_cheap) {
    result.bounds =
        search(entries, {.action = command::bounds, .row_player = row_player}, progress).bounds;
  }
  return result;
}

findings verify(const source& entries, const request& asked, const certificate& proof,
                goal row_player, const progress_callback& progress) {
  searcher work(entries, asked, row_player, progress);
  work.check(proof);
  findings result = work.finish();
  result.proof = proof;
  return result;
}

}  // namespace saddlepoint::cli
