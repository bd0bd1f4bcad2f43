#pragma once

#include "readers/input_error.hpp"
#include "readers/read_options.hpp"
#include "readers/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace saddlepoint::readers {

/// Where a cell was in the user's input.
struct origin {
  std::size_t line;                   ///< From 1.
  std::optional<std::size_t> column;  ///< From 0, in a sheet.
};

/// UTF-8 text being read, with what every parser needs beside it: the options, and ways to refuse,
/// to leave a note and to report progress. Parsers keep pointers into the text and never count
/// lines; a line number is worked out only when a message needs one.
class document {
 public:
  /// The cells of a cell_grid come with `locate`, as they are not the user's own text.
  document(std::string_view text, const read_options& options,
           std::function<origin(const char*)> locate = {})
      : whole_(text), text_(text), options_(&options), locate_(std::move(locate)) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  /// Lines keep their numbers.
  void narrow_to(std::string_view part) { text_ = part; }
  /// Without the lines that --skip names, which count from the top of the input.
  [[nodiscard]] std::string_view text_after_skip() const {
    const char* const first = start_of(without_first_lines(whole_, options_->skip_lines));
    return between(std::clamp(first, start_of(text_), end_of(text_)), end_of(text_));
  }
  [[nodiscard]] const read_options& options() const { return *options_; }
  [[nodiscard]] bool is_grid() const { return locate_ != nullptr; }

  [[nodiscard]] std::size_t line(const char* position) const;
  /// "line 3", or in a sheet "cell B3".
  [[nodiscard]] std::string place(const char* position) const;

  template <class... Arguments>
  [[noreturn]] void fail(const char* position, fmt::format_string<Arguments...> message,
                         Arguments&&... arguments) const {
    ask(position, fmt::format(message, std::forward<Arguments>(arguments)...), {});
  }
  /// Refuses, and proposes other readings.
  [[noreturn]] void ask(const char* position, std::string_view cause, remedies candidates) const;

  template <class... Arguments>
  void note(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    notes_.push_back({fmt::format(message, std::forward<Arguments>(arguments)...)});
  }
  /// Notes a guess, and proposes the other reading.
  void offer(std::string guess, remedy other) {
    notes_.push_back({std::move(guess), {std::move(other)}});
  }
  [[nodiscard]] std::vector<readers::note>& notes() { return notes_; }

  void reached(const char* position) {
    constexpr std::size_t interval = std::size_t{4} << 20U;
    const auto offset = static_cast<std::size_t>(position - whole_.data());
    if (offset >= reported_ + interval && options_->progress) {
      reported_ = offset;
      options_->progress(static_cast<double>(offset) / static_cast<double>(whole_.size()));
    }
  }

  void require_memory(double bytes, std::string_view what) const {
    readers::require_memory(bytes, what, options_->memory_limit);
  }

 private:
  std::string_view whole_;
  std::string_view text_;
  const read_options* options_;
  std::function<origin(const char*)> locate_;
  std::vector<readers::note> notes_;
  std::size_t reported_ = 0;
};

/// The lines of ascending positions, in linear time altogether.
class line_counter {
 public:
  explicit line_counter(const document& input)
      : position_(start_of(input.text())), line_(input.line(position_)) {}

  std::size_t at(const char* position) {
    line_ += line_number(between(position_, position), position) - 1;
    position_ = position;
    return line_;
  }

 private:
  const char* position_;
  std::size_t line_;
};

}  // namespace saddlepoint::readers
