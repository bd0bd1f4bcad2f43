#include <cstdint>

#include "native_definitions.hpp"

namespace saddlepoint::python {

template struct native<std::int8_t>;
template struct native<std::int16_t>;
template struct native<std::int32_t>;
template struct native<std::int64_t>;

}  // namespace saddlepoint::python
