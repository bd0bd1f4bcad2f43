#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <memory>
#include <string_view>

#include "readers/bytes/shared_library.hpp"

namespace saddlepoint::readers {

struct libarchive : shared_library {
  using shared_library::shared_library;
  using handle = std::unique_ptr<archive, int (*)(archive*)>;

  static const libarchive& loaded() {
    static const libarchive instance(SADDLEPOINT_LIBARCHIVE);
    return instance;
  }

  [[nodiscard]] handle start() const { return {archive_read_new(), archive_read_free}; }
  [[nodiscard]] std::string_view complaint(const handle& reader) const {
    const char* const text = archive_error_string(reader.get());
    return text != nullptr ? text : "it is cut short";
  }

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

}  // namespace saddlepoint::readers
