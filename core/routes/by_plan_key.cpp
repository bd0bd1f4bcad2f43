#include "core/routes/by_plan.hpp"

namespace saddlepoint::core {

template answer by_plan<key>(inquiry& work, const search_task& task);

}  // namespace saddlepoint::core
