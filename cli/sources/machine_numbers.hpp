// Between text and the keys of a matrix of machine numbers of type T.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <string>
#include <string_view>

#include "sources/key.hpp"

namespace saddlepoint::cli {

/// A float of any width is printed as the shortest decimal that reads back as the same double.
template <class T>
std::string key_text(key value) {
  return fmt::format("{}", from_key<T>(value));
}

key_position place_among_floats(std::string_view text);
key_position place_among_integers(std::string_view text, std::string (*spell)(key));

/// Among integers the place is exact. Among floats it is that of the nearest double, so that a
/// printed value finds its entry. Throws input_error.
template <class T>
key_position place_among(std::string_view number) {
  return std::floating_point<T> ? place_among_floats(number)
                                : place_among_integers(number, key_text<T>);
}

}  // namespace saddlepoint::cli
