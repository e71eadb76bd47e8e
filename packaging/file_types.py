"""The files that open by double-click. windows/setup.nsi and linux/ list the same ones."""

from typing import NamedTuple


class FileType(NamedTuple):
    extension: str
    description: str
    macos_identifier: str


FILE_TYPES = (
    FileType("pvstudio", "PV Studio scenario", "org.pvstudio.scenario"),
    FileType("pvlesson", "PV Studio lesson", "org.pvstudio.lesson"),
    FileType("pvwork", "PV Studio hand-in", "org.pvstudio.work"),
)


def macos_declarations() -> dict[str, list[dict[str, object]]]:
    """The keys for Info.plist. For other JSON files we are only offered under "Open With"."""
    opened = [(each.description, each.macos_identifier, "Owner") for each in FILE_TYPES]
    opened.append((FILE_TYPES[0].description, "public.json", "Alternate"))
    return {
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": description,
                "CFBundleTypeRole": "Editor",
                "LSHandlerRank": rank,
                "LSItemContentTypes": [identifier],
            }
            for description, identifier, rank in opened
        ],
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": each.macos_identifier,
                "UTTypeDescription": each.description,
                "UTTypeConformsTo": ["public.json"],
                "UTTypeTagSpecification": {"public.filename-extension": [each.extension]},
            }
            for each in FILE_TYPES
        ],
    }
