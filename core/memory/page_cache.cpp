#include "core/memory/page_cache.hpp"

#if __has_include(<sys/mman.h>)

#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace saddlepoint::core {
namespace {

#ifdef __APPLE__
using residency = char;
#else
using residency = unsigned char;
#endif

std::byte* page_of(const std::byte* address) {
  return const_cast<std::byte*>(address) -
         (reinterpret_cast<std::uintptr_t>(address) & (page_size() - 1));
}

// Linux reports every page as cached to a user who neither owns the file nor may write to it.
bool residency_is_reported(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 &&
         (status.st_uid == geteuid() || access(path.c_str(), W_OK) == 0);
}

// Where Linux allows it, one call takes many runs, and the disk is notified once for each batch.
// Returns the runs that are left.
std::span<const iovec> request_together([[maybe_unused]] int process, std::span<const iovec> runs) {
#ifdef SYS_process_madvise
  while (process >= 0 && !runs.empty()) {
    const std::size_t count = std::min<std::size_t>(runs.size(), UIO_MAXIOV);
    if (syscall(SYS_process_madvise, process, runs.data(), count, MADV_WILLNEED, 0) < 0) break;
    runs = runs.subspan(count);
  }
#endif
  return runs;
}

}  // namespace

std::size_t page_size() {
  static const auto size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return size;
}

bool seems_cached(const block& entries, const std::string& path) {
  if (!residency_is_reported(path)) return false;
  // The step across is odd, so the sample is neither a line nor a diagonal, which a search reads.
  constexpr std::size_t samples = 64;
  constexpr std::size_t step = 27;
  const auto middle = [](std::size_t k, std::size_t lines) {
    return (2 * k + 1) * lines / (2 * samples);
  };
  for (std::size_t k = 0; k < samples; ++k) {
    const cell at{middle(k, entries.rows), middle(k * step % samples, entries.cols)};
    residency flags = 0;
    if (mincore(page_of(entries.address(at)), 1, &flags) != 0 || (flags & 1) == 0) return false;
  }
  return true;
}

mapped_pages::mapped_pages(const block& entries) : entries_(entries) {
#ifdef SYS_pidfd_open
  process_ = static_cast<int>(syscall(SYS_pidfd_open, getpid(), 0));
#endif
}

mapped_pages::~mapped_pages() {
  expect(access_pattern::normal);
  if (process_ >= 0) close(process_);
}

void mapped_pages::expect(access_pattern pattern) const {
  constexpr std::array advice{MADV_NORMAL, MADV_RANDOM, MADV_SEQUENTIAL};
  const std::size_t bottom = entries_.rows - 1;
  const std::size_t right = entries_.cols - 1;
  const auto [first, last] =
      std::minmax({entries_.address({0, 0}), entries_.address({0, right}),
                   entries_.address({bottom, 0}), entries_.address({bottom, right})});
  madvise(page_of(first), static_cast<std::size_t>(last - page_of(first)) + 1,
          advice.at(static_cast<std::size_t>(pattern)));
}

void mapped_pages::request(std::span<const cell> cells) const {
  std::vector<std::byte*> pages;
  for (const cell at : cells) {
    std::byte* const page = page_of(entries_.address(at));
    if (pages.empty() || pages.back() != page) pages.push_back(page);  // Spares most of the sort.
  }
  std::ranges::sort(pages);

  // Neighbouring pages make one request. Linux cuts a request short at its read-ahead limit.
  constexpr std::size_t longest_run = std::size_t{128} << 10;
  std::vector<iovec> runs;
  for (std::byte* const page : pages) {
    if (!runs.empty()) {
      const auto offset =
          static_cast<std::size_t>(page - static_cast<std::byte*>(runs.back().iov_base));
      if (offset <= runs.back().iov_len && offset < longest_run) {
        runs.back().iov_len = offset + page_size();
        continue;
      }
    }
    runs.push_back({page, page_size()});
  }
  for (const iovec& run : request_together(process_, runs)) {
    madvise(run.iov_base, run.iov_len, MADV_WILLNEED);
  }
}

}  // namespace saddlepoint::core

#else

namespace saddlepoint::core {

std::size_t page_size() { return 4096; }
bool seems_cached(const block&, const std::string&) { return true; }
mapped_pages::mapped_pages(const block& entries) : entries_(entries) {}
mapped_pages::~mapped_pages() = default;
void mapped_pages::expect(access_pattern) const {}
void mapped_pages::request(std::span<const cell>) const {}

}  // namespace saddlepoint::core

#endif
