#include "core/memory/cgroup.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>

namespace saddlepoint::core {
namespace {

constexpr std::size_t no_memory_limit = std::numeric_limits<std::size_t>::max();

bool lists_memory(const std::string& controllers) {
  return ("," + controllers + ",").find(",memory,") != std::string::npos;
}

// The paths of the process's groups, from lines of the form NUMBER:CONTROLLERS:PATH.
struct own_groups {
  explicit own_groups(std::ifstream lines) {
    for (std::string number, controllers, path; std::getline(lines, number, ':') &&
                                                std::getline(lines, controllers, ':') &&
                                                std::getline(lines, path);) {
      if (controllers.empty()) version_2 = path;
      if (lists_memory(controllers)) version_1 = path;
    }
  }

  std::optional<std::string> version_1;
  std::optional<std::string> version_2;
};

// The table of mounts writes a space as \040 and a backslash as \134.
std::string without_octal_escapes(std::string path) {
  for (std::size_t at = 0; at + 3 < path.size(); ++at) {
    if (path[at] != '\\') continue;
    const int code = (path[at + 1] - '0') * 64 + (path[at + 2] - '0') * 8 + (path[at + 3] - '0');
    path.replace(at, 4, 1, static_cast<char>(code));
  }
  return path;
}

// `folder` shows the group `top`, which in a container is often the process's own.
std::size_t least_limit_from(std::string group, const std::string& top, const std::string& folder,
                             const char* file) {
  if (top != "/") {
    if (!(group + "/").starts_with(top + "/")) return no_memory_limit;
    group.erase(0, top.size());
  }
  if (group.starts_with("/..")) return no_memory_limit;  // It lies outside the namespace.
  if (!group.ends_with('/')) group += '/';
  std::size_t least = no_memory_limit;
  for (std::size_t end = group.find('/'); end != std::string::npos;
       end = group.find('/', end + 1)) {
    const std::string path = folder + group.substr(0, end + 1).append(file);
    if (std::uint64_t limit = 0; std::ifstream(path) >> limit) {
      least = static_cast<std::size_t>(std::min<std::uint64_t>(least, limit));
    }
  }
  return least;
}

}  // namespace

std::size_t cgroup_memory_limit(const std::string& root) {
  const own_groups groups(std::ifstream(root + "/proc/self/cgroup"));
  std::size_t least = no_memory_limit;
  std::ifstream mounts(root + "/proc/self/mountinfo");
  // ID PARENT DEVICE TOP FOLDER ... - TYPE SOURCE OPTIONS
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) continue;
    const bool is_version_2 = line.compare(dash, 11, " - cgroup2 ") == 0;
    const auto& group = is_version_2 ? groups.version_2 : groups.version_1;
    if (!group || !(is_version_2 || lists_memory(line.substr(line.rfind(' ') + 1)))) continue;
    std::string skipped;
    std::string top;
    std::string folder;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> folder;
    least =
        std::min(least, least_limit_from(*group, without_octal_escapes(top),
                                         root + without_octal_escapes(folder),
                                         is_version_2 ? "memory.max" : "memory.limit_in_bytes"));
  }
  return least;
}

}  // namespace saddlepoint::core
