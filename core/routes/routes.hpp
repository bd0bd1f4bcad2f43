// The calls that compile whole algorithms. Each has a source file of its own, so that they build in
// parallel and none is built twice.
#pragma once

#include "core/questions/search.hpp"
#include "core/reading/inquiry.hpp"

namespace saddlepoint::core {

/// `automatic` and `scan`, on a `reader<Value>`.
template <class Value>
answer by_plan(inquiry& work, const search_task& task);

answer by_named_algorithm(inquiry& work, const search_task& task);

}  // namespace saddlepoint::core
