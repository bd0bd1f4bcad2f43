#pragma once

#include "readers/input_error.hpp"
#include "readers/read_options.hpp"
#include "readers/text/text.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace saddlepoint::readers {

/// UTF-8 text being read, with what every parser needs beside it: the options, and ways to refuse,
/// to leave a note and to report progress. Parsers keep pointers into the text and never count
/// lines; a line number is worked out only when a message needs one.
class document {
 public:
  document(std::string_view text, const read_options& options) : text_(text), options_(&options) {}

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const read_options& options() const { return *options_; }
  [[nodiscard]] std::size_t line(const char* position) const {
    return line_number(text_, position);
  }

  template <class... Arguments>
  [[noreturn]] void fail(const char* position, fmt::format_string<Arguments...> message,
                         Arguments&&... arguments) const {
    throw input_error(fmt::format("line {}: {}", line(position),
                                  fmt::format(message, std::forward<Arguments>(arguments)...)));
  }

  template <class... Arguments>
  void note(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    notes_.push_back(fmt::format(message, std::forward<Arguments>(arguments)...));
  }
  [[nodiscard]] std::vector<std::string> take_notes() { return std::move(notes_); }

  void reached(const char* position) {
    constexpr std::size_t interval = std::size_t{4} << 20U;
    const auto offset = static_cast<std::size_t>(position - text_.data());
    if (offset >= reported_ + interval && options_->progress) {
      reported_ = offset;
      options_->progress(static_cast<double>(offset) / static_cast<double>(text_.size()));
    }
  }

  void require_memory(double bytes, std::string_view what) const {
    readers::require_memory(bytes, what, options_->memory_limit);
  }

 private:
  std::string_view text_;
  const read_options* options_;
  std::vector<std::string> notes_;
  std::size_t reported_ = 0;
};

}  // namespace saddlepoint::readers
