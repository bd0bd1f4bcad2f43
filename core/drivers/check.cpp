#include "core/drivers/check.hpp"

#include "core/reading/reader.hpp"

namespace saddlepoint::core {

checked check(source& entries, const certificate& proof, const settings& asked) {
  inquiry work(entries, asked);
  const reader<scaled_key> a(work);
  checked outcome{detail::check_claim(a, proof, a.less()), std::nullopt};
  if (outcome.result && !detail::claims_absence(proof.claims)) {
    // A second look is no part of the cost, and must not evaluate the cell again.
    outcome.value =
        work.remembers() ? a.original(a(proof.at.row, proof.at.column)) : entries.at(proof.at);
  }
  return outcome;
}

}  // namespace saddlepoint::core
