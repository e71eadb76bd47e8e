"""Wirings and placements under many shadows: those of a family, or the user's own."""

from collections.abc import Iterable, Mapping

from numpy.typing import ArrayLike

from ..files.access import FilePath
from ..files.tables.options import ReadOptions
from ..model.base import Floats
from ..model.scenario import Scenario
from ..studies.many_shadows import ManyShadows, run_many_shadows
from ..studies.placement_search import PlacementSearch, run_placement_search
from ..studies.shadow_candidates import usual_wirings
from .shadow_inputs import built_in_placements, options_as_arguments, pasted_placements, shadow_set


def shadow_stack(
    scenario: Scenario,
    shadows: FilePath | ArrayLike = "mix",
    *,
    count: int | None = None,
    seed: int = 0,
    stack_unit: str | None = None,
    stack_order: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Floats:
    """Make the shadows of a family, or read your own, as `solve_many` takes them.

    Parameters
    ----------
    scenario : Scenario
        Only the shape of its array counts.
    shadows : str, path-like or array-like, default "mix"
        A family: "corners", "bands", "blobs", "scatter", or "mix" for each in turn.
        docs/many-shadows.md defines them. Or your own stack: an n × rows × columns array, or a
        .npy, .npz, .mat, JSON, CSV or Excel file.
    count : int, optional
        How many shadows of the family; 1000 by default. More only add to them.
    seed : int, default 0
        A seed gives the same shadows in every release.
    stack_unit : {"w-m2", "suns", "percent", "shade", "shade-percent"}, optional
        What your numbers are. It is needed where none is above 200, and otherwise W/m².
    stack_order : {"across", "down"}, optional
        Where each row of a matrix holds a whole shadow: whether it runs along each row of the
        array, as NumPy flattens, or down each column, as MATLAB does.
    decimal : {"point", "comma"}, optional
        A table's decimal mark, where its numbers do not tell.
    sheet : str, optional
        The sheet of a workbook, or the array in a file that has several.

    Returns
    -------
    numpy.ndarray
        n × rows × columns, in W/m², by physical place.

    Raises
    ------
    InputError
        If the stack does not fit the array, has a bad value, or can be read in several ways.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=3, columns=4))
    >>> stack = pvstudio.shadow_stack(scenario, "corners", count=50)
    >>> stack.shape, float(stack.max())
    ((50, 3, 4), 1000.0)
    """
    options = ReadOptions(decimal, sheet=sheet, stack_unit=stack_unit, stack_order=stack_order)
    with options_as_arguments():
        return shadow_set(scenario.array, shadows, count, seed, options).lights_w_m2()


def many_shadows(
    scenario: Scenario,
    shadows: FilePath | ArrayLike = "mix",
    *,
    count: int | None = None,
    seed: int = 0,
    stack_unit: str | None = None,
    stack_order: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    wirings: Iterable[str] | None = None,
    placements: Iterable[str] | None = None,
    pasted: Mapping[str, FilePath | ArrayLike] | None = None,
    numbering: str | None = None,
) -> ManyShadows:
    """Solve every placement in every wiring under the same shadows, on all cores.

    Parameters
    ----------
    scenario : Scenario
        Its modules, temperatures, cell shade, faults, cables and blocking diodes stay. The shadows
        replace its light, its cloud and the sun, and its inverter is left out.
    shadows, count, seed, stack_unit, stack_order, decimal, sheet : optional
        As for `shadow_stack`. Without a stack, `sheet` is that of a pasted file.
    wirings : iterable of str, optional
        By default "sp", "bl", "hc" and "tct", and "custom" if the scenario has custom ties.
    placements : iterable of str, optional
        Of "in-order", "magic-square", "sudoku" and "own". By default all that fit and differ.
    pasted : mapping of str to text, path or matrix, optional
        More placements, by name. Each holds module numbers, row-column labels such as 42, or the
        electrical rows of a Sudoku. Its rows' `reading` says how it was read. Our own names, such
        as "sudoku", are refused.
    numbering : {"down", "across"}, optional
        Whether pasted module numbers run down the first string or along the first row. Text and
        files need it. A matrix runs down by default, as in `Array`.

    Returns
    -------
    ManyShadows
        Its `rows` have one entry for each wiring and placement, and `ranked` has the best first.
        Each gives the mismatch loss [%] as `mean_loss_pct`, `median_loss_pct`, `max_loss_pct`,
        percentiles such as `p95_loss_pct`, and `loss_pct` for each shadow. `wins_pct` is the share
        of shadows in which it alone is best, and `draws_pct` the share in which it is within 0.2 %
        of the best together with others. `behind_pct` ± `behind_margin_pct` is how many percentage
        points its mean is above the least. `extra_cable_m` [m] is against modules in order.
        `scenario_of(row)` gives a row under its worst shadow.

    Raises
    ------
    InputError
        If the shadows or a placement do not fit the array, or can be read in several ways.
    SolveError
        If a circuit cannot be solved.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=3, columns=3))
    >>> mine = {"mine": "11 22 33; 21 32 13; 31 12 23"}
    >>> study = pvstudio.many_shadows(
    ...     scenario, "bands", count=100, wirings=["tct"], placements=["in-order"], pasted=mine
    ... )
    >>> [row.placement_name for row in study.ranked]
    ['mine', 'in-order']
    >>> study.scenario_of(study.ranked[0]).array.wiring
    'tct'
    """
    array = scenario.array
    options = ReadOptions(decimal, sheet=sheet, stack_unit=stack_unit, stack_order=stack_order)
    with options_as_arguments():
        chosen = shadow_set(array, shadows, count, seed, options)
        others = pasted_placements(array, pasted, numbering, sheet if chosen.family else None)
    names = usual_wirings(array) if wirings is None else wirings
    everyone = built_in_placements(array, placements) + others
    return run_many_shadows(
        scenario, chosen, [names] if isinstance(names, str) else list(names), everyone
    )


def search_placement(
    scenario: Scenario,
    shadows: FilePath | ArrayLike = "mix",
    *,
    count: int | None = None,
    seed: int = 0,
    stack_unit: str | None = None,
    stack_order: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    pasted: Mapping[str, FilePath | ArrayLike] | None = None,
    numbering: str | None = None,
) -> PlacementSearch:
    """Search for the one fixed placement with the least mean loss, and judge it on unseen shadows.

    With a family, it learns on other shadows than the `count` on which it is judged. A stack is
    halved at random. The budget is fixed, so a seed gives the same answer on any number of cores.

    Parameters
    ----------
    scenario : Scenario
        As for `many_shadows`. The search is for its wiring.
    shadows, count, seed, stack_unit, stack_order, decimal, sheet : optional
        As for `shadow_stack`. The seed also steers the search.
    pasted, numbering : optional
        As for `many_shadows`: more placements to start from and to be compared with.

    Returns
    -------
    PlacementSearch
        The `placement`, as `Array` takes it. Its `rows` hold the found placement and then its
        rivals, each with `seen_loss_pct` and `unseen_loss_pct` [%] and `extra_cable_m` [m].
        `gain_pct` ± `gain_margin_pct` is how many percentage points less the found one loses on
        unseen shadows, with 95 % confidence. `found_is` says whether the found one is "better" or
        "worse" than that rival, or is "unclear". `unseen` is the whole study on those shadows.

    Raises
    ------
    InputError
        If all modules are in series or all in parallel, or a stack has under 4 different shadows.
    SolveError
        If a circuit cannot be solved.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=2, wiring="tct"))
    >>> found = pvstudio.search_placement(scenario, "bands")
    >>> in_order = found.rows[1]
    >>> in_order.placement_name, in_order.found_is
    ('in-order', 'better')
    """
    array = scenario.array
    options = ReadOptions(decimal, sheet=sheet, stack_unit=stack_unit, stack_order=stack_order)
    with options_as_arguments():
        chosen = shadow_set(array, shadows, count, seed, options)
        rivals = pasted_placements(array, pasted, numbering, sheet if chosen.family else None)
    return run_placement_search(scenario, chosen, array.wiring, seed, rivals)
