#include "readers/bytes/zip_archive.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "readers/bytes/foreign_formats.hpp"
#include "readers/text/text.hpp"

namespace saddlepoint::readers {
namespace {

constexpr std::string_view zip_signature = "PK\x03\x04";

}  // namespace

zip_archive::zip_archive(file whole, const read_options& options)
    : whole_(std::move(whole)), budget_(options, whole_.bytes.size()) {
  if (!whole_.bytes.starts_with("PK")) {
    refuse_office_container(whole_.bytes);
    throw input_error("the file is not a zip archive, which every .xlsx, .ods and .npz is");
  }
  constexpr std::size_t most_members = 10'000;
  const std::unique_ptr<zip_walk> walk = zip_walk::start(whole_.bytes, false);
  while (auto next = walk->next_member()) {
    constexpr double as_slow_as_bytes = 2000;
    unpack_budget::work_of_thread += as_slow_as_bytes;
    std::string_view name = next->name;
    if (!take_prefix(name, "./")) take_prefix(name, "/");
    index_by_name_.emplace(lower_case(name), next->index);
    members_.push_back(*std::move(next));
    if (members_.size() > most_members) {
      throw input_error(fmt::format("the archive has more than {} members", most_members));
    }
  }
}

bool zip_archive::holds(std::string_view bytes, bool (*test)(std::string_view name)) {
  return bytes.starts_with(zip_signature) &&
         std::ranges::any_of(zip_archive({bytes}, {}).index_by_name_,
                             [&](const auto& each) { return test(each.first); });
}

std::size_t zip_archive::unpacked_size(std::string_view bytes) {
  if (!bytes.starts_with(zip_signature)) return bytes.size();
  const zip_archive archive({bytes}, {});
  constexpr std::size_t vast = std::size_t{1} << 48U;  // so that the sum cannot wrap round
  std::size_t total = 0;
  for (const member& each : archive.members_) total += std::min(each.size, vast);
  return total;
}

const zip_archive::member* zip_archive::find(std::string_view name) const {
  const auto found = index_by_name_.find(lower_case(name));
  return found != index_by_name_.end() ? &members_[found->second] : nullptr;
}

zip_walk& zip_archive::walk_to(const member& wanted, bool verifies) {
  std::unique_ptr<zip_walk>& walk = verifies ? reading_ : peeking_;
  if (!walk || walk->passed() > wanted.index) walk = zip_walk::start(whole_.bytes, verifies);
  while (walk->passed() <= wanted.index && walk->next_member()) continue;
  return *walk;
}

void zip_archive::read(const member& wanted, const consumer& take) {
  budget_.spend(wanted.size);
  zip_walk& walk = walk_to(wanted, true);
  std::size_t left = wanted.size;
  for (std::string_view piece = walk.next_piece(); !piece.empty(); piece = walk.next_piece()) {
    if (piece.size() > left) zip_walk::fail(excerpt(wanted.name) + " is larger than it claims");
    left -= piece.size();
    take(piece);
  }
  if (left > 0) zip_walk::fail(excerpt(wanted.name) + " is smaller than it claims");
}

void zip_archive::peek(const member& wanted, const consumer& take) {
  take(walk_to(wanted, false).next_piece());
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
