// Files that the program writes.
#pragma once

#include <string>
#include <string_view>

namespace saddlepoint::cli {

/// Throws if `write_atomically` is bound to fail, so that no search is wasted.
void require_writable(const std::string& path);

/// Whether the paths name one regular file, which need not exist yet.
bool is_same_file(const std::string& first, const std::string& second);

/// The file keeps its old contents or gets all of the new ones, whatever happens meanwhile.
/// A pipe or a device is simply written to.
void write_atomically(const std::string& path, std::string_view contents);

void write_standard_output(std::string_view contents);

}  // namespace saddlepoint::cli
