// Formats that are recognised only to tell the user how to convert them.
#pragma once

#include <string_view>

namespace saddlepoint::readers {

/// Throws input_error for an old workbook, an archive, markup or other binary data. `skeleton` is
/// the ASCII characters of `sample`, trimmed and in lower case.
void refuse_foreign_formats(std::string_view sample, std::string_view skeleton, bool has_encoding);

}  // namespace saddlepoint::readers
