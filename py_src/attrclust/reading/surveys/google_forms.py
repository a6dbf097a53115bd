"""Google Forms: a time stamp, named in the owner's language, and then the questions' wordings."""

import re

from ...base.languages import fold
from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool

_STAMP = (
    r"timestamp|zeitstempel|horodateur|horodatage|marca temporal|marca de tiempo|tidsstempel|tijdstempel"
    r"|sygnatura czasowa|carimbo de data/hora|informazioni cronologiche"
)
_BOOKKEEPING = re.compile(
    rf"{_STAMP}|email address|username|total score|.* \[(score|feedback)\]|e-mail-adresse|nutzername|adresse e-mail"
    r"|nom d'utilisateur|direccion de correo electronico|nombre de usuario|endereco de e-?mail|nome de usuario"
    r"|indirizzo email|nome utente|e-mailadres|gebruikersnaam|adres e-mail|nazwa uzytkownika"
)
# A quiz's score follows the time stamp, or the address after it.
_LAST_PLACE_OF_SCORE = 2
_TEXTS_SEEN = 5


def _made(rows: Rows) -> bool:
    # Loggers call their first column "timestamp" too, but in lower case or in capitals.
    name = rows[0][0]
    return name == name.capitalize() and _BOOKKEEPING.fullmatch(fold(name)) is not None


def _parts(header: Rows, cells: list[Cells]) -> list[Part | None]:
    parts: list[Part | None] = []
    for place, (name, column) in enumerate(zip(header[0], cells, strict=True)):
        quiz = place <= _LAST_PLACE_OF_SCORE and any(
            re.fullmatch(r"[\d.,]+ / \d+", label) for label in column.labels[:_TEXTS_SEEN]
        )
        parts.append(Part(name, bookkeeping=quiz or bool(_BOOKKEEPING.fullmatch(fold(name))), separators=(";", ", ")))
    return parts


TOOL = Tool(_made, _parts)
