// The constants of the noisy searches. They change what an answer costs, and never its guarantee.
#pragma once

namespace saddlepoint::detail::noisy::tuning {

// A cell's variance leans on that of all cells as if on so many samples.
inline constexpr double prior_samples = 16;

// What a reply or a cell gets when it is first sampled.
inline constexpr double first_samples = 4;

// Each round adds this share to the samples of an open reply, in the search and in a proof.
inline constexpr double search_growth = 0.5;
inline constexpr double proof_growth = 0.2;

// The search takes a reply to be settled at so many standard errors.
inline constexpr double rehearsal_errors = 1.5;

// A claim is dropped once its gap clearly passes this share of the tolerance. Nearer to 1, a proof
// could cost any amount.
inline constexpr double hopeless_share = 0.6;

// The search for a pure pair ends once every gap clearly passes this share. If that were the same,
// telling which side of it a game is on could cost any amount.
inline constexpr double impure_share = 0.4;

// An attempt that has multiplied all samples by this ends, unless its claim still passes a
// rehearsal.
inline constexpr double attempt_growth = 4;

// Up to so many cells, bounding every one costs less than proving a claim on fresh samples.
inline constexpr double most_bounded_cells = 36;

// Leaders whose replies have reached so many samples are not far from the best.
inline constexpr double lasting_level = 32;

// Leaders that will do still yield to better ones, once all samples have grown so many times.
inline constexpr double term_growth = 2;

// A pursuit gets this share of what its leaders have cost. That alone could take thousands of
// rounds, so it also gets a share of all samples. A large one would compound with each new leader.
inline constexpr double pursuit_share = 0.5;
inline constexpr double pursuit_share_of_all = 0.02;

}  // namespace saddlepoint::detail::noisy::tuning
