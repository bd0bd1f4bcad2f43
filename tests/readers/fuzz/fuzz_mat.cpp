// The sizes in a .mat file are checked before matio sees it, without a look past its end.
#include <vector>

#include "checks.hpp"
#include "readers/formats/arrays/mat_outline.hpp"
#include "readers/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint;
  try {
    const std::vector<double> sizes = readers::mat_variable_sizes(test::as_text(data, size));
    test::require(sizes.empty() || readers::looks_like_mat(test::as_text(data, size)),
                  "only a .mat file has variables");
    test::require(8 * sizes.size() <= size, "each variable has a header");
  } catch (const readers::input_error& error) {
    test::require(*error.what() != '\0', "a refusal has a message");
  }
  return 0;
}
