#pragma once

#include <stdexcept>

namespace saddlepoint::readers {

/// Input that cannot be read, or that can be read in two ways. The message names the cause, the
/// place and, where there is one, the flag that settles it. It leaves out the name of the file, and
/// may quote the user's text, which is not yet escaped for a terminal.
class input_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace saddlepoint::readers
