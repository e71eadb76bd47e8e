"""The ways in which a kernel can give up. `solver_errors` puts them into words."""


class TabulationError(ArithmeticError):
    """A device's curve needs more rows than a table may have, or gives fewer than two."""


class ConvergenceError(ArithmeticError):
    """Newton's method has used up its iterations."""


class OpenCircuitError(ArithmeticError):
    """A sweep has filled its table while the current is still positive."""
