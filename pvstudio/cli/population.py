"""`pvstudio population`: the losses over many cloud edges."""

import argparse
import textwrap
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from ..studies.variants import variants_of
from .json_keys import POPULATION
from .options import add_read_options, add_variant_options, read_options_of
from .report import Commands, add_command, figures, for_each_scenario, progress_bar

if TYPE_CHECKING:
    from ..studies.population import Population


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "population", "losses over many cloud edges", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--synthetic", type=int, metavar="N", help="draw so many edges")
    source.add_argument(
        "--edges", metavar="TABLE", help="a table whose columns are the cloud's keys"
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="for --synthetic; 0 by default"
    )
    add_variant_options(parser)
    add_read_options(parser, "decimal")


def _run(options: argparse.Namespace) -> int:
    from ..api.population import edge_set
    from ..studies.population import run_population

    edges = edge_set(options.synthetic, options.seed, options.edges, read_options_of(options))

    def work(scenario: Scenario) -> "Population":
        with progress_bar("edges") as progress:
            return run_population(scenario, edges, progress, threads=options.threads)

    def variants(scenario: Scenario) -> list[Scenario]:
        return variants_of(scenario, options.wirings, options.layouts)

    status = for_each_scenario(options, work, _describe, POPULATION, variants)
    if edges.assumptions and not options.json:
        print(textwrap.fill(edges.assumptions, 80))
    return status


def _describe(population: "Population") -> list[str]:
    array = f"{population.rows} x {population.columns} {population.wiring}"
    return figures(
        (
            f"{'Synthetic edges' if population.assumptions else 'Edges'} over {array}",
            population.edges,
            0,
            "",
        ),
        ("Mean duration", population.mean_duration_s, 2, "s"),
        ("Mismatch loss", population.mismatch_loss_pct, 2, "%"),
        ("  in the worst edge", population.max_edge_loss_pct, 2, "%"),
        ("  at the worst instant", population.max_mismatch_loss_pct, 2, "%"),
    )
