// What can be known of a MATLAB file before matio reads it, which trusts the sizes in it.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

[[nodiscard]] bool looks_like_mat(std::string_view bytes);

/// The bytes that each variable unpacks to, for versions 4 to 7; none for 7.3, which is HDF5.
/// Throws input_error if the file is cut short.
[[nodiscard]] std::vector<double> mat_variable_sizes(std::string_view bytes);

}  // namespace saddlepoint::readers
