#pragma once

#include <gmpxx.h>

#include <string>

namespace saddlepoint::test {

/// The value of [-]digits[.digits][e[±]digits] or of p/q, with no help from the readers.
inline mpq_class rational(std::string text) {
  if (text.find('/') != std::string::npos) {
    mpq_class value(text, 10);
    value.canonicalize();
    return value;
  }
  long exponent = 0;
  if (const auto e = text.find_first_of("eE"); e != std::string::npos) {
    exponent = std::stol(text.substr(e + 1));
    text.resize(e);
  }
  if (const auto point = text.find('.'); point != std::string::npos) {
    exponent -= static_cast<long>(text.size() - point - 1);
    text.erase(point, 1);
  }
  const std::string zeros(static_cast<std::size_t>(std::abs(exponent)), '0');
  return rational(exponent < 0 ? text + "/1" + zeros : text + zeros + "/1");
}

template <class T>
int order(const T& a, const T& b) {
  return static_cast<int>(a > b) - static_cast<int>(a < b);
}

/// -1, 0 or 1 as `a` is below, equal to or above `b`. Either may be "inf" or "-inf".
inline int exact_order(const std::string& a, const std::string& b) {
  const auto infinity = [](const std::string& text) {
    return static_cast<int>(text == "inf") - static_cast<int>(text == "-inf");
  };
  return infinity(a) != 0 || infinity(b) != 0 ? order(infinity(a), infinity(b))
                                              : order(rational(a), rational(b));
}

}  // namespace saddlepoint::test
