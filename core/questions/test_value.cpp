#include "core/questions/test_value.hpp"

#include "core/reading/reader.hpp"

namespace saddlepoint::core {
namespace {

struct position_order {
  std::uint64_t* comparisons;

  static key_position place(key x) { return {x}; }
  static key_position place(key_position x) { return x; }

  bool operator()(auto x, auto y) const {
    if (comparisons != nullptr) ++*comparisons;
    return place(x) < place(y);
  }
};

verdict mirrored(verdict outcome) {
  if (outcome == verdict::greater) return verdict::smaller;
  return outcome == verdict::smaller ? verdict::greater : outcome;
}

}  // namespace

value_trace<scaled_key> test_value(source& entries, key_position value, bool traced,
                                   const settings& asked) {
  const key_position turned = asked.maximise ? key_position{~value.nearby, -value.offset} : value;
  inquiry work(entries, asked);
  const reader<key> a(work);
  const auto [outcome, found] = detail::checked_test(a, turned, position_order{asked.comparisons});

  value_trace<scaled_key> result;
  result.outcome = asked.maximise ? mirrored(outcome) : outcome;
  if (found) result.saddlepoint = {found->row, found->column, a.original(found->value)};
  if (traced) {
    settings uncounted;
    uncounted.maximise = asked.maximise;
    inquiry again(entries, uncounted);
    detail::trace_paths(reader<key>(again), turned, position_order{nullptr}, result);
  }
  return result;
}

}  // namespace saddlepoint::core
