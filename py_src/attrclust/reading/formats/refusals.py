"""Names the files that are not read, each with its remedy."""

import re
from collections.abc import Set

from ...base.notices import InputError

_SAVE_AS = "Open it in your spreadsheet program and save it as .xlsx or CSV."
_OTHER = "Choose the table itself, as a CSV or .xlsx file."
NESTED = ("an archive inside an archive", f"Unpack it. {_OTHER}")
PROTECTED = ("a password-protected file", "Open it in the program that made it, and save a copy with no password.")
_SIGNATURES = {
    rb".{8}ENCRYPTEDSAV": PROTECTED,
    rb"\*\*COMPRESSED\*\*": ("a SAS file made by PROC CPORT", "In SAS, save it as .sas7bdat, or with LIBNAME XPORT."),
    rb"(?s).{0,200}SPSS PORT FILE": ("an SPSS portable file (.por)", "In SPSS, save it as .sav."),
    rb"RD[XAB]1\n": ("a file of R before version 1.4", "Load it in R, and save the table with saveRDS()."),
    rb"\x28\xb5\x2f\xfd": ("a file compressed by zstd", "Unpack it; or, in R, save it with the default compression."),
    rb"%PDF": ("a PDF document", "Export the table as CSV from the program that made it, or paste its cells."),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\x00|MM\x00\*|BM....\x00{4}|....ftyp": ("a picture", _OTHER),
    rb"ARROW1": ("an Arrow file", "Export it as Parquet or CSV, or give Python the DataFrame."),
    rb"\x00\x01\x00\x00Standard (Jet|ACE) DB": (
        "a Microsoft Access database",
        "In Access, select the table or query, and choose External Data > Export > Excel.",
    ),
    rb"SQLite format 3": ("an SQLite database", "Export one of its tables as CSV."),
    rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar *\0": ("a 7z, RAR or tar archive", f"Unpack it. {_OTHER}"),
    rb"\{\\rtf": ("a rich-text document", _OTHER),
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|svg|table[ >])": ("a web page or an XML file", _SAVE_AS),
    rb'(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"[^"\n]*"\s*:': ("a JSON file", _OTHER),
}
_SIGNATURE_BYTES = 512
_EXPORT_DATA = "Open it there, and save a CSV file from the main menu: Export in jamovi, Export Data in JASP."
_JASP = ("a JASP file", "Open it in JASP, and in the main menu choose Export Data to save a CSV file.")
_JAMOVI = ("a jamovi file", "Open it in jamovi, and in the main menu choose Export, with the type CSV or SPSS (.sav).")
# The first whose members are all there. Until 0.18, JASP's files had the layout that jamovi's still have.
_MEMBERS = {
    ("xl/workbook.bin",): ("a binary Excel workbook (.xlsb)", _SAVE_AS),
    ("word/document.xml",): ("a Word document", "Copy the table's cells and paste them, or save them as CSV."),
    ("index/document.iwa",): ("an Apple Numbers file", "In Numbers, choose File > Export To > CSV."),
    ("manifest.json", "internal.sqlite"): _JASP,
    ("analyses.json", "data.bin"): _JASP,
    ("meta", "metadata.json"): _JAMOVI,
    ("metadata.json", "data.bin"): ("a jamovi or JASP file", _EXPORT_DATA),
}


def unsupported(kind: str, remedy: str) -> InputError:
    return InputError("unsupported-format", f"This is {kind}, which attrclust does not read. {remedy}")


def damaged(title: str) -> InputError:
    return InputError("damaged-file", f"The {title} is damaged or incomplete. Save it again, or export it as CSV.")


def refuse_others(start: bytes) -> None:
    """Returns for what may be text."""
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, start[:_SIGNATURE_BYTES], re.DOTALL):
            raise unsupported(*kind)


def refuse_members(paths: Set[str], name: str) -> None:
    """Returns for a zip archive that may be a workbook, or hold a table. The paths are in lower case."""
    for members, kind in _MEMBERS.items():
        if paths >= set(members):
            raise unsupported(*kind)
    # Both programs change their layout now and then.
    for suffix, kind in {".jasp": _JASP, ".omv": _JAMOVI}.items():
        if name.lower().endswith(suffix):
            raise unsupported(*kind)
