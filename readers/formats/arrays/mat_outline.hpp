// The variables of a MATLAB file of versions 4 to 7, from their first bytes alone. matio's own list
// trusts their sizes, recurses into cells without a limit, and fails on objects.
#pragma once

#include <string_view>
#include <vector>

#include "readers/formats/arrays/mat_variable.hpp"

namespace saddlepoint::readers {

[[nodiscard]] bool looks_like_mat(std::string_view bytes);

/// Version 7.3.
[[nodiscard]] bool is_mat_in_hdf5(std::string_view bytes);

/// Throws input_error if the file is cut short.
[[nodiscard]] std::vector<mat_variable> mat_outline(std::string_view bytes);

}  // namespace saddlepoint::readers
