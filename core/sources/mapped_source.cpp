#include "core/sources/mapped_source.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/memory/machine_memory.hpp"
#include "core/memory/page_cache.hpp"
#include "core/sources/array_source.hpp"

namespace saddlepoint::core {
namespace {

// A byte of a file that is read in order, and how much dearer a page is out of order.
constexpr double streamed_byte = 6;
constexpr double seek_factor = 4;
// Bounds the pages that are fetched but not yet used, which memory pressure could evict.
constexpr std::size_t cells_in_flight = std::size_t{1} << 15;

// The bytes that each step along the storage brings in.
std::size_t bytes_per_entry(const block& a) {
  const std::ptrdiff_t step = a.runs_along_rows() ? a.column_stride : a.row_stride;
  return std::min(static_cast<std::size_t>(std::abs(step)), page_size());
}

// Any search touches every line. Unless lines are long and many, the system's read-ahead brings the
// whole file in whatever the route, and if it stays in memory no page has a cost of its own.
bool charges_for_pages(const block& a) {
  constexpr std::size_t many_lines = 256;
  constexpr std::size_t long_line = std::size_t{32} << 10;
  const block by_lines = a.runs_along_rows() ? a : a.transposed();
  const std::size_t line = by_lines.cols * bytes_per_entry(a);
  return (by_lines.rows >= many_lines && line >= long_line) ||
         detail::entry_count(by_lines.rows, line) > static_cast<double>(machine_memory()) / 2;
}

class cold_source final : public array_source {
 public:
  explicit cold_source(const block& entries) : array_source(entries), pages_(entries) {
    const auto per_page = [](std::ptrdiff_t stride) {
      return std::max<std::size_t>(1, page_size() / std::max<std::size_t>(1, std::abs(stride)));
    };
    const auto entry_bytes = static_cast<double>(bytes_per_entry(entries));
    about_.price = {.round_trip = cost_of::dear_call,
                    .chunk = seek_factor * streamed_byte * static_cast<double>(page_size()),
                    .chunk_rows = per_page(entries.row_stride),
                    .chunk_columns = per_page(entries.column_stride),
                    .full_pass = streamed_byte * entry_bytes * detail::entry_count(rows(), cols())};
    about_.cells_per_call = cells_in_flight;
    pages_.expect(access_pattern::random);
  }

  scale read(std::span<const cell> cells, key_space out) override {
    if (cells.size() > 1) pages_.request(cells);
    return array_source::read(cells, out);
  }

  void read_numbers(std::span<const cell> cells, double* out) override {
    pages_.request(cells);
    array_source::read_numbers(cells, out);
  }

  const block* memory() const override { return nullptr; }

  bool for_each_tile(const tile_visitor& visit) override {
    pages_.expect(access_pattern::sequential);
    visit({0, 0}, entries_);
    pages_.expect(access_pattern::random);
    return true;
  }

 private:
  mapped_pages pages_;
};

}  // namespace

std::unique_ptr<source> mapped_source(const block& entries, const std::string& path) {
  if (charges_for_pages(entries) && !seems_cached(entries, path)) {
    return std::make_unique<cold_source>(entries);
  }
  return std::make_unique<array_source>(entries);
}

}  // namespace saddlepoint::core
