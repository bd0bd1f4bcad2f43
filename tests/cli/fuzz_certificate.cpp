// A certificate that parses must survive being written again, and the checker must accept it only
// if its claim is true.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "certificate_file.hpp"
#include "core/answers/certificate_form.hpp"
#include "json.hpp"
#include "oracle.hpp"
#include "readers/input_error.hpp"
#include "saddlepoint/views.hpp"

namespace {

using saddlepoint::claim;

bool holds(const saddlepoint::certificate& proof, const oracle::answer& truth) {
  if (proof.claims == claim::safest_row) return proof.at.row == truth.minimax_row;
  if (proof.claims == claim::safest_column) return proof.at.column == truth.maximin_column;
  if (proof.claims == claim::no_saddlepoint) return !truth.found();
  if (proof.claims == claim::no_strict_saddlepoint) return !truth.strict;
  if (proof.claims == claim::strict_saddlepoint && !truth.strict) return false;
  return std::ranges::count(truth.rows, proof.at.row) == 1 &&
         std::ranges::count(truth.columns, proof.at.column) == 1;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace saddlepoint::cli;
  saddlepoint::core::record document;
  try {
    document = parse_certificate({reinterpret_cast<const char*>(data), size});
  } catch (const saddlepoint::readers::input_error&) {
    return 0;
  }
  const std::string text = json_document(document);
  if (json_document(parse_certificate(text)) != text) std::abort();
  if (document["claim"].text() == saddlepoint::core::mixed_claim) return 0;
  const saddlepoint::certificate proof = saddlepoint::core::proof_in(document);
  for (int code = 0; code < 81; ++code) {
    const std::array entries{code % 3, code / 3 % 3, code / 9 % 3, code / 27};
    const saddlepoint::dense_view a(entries.data(), 2, 2);
    if (check(a, proof) && !holds(proof, oracle::solve(a))) std::abort();
  }
  return 0;
}
