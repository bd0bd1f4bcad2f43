// Whatever parse_npy accepts must lie inside the input.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "readers/formats/arrays/npy_header.hpp"
#include "readers/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint::readers;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    const npy_array array = parse_npy(bytes);
    const __uint128_t entries = static_cast<__uint128_t>(array.rows) * array.columns;
    const auto offset = static_cast<std::size_t>(array.entries.data() - bytes.data());
    if (entries > size || entries * array.type.size != array.entries.size() ||
        offset + array.entries.size() + array.trailing_bytes != size) {
      std::abort();
    }
  } catch (const input_error&) {
    return 0;
  }
  return 0;
}
