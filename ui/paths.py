"""`resources` stands beside `ui` in a checkout, a wheel and a bundle alike."""

from pathlib import Path

RESOURCES = Path(__file__).resolve().parent.parent / "resources"
