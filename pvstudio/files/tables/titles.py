"""What all readers of titles share. What a title means is each reader's own business."""

import re

from .cells import Cell, text_of


def key_of(title: Cell) -> str:
    """So that "Speed (m/s)" and "speed_m_s" are the same title."""
    return re.sub(r"[\W_]+", "", text_of(title).casefold())


def split_camel_case(title: str) -> str:
    """So that "busVoltage" is two words, but "mV" stays one."""
    return re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", title)
