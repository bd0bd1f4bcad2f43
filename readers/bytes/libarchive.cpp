#include "readers/bytes/libarchive.hpp"

#include "readers/bytes/shared_library.hpp"
#include "readers/text/text.hpp"
#include "readers/text/utf8_locale.hpp"

#ifdef SADDLEPOINT_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>
#endif

namespace saddlepoint::readers {

void zip_walk::fail(std::string_view cause) {
  throw input_error(fmt::format("damaged zip archive (.xlsx, .ods or .npz): {}", trimmed(cause)));
}

#ifdef SADDLEPOINT_LIBARCHIVE

namespace {

struct libarchive : shared_library {
  using shared_library::shared_library;
  using handle = std::shared_ptr<archive>;

  static const libarchive& loaded() {
    static const libarchive instance(SADDLEPOINT_LIBARCHIVE);
    return instance;
  }

  [[nodiscard]] handle start() const { return {archive_read_new(), archive_read_free}; }
  [[nodiscard]] std::string_view complaint(const handle& reader) const {
    const char* const text = archive_error_string(reader.get());
    return text != nullptr ? text : "it is cut short";
  }

  SADDLEPOINT_IMPORT(archive_entry_is_encrypted);
  SADDLEPOINT_IMPORT(archive_entry_pathname);
  SADDLEPOINT_IMPORT(archive_entry_size);
  SADDLEPOINT_IMPORT(archive_error_string);
  SADDLEPOINT_IMPORT(archive_read_append_filter);
  SADDLEPOINT_IMPORT(archive_read_data);
  SADDLEPOINT_IMPORT(archive_read_data_block);
  SADDLEPOINT_IMPORT(archive_read_free);
  SADDLEPOINT_IMPORT(archive_read_new);
  SADDLEPOINT_IMPORT(archive_read_next_header);
  SADDLEPOINT_IMPORT(archive_read_open_memory);
  SADDLEPOINT_IMPORT(archive_read_set_options);
  SADDLEPOINT_IMPORT(archive_read_support_format_empty);
  SADDLEPOINT_IMPORT(archive_read_support_format_raw);
  SADDLEPOINT_IMPORT(archive_read_support_format_zip_seekable);
};

class libarchive_walk final : public zip_walk {
 public:
  libarchive_walk(std::string_view bytes, bool verifies) {
    library_.archive_read_support_format_zip_seekable(reader_.get());
    if (!verifies) library_.archive_read_set_options(reader_.get(), "zip:ignorecrc32");
    if (library_.archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != 0) {
      fail("its directory is missing, as in a file that is cut short");
    }
  }

  std::optional<member> next_member() override {
    const utf8_locale scope;  // libarchive loses the names that the locale cannot spell.
    archive_entry* entry = nullptr;
    const int status = library_.archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status < ARCHIVE_WARN) fail(library_.complaint(reader_));
    if (library_.archive_entry_is_encrypted(entry) != 0) {
      throw input_error("this is an encrypted zip archive; unpack it with its password first");
    }
    const char* const name = library_.archive_entry_pathname(entry);
    return member{name != nullptr ? name : "",
                  static_cast<std::size_t>(library_.archive_entry_size(entry)), passed_++};
  }

  std::string_view next_piece() override {
    const void* data = nullptr;
    std::size_t size = 0;
    for (la_int64_t offset = 0; size == 0;) {
      const int status = library_.archive_read_data_block(reader_.get(), &data, &size, &offset);
      if (status == ARCHIVE_EOF) return {};
      if (status != ARCHIVE_OK) fail(library_.complaint(reader_));
    }
    return {static_cast<const char*>(data), size};
  }

 private:
  const libarchive& library_ = libarchive::loaded();
  libarchive::handle reader_ = library_.start();
};

}  // namespace

std::unique_ptr<zip_walk> zip_walk::start(std::string_view bytes, bool verifies) {
  return std::make_unique<libarchive_walk>(bytes, verifies);
}

byte_source::producer unpack_with_libarchive(std::string_view bytes, std::string_view compression) {
  const libarchive& library = libarchive::loaded();
  const libarchive::handle reader = library.start();
  const auto check = [&library, reader, compression](bool has_succeeded) {
    if (has_succeeded) return;
    throw input_error(fmt::format("damaged {} data: {}", compression, library.complaint(reader)));
  };
  library.archive_read_support_format_raw(reader.get());
  library.archive_read_support_format_empty(reader.get());
  const int filter = compression == "xz"      ? ARCHIVE_FILTER_XZ
                     : compression == "zstd"  ? ARCHIVE_FILTER_ZSTD
                     : compression == "bzip2" ? ARCHIVE_FILTER_BZIP2
                                              : ARCHIVE_FILTER_LZ4;
  if (library.archive_read_append_filter(reader.get(), filter) != ARCHIVE_OK) {
    throw input_error(
        fmt::format("this is {} data, and libarchive was built without that", compression));
  }
  check(library.archive_read_open_memory(reader.get(), bytes.data(), bytes.size()) == ARCHIVE_OK);
  archive_entry* entry = nullptr;
  if (library.archive_read_next_header(reader.get(), &entry) == ARCHIVE_EOF) {
    throw input_error(fmt::format("the {} data is empty or cut short", compression));
  }
  return [&library, reader, check](std::span<char> space) {
    const auto count = library.archive_read_data(reader.get(), space.data(), space.size());
    check(count >= 0);
    return static_cast<std::size_t>(count);
  };
}

#else

std::unique_ptr<zip_walk> zip_walk::start(std::string_view /*bytes*/, bool /*verifies*/) {
  refuse_without_library("libarchive");
}

byte_source::producer unpack_with_libarchive(std::string_view /*bytes*/,
                                             std::string_view /*compression*/) {
  refuse_without_library("libarchive");
}

#endif

}  // namespace saddlepoint::readers
