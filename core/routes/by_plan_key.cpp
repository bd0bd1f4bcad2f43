#include "core/routes/by_plan.hpp"

namespace saddlepoint::core {

template search_answer by_plan<key>(inquiry& work, sought wanted);

}  // namespace saddlepoint::core
