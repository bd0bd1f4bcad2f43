#include "readers/numbers/placing.hpp"

#include <cmath>
#include <limits>
#include <numeric>
#include <string>

#include "readers/numbers/notation.hpp"

namespace saddlepoint::readers {
namespace {

core::key_position place_among_floats(const number& value) {
  const double nearest = value.machine.nearest;
  const bool overflowed = std::isinf(nearest) && !value.is_infinite();
  return {core::to_key(nearest), overflowed ? (nearest < 0 ? 1 : -1) : 0};
}

core::key_position place_among_integers(const number& value, core::scale kind) {
  const auto integer = [kind](core::key at) {
    return parse_argument(
        core::with_machine_number({at, kind}, [](auto x) { return std::to_string(x); }));
  };
  // Bisects for the first key that is not below the value, or else the last.
  core::key low = std::numeric_limits<core::key>::min();
  core::key high = std::numeric_limits<core::key>::max();
  while (low < high) {
    const core::key middle = std::midpoint(low, high);
    if (integer(middle) < value) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  const number nearby = integer(low);
  if (nearby == value) return {low};
  return {low, value < nearby ? -1 : 1};
}

}  // namespace

core::key_position place_in_scale(std::string_view text, core::scale machine_scale) {
  const number value = parse_argument(text);
  return machine_scale == core::scale::real ? place_among_floats(value)
                                            : place_among_integers(value, machine_scale);
}

}  // namespace saddlepoint::readers
