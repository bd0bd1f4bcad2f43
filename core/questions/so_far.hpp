// What the cells read say of a search that a limit has ended.
#pragma once

#include <vector>

#include "core/questions/question.hpp"

namespace saddlepoint::core {

/// "lower", "upper", "candidate_row" and "candidate_column".
void add_search_so_far(record& answer, const unfinished& stop, aim seeks, source& entries,
                       const settings& asked);

std::vector<field> describe_search_so_far(const record& answer, const naming& names);

}  // namespace saddlepoint::core
