"""Choose the design with the best worst case, among 100,000 designs and 100,000 scenarios.

A radio splits its power between two bands. A jammer, who may know the split, divides its own power
between them too. Which split guarantees the highest data rate? The table of rates has ten billion
entries and would fill 80 GB; the search evaluates a few hundred thousand.
"""

import numpy as np
import saddlepoint
from numpy.typing import NDArray

STEPS = 100_000
SIGNAL = (12.0, 5.0)  # received in each band at full power, in units of the background noise
JAMMING = (1.5, 0.8)


def share(step: NDArray[np.int64] | int) -> NDArray[np.float64]:
    """The share of power that goes to the first band."""
    return np.asarray(step / (STEPS - 1))


def data_rate(design: NDArray[np.int64], scenario: NDArray[np.int64]) -> NDArray[np.float64]:
    """The Shannon capacity of the two bands together, in bits per second and hertz."""
    ours, theirs = share(design), share(scenario)
    first = SIGNAL[0] * ours / (1 + JAMMING[0] * theirs)
    second = SIGNAL[1] * (1 - ours) / (1 + JAMMING[1] * (1 - theirs))
    return np.log2(1 + first) + np.log2(1 + second)


def main() -> None:
    rates = saddlepoint.LazyMatrix((STEPS, STEPS), data_rate, vectorized=True)
    best = saddlepoint.find_strict(rates, row_player="max")
    if not best:
        raise SystemExit("no strict saddlepoint; find_bounds gives the best guarantee all the same")
    design, scenario = best.rows[0], best.columns[0]
    print(f"design {design}: send {share(design):.3%} of the power in the first band")
    print(f"worst scenario {scenario}: {share(scenario):.3%} of the jamming is there")
    print(f"guaranteed rate: {best.value:.6f} bit/s/Hz, and no design guarantees more")
    print(f"evaluated {best.queries:,} of {STEPS**2:,} entries in {best.rounds} calls")


if __name__ == "__main__":
    main()
