#pragma once

#include <gmpxx.h>

#include <string>

namespace saddlepoint::readers {

/// The finite number with this canonical spelling.
[[nodiscard]] mpq_class to_rational(const std::string& spelling);

}  // namespace saddlepoint::readers
