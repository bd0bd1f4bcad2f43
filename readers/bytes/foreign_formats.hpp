// Formats that are recognised only to tell the user how to convert them.
#pragma once

#include <string_view>

namespace saddlepoint::readers {

/// Throws input_error for an old workbook, an archive, markup or other binary data. `sample` is the
/// start of `bytes`, and `skeleton` its ASCII characters, trimmed and in lower case.
void refuse_foreign_formats(std::string_view bytes, std::string_view sample,
                            std::string_view skeleton, bool has_encoding);

/// Throws input_error for the container that holds both .xls and an encrypted .xlsx.
void refuse_office_container(std::string_view bytes);

}  // namespace saddlepoint::readers
