"""The quick cases against the simulation, on the built-ins and on designs that their constants were not fitted to."""

import pytest
from storm_designs import FRESH_SEEDS, life_ratio, peak_ratios, varied

from virya_cad import calculate, load_design
from virya_cad.design.loading import built_in_names

pytestmark = pytest.mark.sweep


@pytest.fixture(scope="module", params=[*built_in_names(), *FRESH_SEEDS])
def windmill(request):
    return varied(request.param) if isinstance(request.param, int) else calculate(load_design(request.param))


@pytest.mark.parametrize("state", ["running", "stopped"])
def test_the_highest_moment_and_thrust_are_near_the_simulations_up_to_the_fold(windmill, state):
    ratios = peak_ratios(windmill, state)
    assert len(ratios) == 4
    assert {key: ratio for key, ratio in ratios.items() if not 0.8 <= ratio <= 1.8} == {}


def test_the_life_is_within_a_factor_of_five_of_its_rainflow_count(windmill):
    assert 0.2 <= life_ratio(windmill) <= 5
