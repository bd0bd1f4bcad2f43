#include "core/routes/by_plan.hpp"

namespace saddlepoint::core {

template answer by_plan<exact>(inquiry& work, const search_task& task);

}  // namespace saddlepoint::core
