#include "readers/input.hpp"

#include "readers/bytes/compression.hpp"
#include "readers/bytes/encoding.hpp"
#include "readers/bytes/unpack_budget.hpp"
#include "readers/bytes/zip_archive.hpp"
#include "readers/formats/arrays/array_input.hpp"
#include "readers/hints.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/selection.hpp"
#include "readers/text/text_input.hpp"

#include <utility>

namespace saddlepoint::readers {
namespace {

struct reading {
  const format* kind;
  contents found;

  std::vector<note>& notes() {
    return std::visit([](auto& each) -> std::vector<note>& { return each.notes; }, found);
  }
  [[nodiscard]] std::string shape() const {
    if (const auto* const array = std::get_if<stored_array>(&found)) {
      return fmt::format("{} x {}", array->entries.rows, array->entries.cols);
    }
    const auto& matrix = std::get<input_matrix>(found);
    return fmt::format("{} x {}", matrix.rows, matrix.columns);
  }
};

// A flag that could have no effect is a sign that the file is not what the user thinks.
void refuse_foreign_flags(const format& kind, const read_options& options) {
  const auto refuse = [&](std::string_view flag, std::string_view use, remedies candidates = {}) {
    throw input_error(fmt::format("{} is for {}, and this input is {}", flag, use, kind.name),
                      std::move(candidates));
  };
  if (const auto flag = first_table_flag(options); flag && !kind.is_table) {
    const remedies as_table{{{"--format", "literal"}, "reads it as a table in brackets"},
                            {{"--format", "table"}, "reads it as one"}};
    refuse(*flag, "tables", kind.parse != nullptr ? as_table : remedies{});
  }
  if (options.sheet && kind.part_flag != "--sheet") refuse("--sheet", "workbooks");
  if (options.variable && kind.part_flag != "--variable") refuse("--variable", ".mat and .npz");
  if (kind.parse != nullptr) return;
  if (options.encoding) refuse("--encoding", "text");
  if (options.delimiter) refuse("--delimiter", "text");
  if (options.missing && !kind.is_table) refuse("--missing", "text and workbooks");
}

input_matrix parse_as(const format& kind, std::string_view bytes, const read_options& options) {
  const decoded_text decoded(bytes, options.encoding);
  document text(decoded.text(), options);
  // A table passes over fences by itself, and may have rows outside them.
  if (kind.name != "table") text.narrow_to(inside_fence(text.text()));
  if (trimmed(text.text()).empty()) throw input_error("the input is empty");
  if (const auto& note = decoded.note()) text.note("{}", *note);
  input_matrix matrix = kind.parse(text);
  matrix.notes.insert(matrix.notes.begin(), text.notes().begin(), text.notes().end());
  return matrix;
}

reading read_once(const file& input, const read_options& options) {
  const format& kind = detect_format(input.bytes, options);
  refuse_foreign_flags(kind, options);
  reading result{&kind, kind.open != nullptr ? kind.open(input, options)
                                             : parse_as(kind, input.bytes, options)};
  if (!kind.is_table && (chooses_lines(options) || options.range)) {
    std::visit([&](auto& each) { select_lines(each, options, cell_range::of(options)); },
               result.found);
  }
  return result;
}

/// The size of a packed file does not tell what reading it costs, since a few bytes may repeat a
/// cell a million times. So the attempts also stop once they have unpacked much.
hint_checker::attempt attempts_on(const file& input) {
  return [&input, made = 0, start = unpack_budget::work_of_thread](const auto& options) mutable {
    constexpr int fewest = 2;
    constexpr double most_work = 256 << 20;
    if (++made > fewest && unpack_budget::work_of_thread - start > most_work) throw input_error("");
    return read_once(input, options).shape();
  };
}

reading read_with_hints(const file& given, const read_options& options) {
  const std::string_view compression = compression_of(given.bytes);
  const file input = compression.empty() ? given : decompressed(given.bytes, options);
  hint_checker hints(options, zip_archive::unpacked_size(input.bytes), attempts_on(input));
  try {
    reading result = read_once(input, options);
    std::vector<note>& notes = result.notes();
    for (note& each : notes) each = {hints.message(each)};
    if (!compression.empty()) {
      notes.insert(notes.begin(), {fmt::format("unpacked from {}", compression)});
    } else if (options.max_unpacked &&
               (result.kind->parse != nullptr || result.kind->part_flag.empty())) {
      notes.push_back({"--max-unpacked had no effect: the input is not packed"});
    }
    return result;
  } catch (const input_error& error) {
    throw input_error(hints.message(error));
  }
}

}  // namespace

std::unique_ptr<input> open_file(const std::string& path, const read_options& options) {
  reading result = read_with_hints(file::open(path), options);
  return std::visit([&](auto& each) { return input_of(std::move(each), result.kind->name); },
                    result.found);
}

input_matrix read_matrix(std::string_view bytes, const read_options& options) {
  reading result = read_with_hints({bytes}, options);
  if (auto* const matrix = std::get_if<input_matrix>(&result.found)) return std::move(*matrix);
  throw input_error(fmt::format("the format {} is not text", result.kind->name));
}

std::string canonical_number(std::string_view text) { return to_text(parse_argument(text)); }

}  // namespace saddlepoint::readers
