// A certificate as data, and the rules for its form. docs/cli.md gives the format. Whether the
// proof holds is for `check` to say.
#pragma once

#include <string_view>

#include "core/answers/datum.hpp"
#include "saddlepoint/certificate.hpp"

namespace saddlepoint::core {

inline constexpr std::string_view mixed_claim = "mixed";

// The first two throw `std::invalid_argument`, which names the member at fault.

/// Requires a document of a known format and version, with exactly the members of its claim.
void vet_certificate(const record& document);
/// The document for the "claim" of `members`. Those that belong to other claims are left out.
record certificate_document(const record& members);

/// `value` is the text of the cell, or null if the claim names none.
record certificate_document(const certificate& proof, bool maximise, const datum& value);
/// From the members of an answer of `solve`.
record certificate_of_solution(const record& answer);
/// For a claim that is not mixed.
certificate proof_in(const record& members);

}  // namespace saddlepoint::core
