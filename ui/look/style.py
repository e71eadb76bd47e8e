"""Dressing Qt's own widgets in a look."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from pvstudio.storage import RESOURCES

from .theme import Look, faded

_SHEET = """
QFrame[card="true"] {{ background: {card}; border: 1px solid {border}; border-radius: 8px; }}
QLabel[role="heading"] {{ font-weight: bold; }}
QLabel[role="hint"] {{ color: {muted}; font-size: {small}px; }}
QLabel[role="step"], QCheckBox[role="step"] {{ color: {accent}; font-weight: bold; }}
QLabel[role="notice"] {{ background: {accent_soft}; padding: 3px 9px; }}
QLabel[role="warning"] {{ border-left: 4px solid {absorb}; background: {control};
    padding: 3px 9px; }}
QLabel[role="title"] {{ font-size: {large}px; font-weight: bold; }}
QLabel[role="past"] {{ color: {muted}; }}
QLabel[role="good"] {{ color: {current}; font-weight: bold; }}
QLabel[role="toast"] {{
    color: {card}; background: {text}; border-radius: 6px; padding: 6px 10px;
}}
QLabel[role="corner"] {{ color: {card}; background: {current}; padding: 1px 10px; }}
QFrame[card="true"][role="banner"] {{ background: {accent_soft}; border-color: {accent}; }}
QPlainTextEdit[role="field"] {{
    background: {card}; border: 1px solid {border}; border-radius: 5px;
}}
QPlainTextEdit[role="field"]:focus {{ border-color: {accent}; }}
QLabel[role="error"] {{ color: {absorb}; }}
QProgressBar[role="thin"] {{
    max-height: 4px; border: none; border-radius: 2px;
    background: {border};
}}
QProgressBar[role="thin"]::chunk {{ border-radius: 2px; background: {current}; }}
QListWidget[role="steps"] {{ border: 1px solid {border}; border-radius: 8px; padding: 4px; }}
QListWidget[role="steps"]:focus {{ border-color: {accent}; }}
QListWidget[role="steps"]::item {{ padding: 5px 4px; border-radius: 4px; }}
QListWidget[role="steps"]::item:selected {{ background: {accent}; color: {on_accent}; }}
QToolTip {{ color: {text}; background: {card}; border: 1px solid {border}; padding: 4px; }}
QHeaderView::section {{
    background: {card}; color: {muted}; border: none; border-bottom: 1px solid {border};
    padding: 3px 6px;
}}
QMenuBar {{ background: {window}; }}
QScrollArea, QScrollArea > #qt_scrollarea_viewport > QWidget {{ background: transparent; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QSplitter::handle {{ background: transparent; }}
QToolButton, QPushButton {{
    color: {text}; background: {control}; border: 1px solid {border};
    border-radius: 6px; padding: 3px 5px;
}}
QPushButton {{ padding: 4px 12px; }}
QToolButton[role="card"] {{ background: {card}; padding: 3px 2px 3px 4px; }}
QToolButton[role="low"] {{ padding: 0 5px; }}
QToolButton[autoRaise="true"] {{ background: transparent; border-color: transparent; }}
QToolButton:hover, QPushButton:hover {{ background: {accent_soft}; }}
QToolButton:checked {{ background: {accent}; color: {on_accent}; border-color: {accent}; }}
QToolButton[role="fold"] {{
    background: transparent; color: {text}; border-color: transparent; padding: 1px 4px 1px 0;
}}
QToolButton[role="fold"]:hover {{ background: {accent_soft}; }}
QToolButton[role="fold"]:focus {{ border-color: {text}; }}
QToolButton[role="tab"] {{
    background: transparent; color: {text}; padding: 0; border: none; border-radius: 0;
    border-bottom: 3px solid {border};
}}
QToolButton[role="tab"]:hover {{ background: {accent_soft}; }}
QToolButton[role="tab"]:checked {{ color: {accent}; border-color: {accent}; }}
QToolButton[role="primary"], QPushButton:default {{
    background: {accent}; color: {on_accent}; border-color: {accent};
}}
QToolButton:focus, QPushButton:focus {{ border: 1px solid {text}; }}
QToolButton[role="primary"]:focus {{ border: 2px solid {text}; }}
QToolButton:disabled, QPushButton:disabled {{ color: {shade}; background: transparent; }}
QToolButton[role="primary"]:disabled, QToolButton:checked:disabled {{ border-color: {shade}; }}
QToolButton::menu-indicator {{ image: none; }}
QAbstractSpinBox, QLineEdit {{
    color: {text}; background: {card}; border: 1px solid {border};
    border-radius: 5px; padding: 1px 3px;
}}
QAbstractSpinBox:focus, QLineEdit:focus {{ border-color: {accent}; }}
QAbstractSpinBox:disabled {{ color: {shade}; background: {control}; }}
QCheckBox::indicator {{
    width: {small}px; height: {small}px; border: 1px solid {muted}; border-radius: 3px;
}}
QCheckBox::indicator:checked {{
    background: {accent}; border-color: {accent}; image: url("{tick}");
}}
QRadioButton::indicator {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 7px;
}}
QRadioButton::indicator:checked {{ background: {accent}; border-color: {accent}; }}
QRadioButton::indicator:focus {{ border-color: {text}; }}
QSlider {{ min-height: 18px; }}
QSlider::groove:horizontal {{ height: 4px; background: {border}; border-radius: 2px; }}
QSlider::sub-page:horizontal {{ background: {accent}; border-radius: 2px; }}
QSlider::handle:horizontal {{
    background: {card}; border: 2px solid {accent}; width: 10px; margin: -5px 0;
    border-radius: 7px;
}}
QSlider::sub-page:horizontal:disabled {{ background: {border}; }}
QSlider::handle:horizontal:disabled {{ border-color: {border}; }}
QSlider::handle:horizontal:focus, QSlider::handle:horizontal:hover {{ background: {accent}; }}
"""


def apply_look(look: Look) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    if app.property("look") == look.name:
        return
    if app.property("look") is None:
        app.setStyle("Fusion")
    app.setProperty("look", look.name)
    role = QPalette.ColorRole
    palette = QPalette(QColor(look.control), QColor(look.window))
    for colour, roles in (
        (look.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (look.card, (role.Base, role.ToolTipBase)),
        (look.control, (role.AlternateBase,)),
        (look.accent, (role.Highlight, role.Link, role.Accent)),
        (look.on_accent, (role.HighlightedText,)),
        (look.border, (role.Mid,)),
        (look.muted, (role.PlaceholderText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded(look.text, 0.4))
    app.setPalette(palette)
    app.setFont(look.font())
    tick = RESOURCES / ("tick-dark.svg" if look.name == "dark" else "tick.svg")
    sizes = {"small": look.font_px - 1, "large": round(1.5 * look.font_px)}
    app.setStyleSheet(_SHEET.format(**vars(look), **sizes, tick=tick.as_posix()))
