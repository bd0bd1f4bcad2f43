// The layouts are those of MathWorks' "MAT-File Format".
#include "readers/formats/arrays/mat_outline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "readers/bytes/compression.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

constexpr std::size_t mat4_header_size = 20;
constexpr std::size_t mat5_header_size = 128;
constexpr std::size_t mat5_tag_size = 8;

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

bool is_big_endian_mat4(std::string_view bytes) { return word_at(bytes, 0, true) / 1000 == 1; }

/// Version 4 has no signature. Each variable starts with its type in four decimal digits, its
/// shape, whether it is complex, and the length of its name.
std::optional<double> mat4_variable_size(std::string_view bytes) {
  constexpr std::array bytes_by_precision{8.0, 4.0, 4.0, 2.0, 2.0, 1.0};
  if (bytes.size() <= mat4_header_size) return std::nullopt;
  const bool is_big_endian = is_big_endian_mat4(bytes);
  const auto word = [&](std::size_t index) { return word_at(bytes, index, is_big_endian); };
  const std::uint32_t type = word(0) - (is_big_endian ? 1000 : 0);
  const std::string_view name = bytes.substr(mat4_header_size, word(4));
  if (type / 10 >= bytes_by_precision.size() || type % 10 > 2 || word(3) > 1 || name.size() < 2 ||
      name.find('\0') != word(4) - 1) {
    return std::nullopt;
  }
  return static_cast<double>(mat4_header_size + name.size()) +
         bytes_by_precision[type / 10] * word(1) * word(2) * (1 + word(3));
}

[[noreturn]] void refuse_cut_mat(std::size_t index) {
  refuse_damaged_mat(fmt::format("variable {} is cut short", index + 1));
}

/// A sparse matrix is a table of doubles, with a row for each entry and a last one for the shape.
mat_variable mat4_variable(std::string_view rest, std::size_t index) {
  const std::optional<double> size = mat4_variable_size(rest);
  if (!size || *size > static_cast<double>(rest.size())) refuse_cut_mat(index);
  const bool is_big_endian = is_big_endian_mat4(rest);
  const auto word = [&](std::size_t k) { return word_at(rest, k, is_big_endian); };
  constexpr std::array kinds{"double", "char", "sparse"};
  mat_variable found{.name = std::string(rest.substr(mat4_header_size, word(4) - 1)),
                     .kind = kinds[word(0) % 10],
                     .shape = {word(1), word(2)},
                     .is_complex = word(3) != 0,
                     .unpacked_bytes = *size,
                     .stored = rest.substr(0, static_cast<std::size_t>(*size))};
  if (!found.is_sparse()) return found;
  if (word(0) % 1000 != 2 || word(1) == 0 || word(2) < 3) refuse_cut_mat(index);
  found.is_complex = word(2) > 3;
  const std::string_view table = rest.substr(mat4_header_size + word(4));
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const std::size_t last = 2 * ((axis + 1) * word(1) - 1);
    const std::uint64_t high = word_at(table, last + (is_big_endian ? 0 : 1), is_big_endian);
    const std::uint64_t low = word_at(table, last + (is_big_endian ? 1 : 0), is_big_endian);
    const auto lines = std::bit_cast<double>(high << 32U | low);
    if (!(lines >= 0 && lines <= INT32_MAX)) refuse_cut_mat(index);
    found.shape[axis] = static_cast<std::size_t>(lines);
  }
  return found;
}

