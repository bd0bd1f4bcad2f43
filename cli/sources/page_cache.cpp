#include "sources/page_cache.hpp"

#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <span>

namespace saddlepoint::cli {
namespace {

#ifdef __APPLE__
using residency = char;
#else
using residency = unsigned char;
#endif

std::size_t page_size() {
  static const auto size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return size;
}

void* page_address(std::string_view mapped, std::size_t page) {
  return const_cast<char*>(mapped.data()) + page * page_size();
}

// Linux reports every page as cached to a user who neither owns the file nor may write to it.
bool residency_is_reported(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 &&
         (status.st_uid == geteuid() || access(path.c_str(), W_OK) == 0);
}

// Where Linux allows it, one call takes many runs, and the disk is notified once for each batch.
bool request_together([[maybe_unused]] std::span<const iovec> runs) {
#if defined(SYS_pidfd_open) && defined(SYS_process_madvise)
  static const long self = syscall(SYS_pidfd_open, getpid(), 0);
  while (self >= 0 && !runs.empty()) {
    const std::size_t count = std::min<std::size_t>(runs.size(), UIO_MAXIOV);
    if (syscall(SYS_process_madvise, self, runs.data(), count, MADV_WILLNEED, 0) < 0) break;
    runs = runs.subspan(count);
  }
#endif
  return runs.empty();
}

}  // namespace

bool seems_cached(std::string_view mapped, const std::string& path) {
  if (!residency_is_reported(path)) return false;
  constexpr std::size_t samples = 64;
  const std::size_t pages = mapped.size() / page_size();
  for (std::size_t k = 0; k < samples; ++k) {
    residency flags = 0;
    void* const page = page_address(mapped, (2 * k + 1) * pages / (2 * samples));
    if (mincore(page, 1, &flags) != 0 || (flags & 1) == 0) return false;
  }
  return true;
}

// Advice that the system turns down costs only time, so its result is not checked.
void expect_access(std::string_view mapped, access_pattern pattern) {
  madvise(page_address(mapped, 0), mapped.size(),
          pattern == access_pattern::random ? MADV_RANDOM : MADV_SEQUENTIAL);
}

void read_ahead(std::string_view mapped, std::vector<std::size_t> offsets) {
  std::vector<std::size_t>& pages = offsets;
  const std::size_t size = page_size();
  for (std::size_t& offset : pages) offset /= size;
  pages.erase(std::ranges::unique(pages).begin(), pages.end());  // Spares most of the sort.
  std::ranges::sort(pages);

  // Neighbouring pages make one request. Linux cuts a request short at its read-ahead limit.
  const std::size_t longest_run = std::max<std::size_t>(1, (std::size_t{128} << 10) / size);
  std::vector<iovec> runs;
  for (std::size_t k = 0; k < pages.size();) {
    const std::size_t first = pages[k];
    std::size_t last = first;
    while (k < pages.size() && pages[k] <= last + 1 && pages[k] < first + longest_run) {
      last = pages[k++];
    }
    runs.push_back({page_address(mapped, first), (last - first + 1) * size});
  }
  if (request_together(runs)) return;
  for (const iovec& run : runs) madvise(run.iov_base, run.iov_len, MADV_WILLNEED);
}

}  // namespace saddlepoint::cli
