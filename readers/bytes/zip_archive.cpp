#include "readers/bytes/zip_archive.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "readers/bytes/libarchive.hpp"
#include "readers/text/text.hpp"
#include "readers/text/utf8_locale.hpp"

namespace saddlepoint::readers {
namespace {

class zip_walk {
 public:
  zip_walk(std::string_view bytes, bool verifies) {
    library_.archive_read_support_format_zip_seekable(reader_.get());
    if (!verifies) library_.archive_read_set_options(reader_.get(), "zip:ignorecrc32");
    if (library_.archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != 0) {
      fail("its directory is missing, as in a file that is cut short");
    }
  }

  std::optional<zip_archive::member> next_member() {
    const utf8_locale scope;  // libarchive loses the names that the locale cannot spell.
    archive_entry* entry = nullptr;
    const int status = library_.archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) return std::nullopt;
    if (status < ARCHIVE_WARN) fail(library_.complaint(reader_));
    const char* const name = library_.archive_entry_pathname(entry);
    return zip_archive::member{name != nullptr ? name : "",
                               static_cast<std::size_t>(library_.archive_entry_size(entry)),
                               passed_++};
  }

  void go_to(const zip_archive::member& wanted) {
    while (passed_ <= wanted.index && next_member()) continue;
  }

  /// Empty at the end of the member.
  std::string_view next_piece() {
    const void* data = nullptr;
    std::size_t size = 0;
    for (la_int64_t offset = 0; size == 0;) {
      const int status = library_.archive_read_data_block(reader_.get(), &data, &size, &offset);
      if (status == ARCHIVE_EOF) return {};
      if (status != ARCHIVE_OK) fail(library_.complaint(reader_));
    }
    return {static_cast<const char*>(data), size};
  }

  [[noreturn]] static void fail(std::string_view cause) {
    throw input_error(fmt::format("damaged zip archive (.xlsx, .ods or .npz): {}", trimmed(cause)));
  }

 private:
  const libarchive& library_ = libarchive::loaded();
  libarchive::handle reader_ = library_.start();
  std::size_t passed_ = 0;
};

}  // namespace

zip_archive::zip_archive(file whole, const read_options& options)
    : whole_(std::move(whole)), budget_(options, whole_.bytes.size()) {
  if (!whole_.bytes.starts_with("PK")) {
    throw input_error("the file is not a zip archive, which every .xlsx, .ods and .npz is");
  }
  // Reaching a member passes over all before it.
  constexpr std::size_t most_members = 10'000;
  zip_walk walk(whole_.bytes, false);
  while (auto next = walk.next_member()) {
    members_.push_back(*std::move(next));
    if (members_.size() > most_members) {
      throw input_error(fmt::format("the archive has more than {} members", most_members));
    }
  }
}

bool zip_archive::holds(std::string_view bytes, std::string_view suffix) {
  return bytes.starts_with("PK\x03\x04") &&
         std::ranges::any_of(zip_archive({bytes}, {}).members_, [&](const member& each) {
           return lower_case(each.name).ends_with(suffix);
         });
}

const zip_archive::member* zip_archive::find(std::string_view name) const {
  const auto found = std::ranges::find(members_, lower_case(name),
                                       [](const member& each) { return lower_case(each.name); });
  return found != members_.end() ? &*found : nullptr;
}

void zip_archive::read(const member& wanted, const consumer& take) {
  budget_.spend(wanted.size);
  zip_walk walk(whole_.bytes, true);
  walk.go_to(wanted);
  std::size_t left = wanted.size;
  for (std::string_view piece = walk.next_piece(); !piece.empty(); piece = walk.next_piece()) {
    if (piece.size() > left) zip_walk::fail(excerpt(wanted.name) + " is larger than it claims");
    left -= piece.size();
    take(piece);
  }
  if (left > 0) zip_walk::fail(excerpt(wanted.name) + " is smaller than it claims");
}

void zip_archive::peek(const member& wanted, const consumer& take) const {
  zip_walk walk(whole_.bytes, false);
  walk.go_to(wanted);
  take(walk.next_piece());
}

file zip_archive::extract(const member& wanted) {
  std::optional<std::string_view> in_place;
  peek(wanted, [&](std::string_view piece) {
    const std::less_equal<> is_before;
    if (piece.size() == wanted.size && is_before(start_of(whole_.bytes), start_of(piece)) &&
        is_before(end_of(piece), end_of(whole_.bytes))) {
      in_place = piece;
    }
  });
  if (in_place) return {*in_place, whole_.owner, whole_.path};
  budget_.require(static_cast<double>(wanted.size));
  require_memory(static_cast<double>(wanted.size), "unpacking " + excerpt(wanted.name));
  byte_source unpacked(wanted.size);
  read(wanted, [next = unpacked.writable()](std::string_view piece) mutable {
    next = std::ranges::copy(piece, next).out;
  });
  return file::of(std::move(unpacked));
}

}  // namespace saddlepoint::readers
