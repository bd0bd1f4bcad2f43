// The library matio, which a build may lack. Everything here throws input_error.
#pragma once

#include <cstddef>

#include "readers/bytes/shared_library.hpp"
#include "readers/formats/arrays/mat_variable.hpp"

namespace saddlepoint::readers {

[[nodiscard]] const shared_library& loaded_matio();

/// A real matrix that is not empty, from a file of versions 4 to 7 where `index` others precede it.
[[nodiscard]] mat_entries read_with_matio(const char* path, std::size_t index,
                                          const mat_variable& wanted);

}  // namespace saddlepoint::readers
