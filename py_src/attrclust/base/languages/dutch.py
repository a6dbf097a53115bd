"""Dutch."""

from .language import Language

LANGUAGE = Language(
    yes="ja",
    no="nee|neen",
    non_answers=r"(ik )?weet (ik |het )?niet|geen (mening|antwoord|idee)|niet van toepassing|n\.?v\.?t"
    "|(zeg|wil) ik (liever )?niet( zeggen)?|wil niet zeggen|onbekend"
    "|niet (beschikbaar|gemeten|ingevuld|gevraagd|bekend)|ontbre(ekt|kend)|geen gegevens|weigering|geweigerd",
    months="januari februari mrt|maart april mei juni juli augustus september oktober november december",
    totals="totaal|eindtotaal|gemiddelde",
    errors="#n/b",
    scales={
        "frequency": [
            "* nooit < bijna nooit|vrijwel nooit < zelden < af en toe < soms < regelmatig < vaak"
            "|dikwijls < heel vaak|zeer vaak|erg vaak < meestal < bijna altijd < altijd|voortdurend",
            "helemaal niet < verscheidene dagen|meerdere dagen < meer dan de helft van de dagen < bijna elke dag",
        ],
        "severity": [
            "* geen < zeer licht|heel licht < licht|mild < matig < ernstig < zeer ernstig|heel ernstig < extreem"
        ],
        "quality": [
            "* zeer slecht|heel slecht < slecht < onvoldoende < matig < redelijk|voldoende|gaat wel"
            " < ruim voldoende < goed < zeer goed|heel goed < uitstekend"
        ],
        "degree": [
            "* helemaal niet|niet < nauwelijks < een beetje|weinig < enigszins < matig|redelijk < "
            "nogal|tamelijk|behoorlijk < veel|erg < heel erg|heel veel|zeer",
            "* helemaal niet ~ < niet ~ < niet zo ~|weinig ~ < een beetje ~|enigszins ~ < redelijk ~"
            "|tamelijk ~ < ~ < erg ~ < zeer ~|heel ~|heel erg ~ < uiterst ~",
            "nee < misschien|soms < ja",
        ],
        "level": ["zeer laag|heel laag < laag < gemiddeld|midden < hoog < zeer hoog|heel hoog"],
    },
    grades="geen|niet < een beetje|lichte < matige? < ernstige?|erg < extreme?|extreem|niet in staat",
    degrees={
        4: "helemaal|volledig|geheel|totaal|uiterst|volkomen|zeker",
        3: "zeer|heel erg|heel|erg|sterk|veel",
        1.5: "grotendeels|redelijk|tamelijk|nogal",
        1: "enigszins|een beetje|beetje|eerder|deels|gedeeltelijk|iets",
        -1: "niet zo|niet erg",
        -2: "niet",
        -4: "helemaal niet",
    },
    poles={
        "agreement": "oneens < eens|akkoord",
        "quality": "slecht < goed",
        "difficulty": "moeilijk < makkelijk|gemakkelijk",
        "change": "slechter < beter",
    },
    prefixes="on",
    middle=".*noch .*|neutraal|niet .*niet .*|.*eens ?/ ?.*eens|gelijk|hetzelfde",
    fillers="mee|ik|ben|het|er",
    english={
        "minder dan|jonger dan|onder( de)?": "less than",
        "meer dan|ouder dan|boven( de)?": "more than",
        "(of|en) (ouder|meer)": "or more",
        "(of|en) (jonger|minder)": "or less",
        "^(tot( en met)?|t/m)": "up to",
        "^(van|tussen)": "",
        "tot en met|t/m|tot|en": "to",
        "dagelijks|elke dag": "daily",
        "wekelijks": "weekly",
        "maandelijks": "monthly",
        "nooit": "never",
        "(een|1) keer|eenmaal": "once",
        "twee keer": "twice",
        "meerdere|enkele": "several",
        "keer": "times",
        "jaar|jaren": "year",
        "maand(en)?": "month",
        "weken": "week",
        "dag(en)?": "day",
        "uur": "hour",
        "minuten|minuut": "minute",
    },
)
