"""A linear network of conductances, solved by the star–mesh transform.

A node with links g₁, g₂, … to its neighbours is a star. It is eliminated by joining each two of
them with gᵢ·gⱼ/Σg, and by handing each the share gᵢ/Σg of the current that is fed into it.
This is sparse Gaussian elimination. As in the method of Grassmann, Taksar and Heyman (1985), no
conductance is subtracted, so a picosiemens beside a hundred siemens loses no accuracy.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.base import Floats
from .jit import helper, inlined_helper, unsigned

Indices = NDArray[np.uint32]


class Elimination(NamedTuple):
    """Nodes go in the order of their numbers. The last two, the terminals, stay."""

    star_starts: Indices  # For each node, the first of its links to later nodes.
    far_nodes: Indices  # For each link, that later node.
    mesh_links: Indices  # For each pair of links in each star, the link between their far nodes.
    element_links: Indices  # For each element, the link that it is a part of.


@inlined_helper
def _eliminate(
    plan: Elimination, links: Floats, step: Floats, node: int, size: int, mesh: int
) -> int:
    """The star's links are left holding their shares. Gives the next place in `mesh_links`."""
    first, total_siemens, one = unsigned(plan.star_starts[node]), 0.0, unsigned(1)
    for link in range(unsigned(size)):
        total_siemens += links[first + link]
    ohm, fed_a = 1.0 / total_siemens, step[node]
    step[node] = fed_a * ohm
    for link in range(unsigned(size)):
        share = links[first + link] = links[first + link] * ohm
        step[plan.far_nodes[first + link]] += share * fed_a
        other = link + one
        while other < unsigned(size):
            links[plan.mesh_links[mesh]] += share * links[first + other]
            mesh, other = mesh + one, other + one
    return mesh


@inlined_helper
def _substitute(
    plan: Elimination, shares: Floats, step: Floats, tangent: Floats, node: int, size: int
) -> None:
    first, step_v, share = unsigned(plan.star_starts[node]), step[node], 0.0
    for link in range(unsigned(size)):
        far = plan.far_nodes[first + link]
        step_v += shares[first + link] * step[far]
        share += shares[first + link] * tangent[far]
    step[node], tangent[node] = step_v, share


@helper
def solve_linear(plan: Elimination, links: Floats, step: Floats, tangent: Floats) -> None:
    """`links` holds their conductances, and is spoiled. `step` holds the current into each node.

    Then `step` holds the voltages that those currents cause while the terminals are at 0 V,
    and `tangent` those that 1 V at the positive terminal causes.
    """
    starts, one = plan.star_starts, unsigned(1)
    inner, mesh = unsigned(len(starts) - 1), unsigned(0)
    for node in range(inner):
        size = int(np.int64(starts[node + one]) - np.int64(starts[node]))
        # Most stars are small. Each constant size is compiled anew, with its loops written out.
        if size == 2:
            mesh = _eliminate(plan, links, step, node, 2, mesh)
        elif size == 3:
            mesh = _eliminate(plan, links, step, node, 3, mesh)
        elif size == 4:
            mesh = _eliminate(plan, links, step, node, 4, mesh)
        else:
            mesh = _eliminate(plan, links, step, node, size, mesh)
    step[inner] = step[inner + one] = tangent[inner + one] = 0.0
    tangent[inner] = 1.0
    for done in range(inner):
        node = inner - one - done
        size = int(np.int64(starts[node + one]) - np.int64(starts[node]))
        if size == 2:
            _substitute(plan, links, step, tangent, node, 2)
        elif size == 3:
            _substitute(plan, links, step, tangent, node, 3)
        elif size == 4:
            _substitute(plan, links, step, tangent, node, 4)
        else:
            _substitute(plan, links, step, tangent, node, size)
