#include "core/source.hpp"

#include "core/text/wording.hpp"

namespace saddlepoint::core {

scaled_key source::at(cell place) {
  scaled_key value{};
  const key_space out{&value.key, &value.scale};
  return out.at(0, read({&place, 1}, out));
}

double source::number(cell place, scaled_key value) {
  if (!about_.keys_are_ranks) return nearest(value);
  double result = 0;
  read_numbers({&place, 1}, &result);
  return result;
}

void source::read_numbers(std::span<const cell> cells, double* out) {
  if (cells.empty()) return;
  std::vector<key> keys(cells.size());
  std::vector<scale> scales(cells.size());
  const key_space space{keys.data(), scales.data()};
  const scale shared = read(cells, space);
  for (std::size_t k = 0; k < cells.size(); ++k) out[k] = nearest(space.at(k, shared));
}

void source::read_half_differences(std::span<const cell> cells, cell origin, double* out) {
  const scaled_key from = at(origin);
  for (const cell each : cells) *out++ = half_difference(at(each), from);
}

std::string source::text(cell at) { return spelling(this->at(at)); }

double source::nearest(scaled_key value) const {
  if (!is_machine_scale(value.scale)) return static_cast<double>(to_extended(value));
  return with_machine_number(value, [](auto x) { return static_cast<double>(x); });
}

double source::half_difference(scaled_key value, scaled_key origin) const {
  const auto widened = [](scaled_key x) {
    if (!is_machine_scale(x.scale)) return to_extended(x);
    return with_machine_number(x, [](auto number) { return static_cast<long double>(number); });
  };
  return static_cast<double>(widened(value) / 2 - widened(origin) / 2);
}

std::string source::spelling(scaled_key value) const {
  if (!is_machine_scale(value.scale)) return shortest(to_extended(value));
  return with_machine_number(value, [](auto x) { return shortest(x); });
}

}  // namespace saddlepoint::core
