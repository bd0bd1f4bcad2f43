#include "readers/formats/arrays/npy_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <vector>

#include "readers/input_error.hpp"

namespace saddlepoint::readers {
namespace {

constexpr std::size_t longest_header = std::size_t{1} << 20;

struct header_fields {
  std::optional<std::string_view> descr;
  std::optional<bool> fortran_order;
  std::optional<std::vector<std::size_t>> shape;
};

// Reads the Python dictionary literal that follows the preamble.
class header_parser {
 public:
  header_parser(std::string_view text, std::size_t offset)
      : rest_(text), end_offset_(offset + text.size()) {}

  header_fields dictionary() {
    header_fields fields;
    expect("{");
    list_until("}", [&] { field(fields); });
    skip_spaces();
    if (!rest_.empty()) fail("the end of the header");
    return fields;
  }

 private:
  void field(header_fields& fields) {
    const std::string_view key = string();
    expect(":");
    if (key == "descr" && !fields.descr) {
      if (accept("[")) {
        throw input_error("a structured array has records, not numbers; save one 2-D field of it");
      }
      fields.descr = string();
    } else if (key == "fortran_order" && !fields.fortran_order) {
      fields.fortran_order = boolean();
    } else if (key == "shape" && !fields.shape) {
      fields.shape.emplace();
      expect("(");
      list_until(")", [&] { fields.shape->push_back(length()); });
    } else {
      throw input_error(
          fmt::format("the .npy header has an unknown or repeated key '{}'", key.substr(0, 40)));
    }
  }

  template <class ReadItem>
  void list_until(std::string_view close, ReadItem read_item) {
    while (!accept(close)) {
      read_item();
      if (!accept(",")) {
        expect(close);
        return;
      }
    }
  }

  std::string_view string() {
    const char quote = accept("\"") ? '"' : '\'';
    if (quote == '\'') expect("'");
    const std::size_t end = rest_.find(quote);
    if (end == std::string_view::npos) fail("a closing quote");
    const std::string_view text = rest_.substr(0, end);
    rest_.remove_prefix(end + 1);
    return text;
  }

  bool boolean() {
    if (accept("True")) return true;
    if (!accept("False")) fail("True or False");
    return false;
  }

  std::size_t length() {
    skip_spaces();
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error != std::errc{}) fail("a length from 0 to 2^64 - 1");
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    accept("L");  // Python 2 marked long integers.
    return value;
  }

  void skip_spaces() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
  }

  bool accept(std::string_view token) {
    skip_spaces();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail(token);
  }

  [[noreturn]] void fail(std::string_view expected) const {
    throw input_error(fmt::format("damaged .npy header: expected {} at byte offset {}", expected,
                                  end_offset_ - rest_.size()));
  }

  std::string_view rest_;
  std::size_t end_offset_;
};

std::string_view unsupported_contents(char code) {
  switch (code) {
    case 'c':
      return "complex numbers, which have no order";
    case 'O':
      return "pickled Python objects";
    case 'S':
    case 'U':
      return "strings";
    case 'M':
    case 'm':
      return "dates or durations";
    default:
      return "an unsupported type";
  }
}

npy_type parse_type(std::string_view descr) {
  std::string_view code = descr;
  std::endian order = std::endian::native;
  if (code.starts_with('<')) order = std::endian::little;
  if (code.starts_with('>')) order = std::endian::big;
  if (code.find_first_of("<>=|") == 0) code.remove_prefix(1);

  if (code == "b1" || code == "?") return {'b', 1, std::endian::native};
  if (code.size() == 2 && code.find_first_of("1248") == 1) {
    const auto size = static_cast<std::size_t>(code[1] - '0');
    if (size == 1) order = std::endian::native;
    if (code[0] == 'i') return {'i', size, order};
    if (code[0] == 'u') return {'u', size, order};
    if (code[0] == 'f' && size > 1) return {'f', size, order};
  }
  throw input_error(fmt::format(
      "the array holds {} ('{}'); save it as bool, or as integers or floats of up to 64 bits",
      unsupported_contents(code.empty() ? ' ' : code[0]), descr.substr(0, 40)));
}

// Removes the next `count` bytes of the header from `bytes`.
std::string_view take(std::string_view& bytes, std::size_t count) {
  if (bytes.size() < count) throw input_error("truncated .npy file: it ends inside its header");
  const std::string_view front = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return front;
}

// Leaves `bytes` at the first entry.
header_fields take_header(std::string_view& bytes) {
  const std::size_t file_size = bytes.size();
  if (take(bytes, npy_magic.size()) != npy_magic) {
    throw input_error("not a .npy file: it does not start with NumPy's signature");
  }
  const auto major = static_cast<unsigned char>(take(bytes, 1)[0]);
  const auto minor = static_cast<unsigned char>(take(bytes, 1)[0]);
  if (major < 1 || major > 3 || minor != 0) {
    throw input_error(
        fmt::format(".npy version {}.{} is unknown; 1.0, 2.0 and 3.0 are read", major, minor));
  }
  std::size_t length = 0;
  for (int shift = 0; shift < (major == 1 ? 16 : 32); shift += 8) {
    length |= std::size_t{static_cast<unsigned char>(take(bytes, 1)[0])} << shift;
  }
  if (length > longest_header) {
    throw input_error(
        fmt::format("the .npy header claims {} bytes; the limit is {}", length, longest_header));
  }
  const std::size_t offset = file_size - bytes.size();
  header_fields fields = header_parser(take(bytes, length), offset).dictionary();
  if (!fields.descr || !fields.fortran_order || !fields.shape) {
    throw input_error("damaged .npy header: it needs 'descr', 'fortran_order' and 'shape'");
  }
  return fields;
}

}  // namespace

npy_array parse_npy(std::string_view bytes) {
  const header_fields fields = take_header(bytes);
  const npy_type type = parse_type(*fields.descr);
  const std::vector<std::size_t>& shape = *fields.shape;
  if (shape.size() != 2) {
    throw input_error(fmt::format("the array is {}-D, with shape ({:.80}), but a matrix is 2-D",
                                  shape.size(), fmt::format("{}", fmt::join(shape, ", "))));
  }
  const std::size_t rows = shape[0];
  const std::size_t columns = shape[1];
  // Divides, because the product may overflow.
  if (columns != 0 && rows > bytes.size() / type.size / columns) {
    throw input_error(fmt::format(
        "truncated .npy file: the header promises {} x {} entries of {}, but only {} follow it",
        rows, columns, name(type), bytes.size() / type.size));
  }
  const std::size_t size = rows * columns * type.size;
  return {type, rows, columns, *fields.fortran_order, bytes.substr(0, size), bytes.size() - size};
}

npy_outline outline_of_npy(std::string_view start) {
  const header_fields fields = take_header(start);
  try {
    return {*fields.shape, parse_type(*fields.descr)};
  } catch (const input_error&) {
    return {*fields.shape, std::nullopt};
  }
}

std::string name(npy_type type) {
  if (type.kind == 'b') return "bool";
  if (type.kind == 'f') return fmt::format("float{}", 8 * type.size);
  return fmt::format("{}int{}", type.kind == 'u' ? "u" : "", 8 * type.size);
}

}  // namespace saddlepoint::readers
