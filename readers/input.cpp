#include "readers/input.hpp"

#include "readers/bytes/encoding.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/text/text_input.hpp"

#include <utility>

namespace saddlepoint::readers {
namespace {

input_matrix parse_as(const format& kind, std::string_view bytes, const read_options& options) {
  // A flag that could have no effect is a sign that the file is not what the user thinks.
  if (const auto flag = first_table_flag(options); flag && !kind.takes_table_flags) {
    throw input_error(
        fmt::format("{} is for tables, and this input is {}; --format table reads it as one", *flag,
                    kind.name));
  }
  const decoded_text decoded(bytes, options.encoding);
  document text(decoded.text(), options);
  if (trimmed(text.text()).empty()) {
    throw input_error("the input is empty");
  }
  if (const auto& note = decoded.note()) {
    text.note("{}", *note);
  }
  input_matrix matrix = kind.parse(text);
  matrix.notes = text.take_notes();
  return matrix;
}

}  // namespace

std::unique_ptr<input> open_file(const std::string& path, const read_options& options) {
  byte_source bytes(path);
  const format& kind = detect_format(bytes.bytes(), options);
  if (kind.open != nullptr) return kind.open(std::move(bytes), path, options);
  return input_of(parse_as(kind, bytes.bytes(), options), kind.name);
}

input_matrix read_matrix(std::string_view bytes, const read_options& options) {
  const format& kind = detect_format(bytes, options);
  if (kind.parse == nullptr) throw input_error(fmt::format("the format {} is not text", kind.name));
  return parse_as(kind, bytes, options);
}

std::string canonical_number(std::string_view text) { return to_text(parse_argument(text)); }

}  // namespace saddlepoint::readers
