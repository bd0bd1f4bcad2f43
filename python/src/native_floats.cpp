#include "native_definitions.hpp"

namespace saddlepoint::python {

template struct native<float>;
template struct native<double>;
template struct native<long double>;

}  // namespace saddlepoint::python
