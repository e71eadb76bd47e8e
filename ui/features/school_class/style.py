"""The class's lists and texts look like cards, and show where the keyboard is."""

from ...look.theme import Look

_SHEET = """
*[role="reading"] {{
    background: {card}; border: 1px solid {border}; border-radius: 8px; padding: 4px;
}}
*[role="reading"]:focus {{ border-color: {accent}; }}
QListWidget {{ outline: none; }}
QListWidget::item {{ padding: 3px 0 3px 12px; border-radius: 4px; }}
QListWidget::item:disabled {{ padding: 6px 0 0 2px; }}
QListWidget::item:selected {{ background: {accent_soft}; color: {text}; }}
QListWidget::item:selected:focus {{ background: {accent}; color: {on_accent}; }}
QToolButton[role="tab"] {{ padding: 4px 10px; }}
QToolButton[role="tab"]:focus {{ background: {accent_soft}; }}
"""


def style_sheet(look: Look) -> str:
    return _SHEET.format(**vars(look))
