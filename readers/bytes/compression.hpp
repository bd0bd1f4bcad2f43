// gzip, xz and their kin, round a file of any format.
#pragma once

#include <string_view>

#include "readers/bytes/byte_source.hpp"
#include "readers/read_options.hpp"

namespace saddlepoint::readers {

/// Its name, or nothing if the bytes are not compressed.
[[nodiscard]] std::string_view compression_of(std::string_view bytes);

/// For compressed bytes. Throws input_error if they are damaged or unpack past the limit.
[[nodiscard]] file decompressed(std::string_view bytes, const read_options& options);

/// As much of the start of a zlib stream as fits, and how much that is.
[[nodiscard]] std::size_t inflate_start(std::string_view stream, std::span<char> space);

}  // namespace saddlepoint::readers
