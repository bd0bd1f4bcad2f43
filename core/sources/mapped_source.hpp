// Entries in a file that is mapped into memory.
#pragma once

#include <memory>
#include <string>

#include "core/memory/block.hpp"
#include "core/source.hpp"

namespace saddlepoint::core {

/// If the file is in the page cache this is plain memory. Otherwise the source charges for each
/// page, and asks the system for those of a round together.
std::unique_ptr<source> mapped_source(const block& entries, const std::string& path);

}  // namespace saddlepoint::core
