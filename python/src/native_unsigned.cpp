#include <cstdint>

#include "native_definitions.hpp"

namespace saddlepoint::python {

template struct native<std::uint8_t>;
template struct native<std::uint16_t>;
template struct native<std::uint32_t>;
template struct native<std::uint64_t>;

}  // namespace saddlepoint::python
