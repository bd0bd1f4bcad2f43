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
};

constexpr auto compressions = std::to_array<compression>({
    {"gzip", 0, "\x1F\x8B"},
    {"xz", 0, "\xFD\x37zXZ"},
    {"zstd", 0, "\x28\xB5\x2F\xFD"},
    {"bzip2", 4, "1AY&SY"},
    {"lz4", 0, "\x04\x22\x4D\x18"},
    {"lz4", 0, "\x02\x21\x4C\x18"},
});

/// The limit is checked after each step.
constexpr std::size_t unpacking_step = std::size_t{1} << 20U;

/// zstd and lz4 let a writer add frames of its own, as pzstd does before each frame of data. Each
/// has a signature and a length of four bytes.
std::string_view after_skippable_frames(std::string_view bytes) {
  while (bytes.size() >= 8 && (bytes[0] & 0xF0) == 0x50 && bytes.substr(1, 3) == "\x2A\x4D\x18") {
    std::size_t size = 0;
    for (std::size_t k = 7; k >= 4; --k) size = size << 8U | static_cast<unsigned char>(bytes[k]);
    bytes.remove_prefix(std::min(8 + size, bytes.size()));
  }
  return bytes;
}

const compression* find_compression(std::string_view bytes) {
  bytes = after_skippable_frames(bytes);
  for (const compression& each : compressions) {
    if (bytes.substr(std::min(each.offset, bytes.size())).starts_with(each.signature)) return &each;
  }
  return nullptr;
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
        throw input_error(fmt::format("damaged gzip data: {}",
                                      stream_.msg != nullptr ? stream_.msg : "it is cut short"));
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
  bytes = after_skippable_frames(bytes);
  if (kind.name != "gzip") return unpack_within(budget, unpack_with_libarchive(bytes, kind.name));
  inflater gzip(bytes);  // libarchive would not verify its checksum.
  return unpack_within(budget, [&](std::span<char> space) { return gzip.read(space); });
}

std::size_t inflate_start(std::string_view stream, std::span<char> space) {
  std::span<char> left = space;
  inflater(stream).step(left);
  return space.size() - left.size();
}

}  // namespace saddlepoint::readers
