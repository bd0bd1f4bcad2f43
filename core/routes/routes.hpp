// The calls that compile whole algorithms. Each has a source file of its own, so that they build in
// parallel and none is built twice.
#pragma once

#include "core/drivers/search.hpp"
#include "core/reading/inquiry.hpp"

namespace saddlepoint::core {

/// `automatic` and `scan`, on a `reader<Value>`.
template <class Value>
search_answer by_plan(inquiry& work, sought wanted);

search_answer by_named_algorithm(inquiry& work, sought wanted);

}  // namespace saddlepoint::core
