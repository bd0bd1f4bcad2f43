#include "readers/bytes/compression.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <new>

#include "readers/bytes/libarchive.hpp"
#include "readers/bytes/unpack_budget.hpp"

namespace saddlepoint::readers {
namespace {

struct compression {
  std::string_view name;
  std::size_t offset;
  std::string_view signature;
  int filter;
};

constexpr auto compressions = std::to_array<compression>({
    {"gzip", 0, "\x1F\x8B", ARCHIVE_FILTER_GZIP},
    {"xz", 0, "\xFD\x37zXZ", ARCHIVE_FILTER_XZ},
    {"zstd", 0, "\x28\xB5\x2F\xFD", ARCHIVE_FILTER_ZSTD},
    {"bzip2", 4, "1AY&SY", ARCHIVE_FILTER_BZIP2},
    {"lz4", 0, "\x04\x22\x4D\x18", ARCHIVE_FILTER_LZ4},
});

/// The limit is checked after each step.
constexpr std::size_t unpacking_step = std::size_t{1} << 20U;

const compression* find_compression(std::string_view bytes) {
  for (const compression& each : compressions) {
    if (bytes.substr(std::min(each.offset, bytes.size())).starts_with(each.signature)) return &each;
  }
  return nullptr;
}

[[noreturn]] void refuse_damaged(std::string_view name, std::string_view cause) {
  throw input_error(fmt::format("damaged {} data: {}", name, cause));
}

class inflater {
 public:
  explicit inflater(std::string_view bytes) : rest_(bytes) {
    constexpr int either_header = 32;
    if (inflateInit2(&stream_, MAX_WBITS + either_header) != Z_OK) throw std::bad_alloc();
  }
  inflater(const inflater&) = delete;
  inflater& operator=(const inflater&) = delete;
  ~inflater() { inflateEnd(&stream_); }

  /// Fills the front of `space` and removes it. Returns zlib's status.
  int step(std::span<char>& space) {
    const std::size_t offered = std::min(rest_.size(), unpacking_step);
    stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data());
    stream_.avail_in = static_cast<uInt>(offered);
    stream_.next_out = reinterpret_cast<Bytef*>(space.data());
    stream_.avail_out = static_cast<uInt>(space.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    rest_.remove_prefix(offered - stream_.avail_in);
    space = space.last(stream_.avail_out);
    return status;
  }

  /// A gzip file may have several members, and zeros after them.
  std::size_t read(std::span<char> space) {
    std::span<char> left = space;
    while (!left.empty() && !has_ended_) {
      const int status = step(left);
      if (status == Z_STREAM_END) {
        has_ended_ = rest_.find_first_not_of('\0') == std::string_view::npos;
        inflateReset(&stream_);
      } else if (status != Z_OK) {
        refuse_damaged("gzip", stream_.msg != nullptr ? stream_.msg : "it is cut short");
      }
    }
    return space.size() - left.size();
  }

 private:
  z_stream stream_{};
  std::string_view rest_;
  bool has_ended_ = false;
};

file unpack_within(unpack_budget budget, const byte_source::producer& read) {
  return file::of(byte_source([&](std::span<char> space) {
    const std::size_t count = read(space.first(std::min(space.size(), unpacking_step)));
    budget.spend(count);
    return count;
  }));
}

}  // namespace

std::string_view compression_of(std::string_view bytes) {
  const compression* const kind = find_compression(bytes);
  return kind != nullptr ? kind->name : "";
}

file decompressed(std::string_view bytes, const read_options& options) {
  const compression& kind = *find_compression(bytes);
  const unpack_budget budget(options, bytes.size());
  if (kind.filter == ARCHIVE_FILTER_GZIP) {  // libarchive would not verify its checksum.
    inflater gzip(bytes);
    return unpack_within(budget, [&](std::span<char> space) { return gzip.read(space); });
  }
  const libarchive& library = libarchive::loaded();
  const libarchive::handle reader = library.start();
  library.archive_read_support_format_raw(reader.get());
  library.archive_read_support_format_empty(reader.get());
  if (library.archive_read_append_filter(reader.get(), kind.filter) != ARCHIVE_OK ||
      library.archive_read_open_memory(reader.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) {
    refuse_damaged(kind.name, library.complaint(reader));
  }
  archive_entry* entry = nullptr;
  if (library.archive_read_next_header(reader.get(), &entry) == ARCHIVE_EOF) {
    throw input_error(fmt::format("the {} data is empty or cut short", kind.name));
  }
  return unpack_within(budget, [&](std::span<char> space) {
    const auto count = library.archive_read_data(reader.get(), space.data(), space.size());
    if (count < 0) refuse_damaged(kind.name, library.complaint(reader));
    return static_cast<std::size_t>(count);
  });
}

std::size_t inflate_start(std::string_view stream, std::span<char> space) {
  std::span<char> left = space;
  inflater(stream).step(left);
  return space.size() - left.size();
}

}  // namespace saddlepoint::readers
