#include "output/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace saddlepoint::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, int error = errno) {
  throw std::system_error(error, std::generic_category(), "cannot write " + name);
}

bool write_all(int descriptor, std::string_view contents) {
  while (!contents.empty()) {
    const ssize_t written = write(descriptor, contents.data(), contents.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) contents.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool is_stream(const std::string& path) {
  // These may lead to a regular file that the shell has opened, which must not be replaced.
  if (path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/")) return true;
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

// Follows symbolic links, so that the file behind one is replaced and the link stays.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  fs::path result = error ? absolute : fs::weakly_canonical(absolute, error);
  if (error) fail(path, error.value());
  return result;
}

mode_t permissions_for(const fs::path& target) {
  if (struct stat old{}; stat(target.c_str(), &old) == 0) return old.st_mode & 0777;
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

// Holds back signals for a scope, so that Ctrl-C leaves no temporary file behind.
class deferred_signals {
 public:
  deferred_signals() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &previous_);
  }
  deferred_signals(const deferred_signals&) = delete;
  deferred_signals& operator=(const deferred_signals&) = delete;
  ~deferred_signals() { sigprocmask(SIG_SETMASK, &previous_, nullptr); }

 private:
  sigset_t previous_{};
};

// Closes the descriptor, and returns the first error or 0.
int finish(int descriptor, bool written) {
  const int error = written ? 0 : errno;
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

void require_writable(const std::string& path) {
  if (is_stream(path)) return;
  const fs::path target = resolved(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail(path, EISDIR);
  if (access(target.parent_path().c_str(), W_OK | X_OK) != 0) fail(path);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(path);
}

bool is_same_file(const std::string& first, const std::string& second) {
  if (is_stream(first) || is_stream(second)) return false;
  std::error_code ignored;
  return fs::equivalent(first, second, ignored) || resolved(first) == resolved(second);
}

void write_atomically(const std::string& path, std::string_view contents) {
  if (is_stream(path)) {
    const int stream = open(path.c_str(), O_WRONLY | O_APPEND);
    if (stream < 0) fail(path);
    if (const int error = finish(stream, write_all(stream, contents))) fail(path, error);
    return;
  }
  const fs::path target = resolved(path);
  std::string temporary = (target.parent_path() / ".saddlepoint-XXXXXX").string();
  const deferred_signals deferred;
  const int file = mkstemp(temporary.data());
  if (file < 0) fail(path);
  fchmod(file, permissions_for(target));  // Some file systems have no permissions.
  int error = finish(file, write_all(file, contents) && fsync(file) == 0);
  if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(temporary.c_str());
    fail(path, error);
  }
}

void write_standard_output(std::string_view contents) {
  if (!write_all(STDOUT_FILENO, contents)) fail("standard output");
}

}  // namespace saddlepoint::cli
