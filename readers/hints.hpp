// A hint must work. Readers only propose remedies; each is tried on the input before it is shown.
#pragma once

#include "readers/input_error.hpp"
#include "readers/read_options.hpp"

#include <cstddef>
#include <functional>
#include <string>

namespace saddlepoint::readers {

class hint_checker {
 public:
  /// Reads the input with other options and returns its shape, as "2 x 3". Throws input_error.
  using attempt = std::function<std::string(const read_options&)>;

  hint_checker(read_options given, std::size_t input_bytes, attempt read);

  /// The cause, and the remedies that work. One that meets a further doubt is joined with the
  /// remedies for that.
  [[nodiscard]] std::string message(const input_error& error);
  /// The same for a note. An input that has been read is read again only if it is small.
  [[nodiscard]] std::string message(const note& remark);

 private:
  void try_each(const remedies& candidates, const remedy& so_far, int depth);
  std::string with_hints(std::string text);

  read_options given_;
  std::size_t input_bytes_;
  attempt read_;
  std::size_t attempts_left_;
  remedies working_;
  std::string further_fault_;  // what stopped the first remedy that failed
};

}  // namespace saddlepoint::readers
