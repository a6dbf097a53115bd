"""Recognises people's names. In a large table they repeat as classes do, and a first name goes with sex."""

import re

from ...base.languages import fold
from ...columns.column import Answers, Column
from ...columns.words import words_of
from ..values.untyped import Untyped, reading
from .identifiers import no_attribute

_WHOSE = (
    "patient|pat|pt|subject|participant|respondent|student|pupil|customer|client|employee|person|member|user|resident"
    "|child|baby|mother|father|parent|spouse|guardian|carer|caregiver|kin|contact|donor|your|what is your"
)
_PART = "first|last|given|family|middle|maiden|full|sur|fore|nick|christian|birth|f|l"
# These headers can only mean a person's name.
_PERSONAL = re.compile(
    rf"(.* )?({_PART}) ?names?( \d+)?|({_WHOSE})( s|s)? ?(name|initials)"
    rf"|name of (the )?({_WHOSE})|name (first|last)|initials"
    r"|(.* )?(vorname|nachname|familienname|patientenname|prenom|apellidos?|cognome|sobrenome|apelido|voornaam"
    r"|achternaam|imie|nazwisko|fornavn|efternavn|fornamn|efternamn|фамилия|отчество|фио|ф и о|soyadi?|soyisim)( .*)?"
    r"|nom (de famille|du patient)|nom(bre|e) (completo|d[eo]l? pa[cz]iente)"
    r"|nama (lengkap|depan|belakang|pasien|responden)"
    r"|.*(姓名|氏名|お名前).*|姓|الاسم (الاول|الكامل|الاخير)|اسم (العايله|المريض)"
)
# These may also head the names of a few drugs, tests or places.
_ANY_NAME = re.compile(r"names?|nom|nombre|nome|naam|navn|namn|nama|adi?|isim|имя|名字|名前|الاسم")
_TITLE = re.compile(r"(mr|mrs|ms|miss|herr|frau|mme|sra?)\.? \w")
_FIRST_NAMES = """
adam agnieszka ahmed alan albert alessandro alexander ali alice amanda amelia amy ana andrea andreas andrew angela ann
anna anne anthony antonio ayse barbara ben benjamin betty brian carlos carmen carol catherine charles charlotte chloe
chris christian christine christopher claire claudia daniel david deborah donald dorothy edward elena elizabeth ella
emily emma eric eva fatima fatma francesca francesco francisco frank gary george giovanni giulia giuseppe grace hannah
hans harry hassan helen henry ibrahim isabel isabella ivan jack jacob james jan jane janet jason javier jean jeffrey
jennifer jessica joao john jonathan jorge jose joseph joshua juan julia julie karen katarzyna kate katherine kenneth
kevin laura liam linda lisa lucas lucia lucy luis lukas manuel marco margaret maria marie mark marta martin mary
matthew mehmet melissa mia michael michelle miguel mohamed mohammed monika muhammad mustafa nancy natalia nicole noah
olga oliver olivia omar patricia patrick paul paula pedro peter pierre piotr priya rachel rebecca richard robert ruth
ryan sabine sam samuel sandra sara sarah sergei sharon simon sofia sophia sophie stefan stephanie stephen steven susan
thomas timothy tom ursula william wolfgang
"""
_COMMON_FIRST_NAMES = frozenset(_FIRST_NAMES.split())
_TEXTS_SEEN = 300
# Up to this many may be a study's few interviewers or surgeons, who are classes worth having.
_MOST_CLASSES = 10
# The list holds only the commonest names, but hardly any other kind of column has this share of them.
_SHARE_OF_KNOWN_NAMES = 0.25
_MOST_WORDS = 5
_NEARLY_ALL = 0.8


def as_names(untyped: Untyped) -> Column | None:
    if not _holds_names(untyped.answers):
        return None
    return no_attribute(untyped.left_out("names", "People's names."), untyped)


def _holds_names(answers: Answers) -> bool:
    if answers.stored or len(answers.texts) <= 2:
        return False
    header, texts = fold(words_of(answers.name)), answers.texts[:_TEXTS_SEEN]
    many = len(texts) > _MOST_CLASSES
    if not (many or _PERSONAL.fullmatch(header)):
        return False
    if sum(map(_could_be_a_name, texts)) < _NEARLY_ALL * len(texts):
        return False
    if _PERSONAL.fullmatch(header) or _ANY_NAME.fullmatch(header):
        return True
    return sum(map(_is_known_name, texts)) >= _SHARE_OF_KNOWN_NAMES * len(texts)


def _could_be_a_name(text: str) -> bool:
    return len(text.split()) <= _MOST_WORDS and not any(map(str.isdigit, text))


def _is_known_name(text: str) -> bool:
    """A first name stands first, or after the comma of "Smith, Ann"."""
    key = fold(text.rpartition(",")[2])
    return key.partition(" ")[0] in _COMMON_FIRST_NAMES or _TITLE.match(key) is not None


RULE = reading("names", lambda untyped: as_names(untyped) if untyped.share < 1 else None)