/// matio reads as many entries as the shape has, whatever follows the name. `rest` starts there,
/// and has `size` bytes in all.
std::string_view fault_of_entries(const mat_variable& dense, std::string_view rest, double size,
                                  bool is_big_endian) {
  constexpr std::array bytes_by_type{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
  double count = 1;
  for (const std::size_t extent : dense.shape) count *= static_cast<double>(extent);
  if (count == 0) return {};
  constexpr std::string_view lacking = "is damaged: its entries do not fit its shape";
  if (rest.size() < mat5_tag_size) return lacking;
  const std::uint32_t tag = word_at(rest, 0, is_big_endian);
  const std::uint32_t type = tag & 0xFFFFU;
  const double bytes = tag != type ? tag >> 16U : word_at(rest, 1, is_big_endian);
  const double after = size - mat5_tag_size - (tag != type ? 0 : bytes);
  if (dense.kind == "logical" && after >= mat5_tag_size) {
    return "is sparse and logical, which Octave saves wrongly; save it as double() or as text";
  }
  const bool fits = type < bytes_by_type.size() && bytes == count * bytes_by_type[type];
  return fits && after >= 0 ? "" : lacking;
}

/// The fields at the start of an array: flags, the shape unless it is opaque, the name, and then
/// an opaque one's type system and class.
void describe_mat5(mat_variable& found, std::string_view fields, bool is_big_endian) {
  const std::size_t known = fields.size();
  const auto take_field = [&]() -> std::string_view {
    if (fields.size() < mat5_tag_size) return {};
    const std::size_t packed_size = word_at(fields, 0, is_big_endian) >> 16U;
    const std::string_view field =
        packed_size != 0 ? fields.substr(4, std::min<std::size_t>(packed_size, 4))
                         : fields.substr(mat5_tag_size, word_at(fields, 1, is_big_endian));
    const std::size_t padded = packed_size != 0 ? 0 : (field.size() + 7) / 8 * 8;
    fields.remove_prefix(std::min(mat5_tag_size + padded, fields.size()));
    return field;
  };
  const auto take_text = [&] {
    const std::string_view field = take_field();
    return std::string(field.substr(0, field.find('\0')));
  };
  constexpr std::array classes{"object", "cell",   "struct", "object", "char",           "sparse",
                               "double", "single", "int8",   "uint8",  "int16",          "uint16",
                               "int32",  "uint32", "int64",  "uint64", "function_handle"};
  constexpr std::uint32_t opaque = 17;
  constexpr std::uint32_t logical = 0x200;
  constexpr std::uint32_t complex = 0x800;
  const std::string_view first = take_field();
  const std::uint32_t flags = first.size() >= 4 ? word_at(first, 0, is_big_endian) : 0;
  const std::uint32_t number = flags & 0xFFU;
  if (number == opaque) {
    found.name = take_text();
    take_field();
    found.kind = take_text() + " object";
    return;
  }
  found.kind = classes[number < classes.size() ? number : 0];
  if ((flags & logical) != 0 && found.kind == "uint8") found.kind = "logical";
  found.is_complex = (flags & complex) != 0;
  const std::string_view extents = take_field();
  for (std::size_t k = 0; k < extents.size() / 4; ++k) {
    found.shape.push_back(word_at(extents, k, is_big_endian));
  }
  found.name = take_text();
  if (!found.element()) return;
  const double left = found.unpacked_bytes - static_cast<double>(known - fields.size());
  found.fault = fault_of_entries(found, fields, left, is_big_endian);
}

mat_variable mat5_variable(std::string_view rest, std::size_t index, bool is_big_endian) {
  constexpr std::uint32_t array = 14;
  constexpr std::uint32_t compressed = 15;
  const std::size_t size = mat5_tag_size + word_at(rest, 1, is_big_endian);
  if (size > rest.size()) refuse_cut_mat(index);
  mat_variable found{.stored = rest.substr(0, size)};
  std::array<char, 4096> space{};
  std::string_view start = found.stored.substr(0, space.size());
  if (word_at(start, 0, is_big_endian) == compressed) {
    start = {space.data(), inflate_start(found.stored.substr(mat5_tag_size), space)};
    if (start.size() < mat5_tag_size) refuse_cut_mat(index);
  }
  if (word_at(start, 0, is_big_endian) != array) {
    refuse_damaged_mat(fmt::format("variable {} is no array", index + 1));
  }
  found.unpacked_bytes = word_at(start, 1, is_big_endian);
  describe_mat5(found, start.substr(mat5_tag_size), is_big_endian);
  return found;
}

}  // namespace

bool looks_like_mat(std::string_view bytes) {
  return bytes.starts_with("MATLAB 5.0 MAT-file") || !mat5_mark(bytes).empty() ||
         mat4_variable_size(bytes);
}

bool is_mat_in_hdf5(std::string_view bytes) { return contains(mat5_mark(bytes), '\2'); }

std::vector<mat_variable> mat_outline(std::string_view bytes) {
  const std::string_view mark = mat5_mark(bytes);
  bytes.remove_prefix(mark.empty() ? 0 : mat5_header_size);
  std::vector<mat_variable> found;
  while (bytes.size() >= (mark.empty() ? 1 : mat5_tag_size)) {
    found.push_back(mark.empty() ? mat4_variable(bytes, found.size())
                                 : mat5_variable(bytes, found.size(), mark.ends_with("MI")));
    bytes.remove_prefix(found.back().stored.size());
    require_few_variables(found.size());
  }
  return found;
}

}  // namespace saddlepoint::readers
