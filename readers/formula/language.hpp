// The constants and the functions of a formula.
#pragma once

#include <muParser.h>

namespace saddlepoint::readers {

/// Replaces all of muparser's own, some of which are formulas that lose digits or hide a NaN.
void define_language(mu::Parser& parser);

}  // namespace saddlepoint::readers
