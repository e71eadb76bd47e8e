"""English that stays outside `tr`, and why.

A key is a file or a folder. After a colon it may name one call, constant or function in it.
"""

ENGLISH_ON_PURPOSE = {
    "pvstudio/cli/": "The command line is English.",
    "pvstudio/circuit/kernels/jit.py:_announce_once": "Only the command line shows it.",
    "pvstudio/studies/compiling.py:_RUN_PART": "It is Python.",
    "pvstudio/files/netlist.py": "It writes SPICE.",
    "pvstudio/files/:_words": "Words that a reader looks for in users' files.",
    "pvstudio/files/encoding/code_pages.py:_LANGUAGES": "Codes of languages.",
    "pvstudio/files/weather/typical.py:TYPICAL_YEARS": "The names of places.",
    "pvstudio/model/builtin_modules.py": "The names of modules are stored in users' files.",
    "pvstudio/model/lessons/challenge.py:_shuffled": "It seeds a shuffle.",
    "pvstudio/language.py": "It defines `tr`.",
    "ui/look/built_in_texts.py:context": "Only translators read it.",
    "ui/app/self_test.py": "It prints to the terminal.",
    "ui/launch.py": "It prints to the terminal when there is no window.",
    "ui/system_libraries.py": "It prints to the terminal when there is no window.",
}
