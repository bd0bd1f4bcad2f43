#include "sources/machine_numbers.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "readers/input.hpp"
#include "readers/number.hpp"

namespace saddlepoint::cli {

key_position place_among_floats(std::string_view text) {
  const number value = from_spelling(canonical_number(text));
  const double nearest = value.machine.nearest;
  if (std::isinf(nearest) && !value.is_infinite()) return {to_key(nearest), nearest < 0 ? 1 : -1};
  return {to_key(nearest)};
}

key_position place_among_integers(std::string_view text, std::string (*spell)(key)) {
  const number value = from_spelling(canonical_number(text));
  const auto integer = [spell](key at) { return from_spelling(canonical_number(spell(at))); };
  // Bisects for the first key that is not below the value, or else the last.
  key low = std::numeric_limits<key>::min();
  key high = std::numeric_limits<key>::max();
  while (low < high) {
    const key middle = std::midpoint(low, high);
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

}  // namespace saddlepoint::cli
