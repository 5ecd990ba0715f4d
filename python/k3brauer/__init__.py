"""Sharp bounds on the Brauer group of a K3 surface with complex multiplication.

Each command of the tool is a function here, with keywords named after its flags.

>>> import k3brauer
>>> result = k3brauer.bound("Q(i)", degree=1)
>>> result.bounds["exact"], result.over_k["image"].bound, result.proof
(50, 10, 'unconditional')
"""

from ._commands import (
    bound,
    constants,
    count_ideals,
    explain,
    field,
    groups,
    ideals,
    uniform,
    verify,
)
from ._display import Plot
from ._errors import Error, IncompleteWarning, InputError
from ._ideals import Ideals
from ._lists import BoundRange, Count, Groups, Preview, SweepFile, UniformBounds
from ._native import VERSION as _VERSION
from ._results import (
    Bounds,
    Constants,
    Explanation,
    Field,
    FixedGroup,
    Group,
    Ideal,
    Summary,
    UniformBound,
    Verification,
)
from ._sweeps import merge, preview, read_sweep, sweep

__version__: str = _VERSION

__all__ = [
    "BoundRange",
    "Bounds",
    "Constants",
    "Count",
    "Error",
    "Explanation",
    "Field",
    "FixedGroup",
    "Group",
    "Groups",
    "Ideal",
    "Ideals",
    "IncompleteWarning",
    "InputError",
    "Plot",
    "Preview",
    "Summary",
    "SweepFile",
    "UniformBound",
    "UniformBounds",
    "Verification",
    "bound",
    "constants",
    "count_ideals",
    "explain",
    "field",
    "groups",
    "ideals",
    "merge",
    "preview",
    "read_sweep",
    "sweep",
    "uniform",
    "verify",
]
