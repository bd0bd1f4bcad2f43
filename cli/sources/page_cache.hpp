// What the system is told, and asked, about a memory-mapped file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::cli {

/// Whether a sample of the mapped bytes is all in memory. False if the system will not say.
bool seems_cached(std::string_view mapped, const std::string& path);

/// Without `random`, one touched entry can fetch megabytes around it.
enum class access_pattern { random, sequential };
void expect_access(std::string_view mapped, access_pattern pattern);

/// Starts to fetch the pages that hold the given offsets, all at once, and does not wait for them.
void read_ahead(std::string_view mapped, std::vector<std::size_t> offsets);

}  // namespace saddlepoint::cli
