#include "core/text/wording.hpp"

#include <algorithm>

namespace saddlepoint::core {

std::string rounded(double value, int digits) {
  std::array<char, 40> text{};
  char* const end = text.data() + text.size();
  return {text.data(),
          std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr};
}

std::string grouped(std::uint64_t count) { return grouped_product(count, 1); }

std::string grouped_product(std::uint64_t x, std::uint64_t y) {
  std::string text;
  for (__uint128_t rest = static_cast<__uint128_t>(x) * y; rest > 0 || text.empty(); rest /= 10) {
    if (text.size() % 4 == 3) text += ',';
    text += static_cast<char>('0' + rest % 10);
  }
  std::ranges::reverse(text);
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return joined({grouped(count), " ", noun, count == 1 ? "" : "s"});
}

std::string joined(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

}  // namespace saddlepoint::core
