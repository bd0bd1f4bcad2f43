// Whether the strict saddlepoint has a given value. It takes a source of one scale, and is given
// the "value" as text and its `key_position` as "nearby" and "offset".
#include <array>

#include "core/questions/parts.hpp"
#include "core/reading/reader.hpp"
#include "saddlepoint/algorithms/staircase.hpp"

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

// The two paths are walked again, which is no part of the cost.
void add_paths(record& answer, source& entries, key_position turned, bool maximise) {
  settings aside;
  aside.maximise = maximise;
  inquiry again(entries, aside);
  value_trace<scaled_key> paths;
  detail::trace_paths(reader<key>(again), turned, position_order{nullptr}, paths);
  answer.set("_horizontal", paths.horizontal);
  answer.set("_vertical", paths.vertical);
}

status ask_to_test(source& entries, const settings& asked, const record& given, record& answer) {
  const key nearby = given["nearby"].find<scaled_key>()->key;
  const auto offset = static_cast<int>(nearest(given["offset"]));
  const auto turned =
      asked.maximise ? key_position{~nearby, -offset} : key_position{nearby, offset};
  inquiry work(entries, asked);
  const reader<key> a(work);
  const auto [outcome, at] = detail::checked_test(a, turned, position_order{asked.comparisons});

  // The verdict is meant in the order of the numbers, whoever minimises.
  const std::array verdicts{"found", "none", asked.maximise ? "smaller" : "greater",
                            asked.maximise ? "greater" : "smaller"};
  answer.set("verdict", verdicts.at(static_cast<std::size_t>(outcome)));
  answer.set("found", at.has_value());
  answer.set("strict", at.has_value());
  answer.set("_tested", given["value"]);
  if (asked.log != nullptr) add_paths(answer, entries, turned, asked.maximise);
  saddlepoints<scaled_key> found;
  if (at) found = {{at->row}, {at->column}, a.original(at->value)};
  return add_cells(answer, found, entries, asked);
}

description describe_test(const record& answer, const naming& names) {
  const std::string& outcome = answer["verdict"].text();
  const std::string& tested = answer["_tested"].text();
  description told{
      .headline =
          is_of_empty_matrix(answer) ? empty_headline
          : outcome == "found"       ? "Found: strict saddlepoint at " + first_place(answer, names)
          : outcome == "greater"     ? "Greater: a strict saddlepoint, if any, is above " + tested
          : outcome == "smaller"     ? "Smaller: a strict saddlepoint, if any, is below " + tested
                                     : "None: there is no strict saddlepoint of any value",
      .marked = saddle_marks(answer["rows"].lines(), answer["columns"].lines(), answer["value"])};
  told.marked.horizontal_path = answer["_horizontal"].places();
  told.marked.vertical_path = answer["_vertical"].places();
  return told;
}

}  // namespace

const question questions::test_value{"test_value", aim::saddlepoint, ask_to_test, describe_test};

}  // namespace saddlepoint::core
