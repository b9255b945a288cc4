import numpy as np

from gcplab.kernels.rng import below, random_bits, seeded


def test_the_bits_are_those_of_splitmix64():
    def reference(state):
        while True:
            state = bits = (state + 0x9E3779B97F4A7C15) % 2**64
            bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9 % 2**64
            bits = (bits ^ bits >> 27) * 0x94D049BB133111EB % 2**64
            yield bits ^ bits >> 31

    rng = seeded(5)
    expected = reference(int(rng[0]))
    assert [random_bits(rng) for _ in range(50)] == [next(expected) for _ in range(50)]


def test_draws_below_a_bound_are_even():
    rng = seeded(1)
    counts = np.bincount([below(rng, 7) for _ in range(7000)])
    assert len(counts) == 7
    assert abs(counts - 1000).max() < 120
