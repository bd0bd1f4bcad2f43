#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace saddlepoint::readers {

/// Another way to read an input. The user hears of it only once it has been tried: see hints.hpp.
struct remedy {
  std::vector<std::string> flags;  ///< As arguments of the program.
  std::string effect;              ///< Such as "reads this line as labels".
};
using remedies = std::vector<remedy>;

/// Input that cannot be read, or that can be read in two ways. The message names the cause and the
/// place. It leaves out the name of the file, and may quote the user's text, which is not yet
/// escaped for a terminal.
class input_error : public std::runtime_error {
 public:
  explicit input_error(const std::string& cause, remedies candidates = {})
      : std::runtime_error(cause), candidates_(std::make_shared<remedies>(std::move(candidates))) {}

  [[nodiscard]] const remedies& candidates() const { return *candidates_; }

 private:
  std::shared_ptr<const remedies> candidates_;  // so that copying cannot throw
};

/// What was understood, skipped or assumed, as a lower-case phrase. The user must see it.
struct note {
  std::string text;
  remedies candidates = {};
};

}  // namespace saddlepoint::readers
