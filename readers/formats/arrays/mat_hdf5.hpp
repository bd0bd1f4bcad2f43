// MATLAB files of version 7.3, through the HDF5 that matio has loaded. matio itself would follow
// every cell and struct in the file, however deep or circular.
#pragma once

#include <vector>

#include "readers/formats/arrays/mat_variable.hpp"

namespace saddlepoint::readers {

// These throw input_error.

[[nodiscard]] std::vector<mat_variable> hdf5_outline(const char* path);

/// A real matrix of that list that is not empty.
[[nodiscard]] mat_entries read_from_hdf5(const char* path, const mat_variable& wanted);

}  // namespace saddlepoint::readers
