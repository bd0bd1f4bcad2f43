#include "readers/formats/arrays/octave_outline.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "readers/formats/arrays/mat_variable.hpp"

namespace saddlepoint::readers {
namespace {

/// The value, if the text starts with a line "# key: value".
std::optional<std::string_view> octave_field(std::string_view text, std::string_view key) {
  if (!take_prefix(text, "# ") && !take_prefix(text, "% ")) return std::nullopt;
  if (!take_prefix(text, key) || !take_prefix(text, ":")) return std::nullopt;
  return trimmed(first_line(text));
}

bool starts_octave_variable(std::string_view text) {
  return octave_field(text, "name") && octave_field(after_first_line(text), "type");
}

class octave_scanner {
 public:
  explicit octave_scanner(const document& input) : input_(&input), rest_(input.text()) {
    pass_to_next_variable();
  }

  [[nodiscard]] bool at_end() const { return rest_.empty(); }

  /// The members of a variable follow it in the same form, so a count of them replaces recursion.
  octave_variable take_whole() {
    octave_variable whole = take_one();
    const bool is_wrapper = whole.type == "lazy_index";
    members_ += is_wrapper ? 1 : 0;
    while (!at_end() && (members_ > 0 || octave_field(rest_, "name") == cell_element)) {
      members_ -= octave_field(rest_, "name") == cell_element ? 0 : 1;
      octave_variable member = take_one();
      members_ += member.type == "lazy_index" ? 1 : 0;
      member.name = whole.name;
      if (is_wrapper) whole = std::move(member);
    }
    return whole;
  }

 private:
  static constexpr std::string_view cell_element = "<cell-element>";
  static constexpr std::size_t greatest_count = std::size_t{1} << 40U;

  std::optional<std::string_view> take(std::string_view key) {
    const auto value = octave_field(rest_, key);
    if (value) rest_ = after_first_line(rest_);
    return value;
  }

  std::size_t count_in(std::string_view text) const {
    const auto count = whole_number(text);
    if (!count || *count > greatest_count) {
      input_->fail(start_of(text), "expected a size, found {}", excerpt(text));
    }
    return *count;
  }

  std::optional<std::size_t> take_count(std::string_view key) {
    const auto text = take(key);
    return text ? std::optional(count_in(*text)) : std::nullopt;
  }

  void take_shape(octave_variable& found) {
    found.stored_count = take_count("nnz").value_or(0);
    if (const auto rows = take_count("rows")) {
      const auto columns = take_count("columns");
      if (!columns) input_->fail(start_of(rest_), "expected \"# columns:\"");
      found.shape = {*rows, *columns};
    } else if (const auto size = take_count("size")) {
      found.shape = {*size, *size};
      found.is_by_columns = take("orient") == "c";
    } else if (take("ndims")) {
      constexpr std::size_t longest = 1000;
      for (const auto extent : split(trimmed(first_line(rest_).substr(0, longest)), ' ')) {
        if (!extent.empty()) found.shape.push_back(count_in(extent));
      }
      rest_ = after_first_line(rest_);
      found.is_by_columns = true;
    }
  }

  /// A string is written as it is, and may look like anything else in the file.
  void pass_characters(const octave_variable& text) {
    double count = text.shape.empty() ? 0 : 1;
    for (const std::size_t extent : text.shape) {
      count = std::min(count * static_cast<double>(extent), static_cast<double>(greatest_count));
    }
    const auto pass = [&](std::size_t size) {
      rest_ = after_first_line(rest_.substr(std::min(size, rest_.size())));
    };
    if (count > 0) pass(static_cast<std::size_t>(count));
    take("elements");
    while (const auto length = take_count("length")) pass(*length);
  }

  void pass_to_next_variable() {
    while (!at_end() && !starts_octave_variable(rest_)) rest_ = after_first_line(rest_);
  }

  octave_variable take_one() {
    octave_variable found{*take("name")};
    found.type = *take("type");
    take_prefix(found.type, "global ");
    take_shape(found);
    if (found.type.ends_with("string")) pass_characters(found);
    const char* const first = start_of(rest_);
    while (!at_end() && !starts_octave_variable(rest_)) {
      if (const auto fields = take_count("length")) {
        members_ = std::min(members_ + *fields, greatest_count);
      } else {
        rest_ = after_first_line(rest_);
      }
    }
    found.entries = between(first, start_of(rest_));
    return found;
  }

  const document* input_;
  std::string_view rest_;
  std::size_t members_ = 0;  // that are still to come, the elements of cells apart
};

}  // namespace

bool looks_like_octave(std::string_view start) {
  for (; !start.empty(); start = after_first_line(start)) {
    if (starts_octave_variable(start)) {
      // A table may have such comments too, but no type of Octave's.
      const std::string_view type = *octave_field(after_first_line(start), "type");
      const std::string_view next = without_first_lines(start, 2);
      return std::ranges::any_of(
                 std::array{"nnz", "rows", "size", "ndims", "elements"},
                 [&](const char* key) { return octave_field(next, key).has_value(); }) ||
             std::ranges::any_of(
                 std::array{"scalar", "bool", "range", "function handle", "lazy_index", "class",
                            "inline function", "object", "oncleanup"},
                 [&](const char* word) { return type.ends_with(word); });
    }
    if (!contains("#%\r\n", start.front())) break;
  }
  return false;
}

std::vector<octave_variable> octave_outline(const document& input) {
  std::vector<octave_variable> found;
  for (octave_scanner next(input); !next.at_end();) {
    found.push_back(next.take_whole());
    require_few_variables(found.size());
  }
  return found;
}

}  // namespace saddlepoint::readers
