#include <algorithm>
#include <array>
#include <iterator>

#include "readers/bytes/foreign_formats.hpp"
#include "readers/format.hpp"

namespace saddlepoint::readers {

extern const format npy_format, npz_format, mat_format, xlsx_format, ods_format, octave_format,
    matrix_market_format, json_format, nfg_format, latex_format, literal_format, table_format;

namespace {

// A table is whatever nothing else recognises, so it comes last.
constexpr std::array registered{&npy_format, &npz_format,    &mat_format,           &xlsx_format,
                                &ods_format, &octave_format, &matrix_market_format, &json_format,
                                &nfg_format, &latex_format,  &literal_format,       &table_format};

constexpr std::size_t sample_size = 4096;

/// Every signature is ASCII, so dropping all else decodes UTF-16 and the like well enough.
std::string ascii_skeleton(std::string_view sample) {
  std::string skeleton;
  std::ranges::copy_if(sample, std::back_inserter(skeleton),
                       [](char c) { return c != '\0' && is_ascii(c); });
  return lower_case(trimmed(inside_fence(skeleton)));
}

}  // namespace

std::span<const format* const> all_formats() { return registered; }

const format* format_named(std::string_view name) {
  for (const format* each : registered) {
    if (each->name == name || (!name.empty() && std::ranges::count(each->aliases, name) > 0)) {
      return each;
    }
  }
  return nullptr;
}

const format& detect_format(std::string_view bytes, const read_options& options) {
  if (options.format != nullptr) return *options.format;
  const std::string_view sample = bytes.substr(0, sample_size);
  for (const format* each : registered) {
    if (each->open != nullptr && each->recognises(bytes)) return *each;
  }
  const std::string skeleton = ascii_skeleton(sample);
  refuse_foreign_formats(bytes, sample, skeleton, options.encoding.has_value());
  return **std::ranges::find_if(registered, [&](const format* each) {
    return each->parse != nullptr && each->recognises(skeleton);
  });
}

}  // namespace saddlepoint::readers
