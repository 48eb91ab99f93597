import pytest
from support import cases

from geocalc import InputError


def piles(**changes):
    return cases.run("uplift", "35-uplift-piles", **changes)


@pytest.mark.parametrize("changes", [{}, {"q_s_k": 200}, {"q_s_k": 200, "situation": "BS-P", "delta_a_ratio": 1}])
def test_required_length_just_suffices(changes):
    record = piles(pile_length=None, **changes)
    assert record.passed
    assert not piles(pile_length=record.values["L_required"] - 0.01, **changes).passed


def test_skin_friction_from_experience_needs_longer_piles():
    ratio = piles(pile_resistance=None).checks["pull_out"].utilisation / piles().checks["pull_out"].utilisation
    assert ratio == pytest.approx(1.5 / 1.15)


def test_hanging_soil_is_no_wider_than_the_slab():
    assert piles(pile_count=80).values["G_E_k"] == pytest.approx(piles().values["G_E_k"])


def test_splitting_a_layer_changes_nothing_and_a_lighter_one_counts_once_reached():
    sand = {"gamma": 18, "gamma_sub": 10, "phi": 33}
    assert piles(layers=[sand | {"thickness": 4}, sand]).values == pytest.approx(piles().values)
    reached, missed = (piles(layers=[sand | {"thickness": z}, sand | {"gamma_sub": 6}]) for z in (17, 19))
    assert reached.values["G_E_k"] < missed.values["G_E_k"] == piles().values["G_E_k"]


def test_cohesion_never_adds_friction():
    clay = [{"gamma": 18, "gamma_sub": 10, "phi": 33, "c": 200}]
    assert cases.run("uplift", "35-uplift", layers=clay).values["T_k"] == 0


def test_permanent_structure_may_not_rely_on_friction():
    record = cases.run("uplift", "35-uplift", situation="BS-P", delta_a_ratio=1, V_G=6400)
    assert record.checks["uplift"].passed
    assert record.checks["uplift_without_friction"].utilisation == pytest.approx(19369.6 / 0.95 / 20185.6)
    assert not record.passed


def test_piles_must_carry_the_soil_that_replaces_the_friction():
    shaft = {"a": 4, "b": 4, "wall_depth": 25, "slab_bottom": 25, "wall_thickness": 0.4, "water_depth": 0}
    slender = {"pile_count": 4, "pile_diameter": 0.1, "pile_length": 15}
    record = piles(situation="BS-P", delta_a_ratio=1, **shaft, **slender)
    assert record.checks["uplift_without_friction"].passed
    assert record.values["F_t_d"] == pytest.approx(record.values["A_dst_k"] / 0.95 - record.values["G_stb_k"])
    assert not record.passed


def test_more_piles_than_the_grid_holds_are_flagged():
    assert not piles(pile_count=66).warnings
    assert "66" in piles(pile_count=67).summary()["warnings"][0]


def test_very_long_piles_are_flagged():
    assert "unusually long" in piles(q_s_k=1, pile_length=None).summary()["warnings"][0]


def test_friction_that_is_not_counted_is_zero():
    record = cases.run("uplift", "35-uplift", wall_friction=False, delta_a_ratio=None)
    assert (record.values["T_k"], record.checks["uplift"].utilisation) == (0, pytest.approx(1.55, abs=0.005))


def test_dry_structure_needs_no_piles():
    record = piles(water_depth=12, pile_length=None)
    assert (record.checks["uplift"].utilisation, record.values["L_required"]) == (0, 0)


@pytest.mark.parametrize("changes", [{"wall_depth": 8}, {"slab_thickness": 10}, {"q_s_k": None}, {"pile_diameter": 3}])
def test_impossible_structures_are_refused(changes):
    with pytest.raises(InputError) as error:
        piles(**changes)
    assert error.value.problems[0].field in changes
