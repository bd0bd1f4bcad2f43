#include "readers/bytes/encoding.hpp"

#include "readers/input_error.hpp"
#include "readers/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>

#include <memory>
#include <type_traits>

namespace saddlepoint::readers {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\uFEFF";

/// The length of the UTF-8 character beyond ASCII that starts `bytes`, or 0 if it is malformed.
std::size_t character_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) {
    return 0;
  }
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : bytes.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80) {
      return 0;
    }
    code = (code << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 3> least_code = {0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= least_code.at(length - 2) && code <= 0x10FFFF && !surrogate ? length : 0;
}

/// The length of the longest prefix that is UTF-8. iconv could tell, at a tenth of the speed.
std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t offset = 0;
  while (offset < bytes.size()) {
    // A block of ASCII is passed in one vectorised step.
    constexpr std::size_t block_size = 256;
    const std::string_view block = bytes.substr(offset, block_size);
    const std::size_t block_end = offset + block.size();
    char all_bits = 0;
    for (const char c : block) {
      all_bits = static_cast<char>(all_bits | c);
    }
    offset = is_ascii(all_bits) ? block_end : offset;
    while (offset < block_end) {
      const std::size_t length =
          is_ascii(bytes[offset]) ? 1 : character_length(bytes.substr(offset));
      if (length == 0) {
        return offset;
      }
      offset += length;
    }
  }
  return offset;
}

/// Western text has its accented letters in ones and twos. A longer run is another script, and a
/// run that is valid UTF-8 means that the file mixes two encodings.
bool may_be_western(std::string_view bytes) {
  constexpr std::size_t longest_run = 3;
  for (const char* p = bytes.data(); p != end_of(bytes);) {
    const char* const first = std::find_if_not(p, end_of(bytes), is_ascii);
    p = std::find_if(first, end_of(bytes), is_ascii);
    const std::string_view run = between(first, p);
    if (run.size() > longest_run || (!run.empty() && valid_utf8_length(run) == run.size())) {
      return false;
    }
  }
  return true;
}

struct iconv_closer {
  void operator()(iconv_t converter) const { iconv_close(converter); }
};

remedies other_code_pages() {
  return {{{"--encoding", "cp1251"}, "reads it as Cyrillic"},
          {{"--encoding", "cp932"}, "reads it as Japanese"},
          {{"--encoding", "gbk"}, "reads it as Chinese"},
          {{"--encoding", "latin1"}, "reads any bytes"}};
}

std::string to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (std::bit_cast<std::intptr_t>(opened) == -1) {
    throw input_error(
        fmt::format("--encoding {} is not known; `iconv -l` lists the names", excerpt(encoding)));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, iconv_closer> converter(opened);

  std::string text;
  text.reserve(bytes.size());
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-const-cast): iconv only reads its input
  char* input = const_cast<char*>(bytes.data());
  std::size_t input_left = bytes.size();
  std::array<char, 16384> chunk{};
  for (bool flushed = false; !flushed;) {
    flushed = input_left == 0;  // some code pages hold a letter back until they see the next
    char* output = chunk.data();
    std::size_t output_left = chunk.size();
    const std::size_t result =
        iconv(converter.get(), flushed ? nullptr : &input, &input_left, &output, &output_left);
    const bool failed = result == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(chunk.data(), output);
    if (failed) {
      throw input_error(fmt::format("line {}: the text is not valid {}",
                                    line_number(text, end_of(text)), encoding),
                        encoding.starts_with("UTF-") ? remedies{} : other_code_pages());
    }
  }
  return text;
}

}  // namespace

std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xFF\xFE")) {
    return "UTF-16LE";
  }
  if (bytes.starts_with("\xFE\xFF")) {
    return "UTF-16BE";
  }
  // Digits and delimiters are most of any matrix, and in UTF-16 each has a zero on one side.
  const std::string_view sample = bytes.substr(0, 4096);
  std::size_t little = 0;
  std::size_t big = 0;
  const auto printable = [](char c) { return is_space(c) || (c >= ' ' && c <= '~'); };
  for (std::size_t i = 0; i + 1 < sample.size(); i += 2) {
    little += printable(sample[i]) && sample[i + 1] == '\0' ? 1U : 0U;
    big += sample[i] == '\0' && printable(sample[i + 1]) ? 1U : 0U;
  }
  if (4 * std::max(little, big) > sample.size()) {
    return little > big ? "UTF-16LE" : "UTF-16BE";
  }
  return std::nullopt;
}

decoded_text::decoded_text(std::string_view bytes, const std::optional<std::string>& encoding)
    : bytes_(bytes) {
  if (encoding) {
    converted_ = to_utf8(bytes, *encoding);
  } else if (const auto wide = wide_encoding(bytes)) {
    converted_ = to_utf8(bytes, *wide);
    note_ = "the text is " + *wide;
  } else if (const std::size_t valid = valid_utf8_length(bytes); valid < bytes.size()) {
    const std::size_t line = line_number(bytes, bytes.data() + valid);
    if (bytes.starts_with(utf8_mark)) {
      throw input_error(fmt::format("line {}: the text is marked as UTF-8 but is not", line));
    }
    if (!may_be_western(bytes)) {
      throw input_error(
          fmt::format("line {}: the text is not UTF-8, and does not look like Windows-1252", line),
          other_code_pages());
    }
    converted_ = to_utf8(bytes, "WINDOWS-1252");
    note_ = fmt::format("line {} is not UTF-8, so the text was read as Windows-1252", line);
  }
}

std::string_view decoded_text::text() const {
  std::string_view text = converted_ ? *converted_ : bytes_;
  while (take_prefix(text, utf8_mark)) {
  }
  take_suffix(text, "\x1A");  // DOS marks the end of a file
  return text;
}

}  // namespace saddlepoint::readers
