// The variables of a .mat file are listed before matio sees it, without a look past its end.
#include <vector>

#include "checks.hpp"
#include "readers/formats/arrays/mat_outline.hpp"
#include "readers/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint;
  try {
    const std::string_view bytes = test::as_text(data, size);
    const std::vector<readers::mat_variable> variables = readers::mat_outline(bytes);
    test::require(variables.empty() || readers::looks_like_mat(bytes),
                  "only a .mat file has variables");
    for (const readers::mat_variable& each : variables) {
      test::require(each.stored.size() >= 8, "each variable has a header");
    }
  } catch (const readers::input_error& error) {
    test::require(*error.what() != '\0', "a refusal has a message");
  }
  return 0;
}
