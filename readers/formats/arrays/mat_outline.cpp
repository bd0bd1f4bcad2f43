// The layouts are those of MathWorks' "MAT-File Format".
#include "readers/formats/arrays/mat_outline.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <optional>

#include "readers/bytes/compression.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

constexpr std::size_t mat5_header_size = 128;

/// The 32-bit word with this index. There are enough bytes.
std::uint32_t word_at(std::string_view bytes, std::size_t index, bool is_big_endian) {
  std::uint32_t word = 0;
  for (std::size_t k = 0; k < 4; ++k) {
    word = word << 8U | static_cast<unsigned char>(bytes[4 * index + (is_big_endian ? k : 3 - k)]);
  }
  return word;
}

/// The header of versions 5 to 7.3 ends in a version and a mark of the byte order.
std::string_view mat5_mark(std::string_view bytes) {
  if (bytes.size() < mat5_header_size) return {};
  const std::string_view mark = bytes.substr(mat5_header_size - 4, 4);
  using namespace std::string_view_literals;
  for (const auto known : {"\0\1IM"sv, "\1\0MI"sv, "\0\2IM"sv, "\2\0MI"sv}) {
    if (mark == known) return mark;
  }
  return {};
}

/// Version 4 has no signature. Each variable starts with its type in four decimal digits, its
/// shape, whether it is complex, and the length of its name.
std::optional<double> mat4_variable_size(std::string_view bytes) {
  constexpr std::size_t header_size = 20;
  constexpr std::array bytes_by_precision{8.0, 4.0, 4.0, 2.0, 2.0, 1.0};
  if (bytes.size() <= header_size) return std::nullopt;
  const bool is_big_endian = word_at(bytes, 0, true) / 1000 == 1;
  const auto word = [&](std::size_t index) { return word_at(bytes, index, is_big_endian); };
  const std::uint32_t type = word(0) - (is_big_endian ? 1000 : 0);
  const std::string_view name = bytes.substr(header_size, word(4));
  if (type / 10 >= bytes_by_precision.size() || type % 10 > 2 || word(3) > 1 || name.size() < 2 ||
      name.find('\0') != word(4) - 1) {
    return std::nullopt;
  }
  return static_cast<double>(header_size + name.size()) +
         bytes_by_precision[type / 10] * word(1) * word(2) * (1 + word(3));
}

[[noreturn]] void refuse_cut_mat(std::size_t variable) {
  throw input_error(fmt::format("damaged .mat file: variable {} is cut short", variable));
}

std::vector<double> mat4_sizes(std::string_view rest) {
  std::vector<double> sizes;
  while (!rest.empty()) {
    const std::optional<double> size = mat4_variable_size(rest);
    if (!size || *size > static_cast<double>(rest.size())) refuse_cut_mat(sizes.size() + 1);
    sizes.push_back(*size);
    rest.remove_prefix(static_cast<std::size_t>(*size));
  }
  return sizes;
}

std::vector<double> mat5_sizes(std::string_view rest, bool is_big_endian) {
  constexpr std::uint32_t compressed = 15;
  std::array<char, 8> tag{};
  std::vector<double> sizes;
  while (rest.size() >= tag.size()) {
    const bool is_compressed = word_at(rest, 0, is_big_endian) == compressed;
    std::size_t size = word_at(rest, 1, is_big_endian);
    rest.remove_prefix(tag.size());
    if (size > rest.size()) refuse_cut_mat(sizes.size() + 1);
    const std::string_view element = rest.substr(0, size);
    rest.remove_prefix(size);
    if (is_compressed) {
      if (inflate_start(element, tag) < tag.size()) refuse_cut_mat(sizes.size() + 1);
      size = word_at({tag.data(), tag.size()}, 1, is_big_endian);
    }
    sizes.push_back(static_cast<double>(size));
  }
  return sizes;
}

}  // namespace

bool looks_like_mat(std::string_view bytes) {
  return bytes.starts_with("MATLAB 5.0 MAT-file") || !mat5_mark(bytes).empty() ||
         mat4_variable_size(bytes);
}

std::vector<double> mat_variable_sizes(std::string_view bytes) {
  const std::string_view mark = mat5_mark(bytes);
  if (mark.empty()) return mat4_sizes(bytes);
  if (contains(mark, '\2')) return {};
  return mat5_sizes(bytes.substr(mat5_header_size), mark.ends_with("MI"));
}

}  // namespace saddlepoint::readers
