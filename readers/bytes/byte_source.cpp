#include "readers/bytes/byte_source.hpp"

#include "readers/bytes/memory_limit.hpp"
#include "readers/input_error.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <system_error>
#include <utility>

namespace saddlepoint::readers {
namespace {

[[noreturn]] void fail_with_errno(std::string_view action) {
  throw input_error(fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

struct file_closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

}  // namespace

byte_source::byte_source(const std::string& path) {
  const bool standard_input = path == "-";
  const std::unique_ptr<std::FILE, file_closer> file(
      standard_input ? nullptr : std::fopen(path.c_str(), "rb"));
  if (!standard_input && !file) {
    fail_with_errno("open the file");
  }
  const int descriptor = standard_input ? STDIN_FILENO : fileno(file.get());
  struct stat status{};
  if (fstat(descriptor, &status) != 0) {
    fail_with_errno("read the input");
  }
  if (S_ISDIR(status.st_mode)) {
    throw input_error("this is a directory, not a file");
  }
  // A shell may have consumed the first lines of standard input already.
  if (S_ISREG(status.st_mode) && status.st_size > 0 && lseek(descriptor, 0, SEEK_CUR) == 0) {
    const auto size = static_cast<std::size_t>(status.st_size);
    if (void* map = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0); map != MAP_FAILED) {
      data_ = static_cast<char*>(map);
      size_ = size;
      mapped_ = true;
      return;
    }
  }
  read_whole([descriptor](std::span<char> space) {
    while (true) {
      const ssize_t count = read(descriptor, space.data(), space.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) fail_with_errno("read the input");
    }
  });
}

byte_source::byte_source(byte_source&& other) noexcept { *this = std::move(other); }

byte_source& byte_source::operator=(byte_source&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  std::swap(mapped_, other.mapped_);
  return *this;
}

byte_source::~byte_source() { release(); }

// realloc grows a large block by moving its pages, where a container would copy them.
// NOLINTBEGIN(cppcoreguidelines-no-malloc)
void byte_source::read_whole(const producer& produce) try {
  constexpr std::size_t first_capacity = std::size_t{1} << 16U;
  for (std::size_t capacity = 0, count = 1; count > 0; size_ += count) {
    if (size_ == capacity) {
      capacity = std::max(first_capacity, 2 * capacity);
      require_memory(static_cast<double>(capacity), "holding this stream");
      void* grown = std::realloc(data_, capacity);
      if (grown == nullptr) {
        throw std::bad_alloc();
      }
      data_ = static_cast<char*>(grown);
    }
    count = produce({data_ + size_, capacity - size_});
  }
} catch (...) {
  release();  // Only constructors call this, so no destructor will.
  throw;
}

byte_source::byte_source(std::size_t size)
    : data_(static_cast<char*>(std::calloc(size + 1, 1))), size_(size) {
  if (data_ == nullptr) throw std::bad_alloc();
}

void byte_source::release() noexcept {
  if (mapped_) {
    munmap(data_, size_);
  } else {
    std::free(data_);
  }
}
// NOLINTEND(cppcoreguidelines-no-malloc)

file file::open(const std::string& path) {
  byte_source source(path);
  const bool is_mapped = source.is_mapped();
  file opened = of(std::move(source));
  if (is_mapped) opened.path = path;
  return opened;
}

file file::of(byte_source source) {
  auto owner = std::make_shared<const byte_source>(std::move(source));
  return {owner->bytes(), std::move(owner)};
}

}  // namespace saddlepoint::readers
