// Any notation must give a spelling that reads back as itself, and a plain decimal or fraction must
// keep its exact value.

#include "../rational_oracle.hpp"
#include "checks.hpp"
#include "readers/input.hpp"

#include <regex>
#include <string>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint;
  static const std::regex plain(R"(-?\d+((\.\d*)?([eE][-+]?\d{1,3})?|/0*[1-9]\d*))");
  if (size > 200) {
    return -1;
  }
  const std::string text(test::as_text(data, size));
  const bool is_plain = std::regex_match(text, plain);
  std::string spelling;
  try {
    spelling = readers::canonical_number(text);
  } catch (const readers::input_error&) {
    test::require(!is_plain, "a plain number is accepted");
    return 0;
  }
  test::require(!is_plain || test::exact_order(text, spelling) == 0, "the value is exact");
  test::require(readers::canonical_number(spelling) == spelling, "the spelling reads back");
  test::require(readers::read_matrix(spelling).text(0, 0) == spelling, "a cell keeps its value");
  return 0;
}
