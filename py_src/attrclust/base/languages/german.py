"""German."""

from .language import Language

LANGUAGE = Language(
    yes="ja|gewahlt|ausgewahlt",
    no="nein|nicht gewahlt|nicht ausgewahlt",
    non_answers=r"(ich )?weiss (ich |es )?nicht|keine (angaben?|antwort|meinung|ahnung)|k\. ?a|nicht "
    "(zutreffend|anwendbar|beurteilbar|bekannt)|kann ich nicht (sagen|beurteilen)"
    "|(ich )?mochte (ich )?(nicht antworten|keine angabe machen|nicht sagen)|unbekannt"
    "|entfallt"
    "|nicht (verfugbar|erhoben|erfasst|gemessen|beantwortet|angegeben|ermittelbar)|fehlend(er wert|e angabe)?"
    "|(antwort |angabe )?verweigert|keine daten",
    months="janner feber marz?|mrz|maerz april mai juni juli august september oktober november dez|dezember",
    totals="summe|gesamt(ergebnis)?|mittelwert|durchschnitt",
    errors=r"#nv|fehler:\d{3}",
    scales={
        "frequency": [
            "* nie|niemals < fast nie|sehr selten < selten < gelegentlich|ab und zu < manchmal < oft"
            "|haufig|ziemlich oft < sehr oft|sehr haufig < meistens|meist < fast immer < immer"
            "|standig",
            "uberhaupt nicht < an einzelnen tagen < an mehr als der halfte der tage < beinahe jeden tag|fast jeden tag",
        ],
        "severity": [
            "* keine|kein|nicht vorhanden < sehr leicht < leicht|leichte|gering < massig|massige"
            "|mittel|mittelschwer < schwer|schwere|stark|starke < sehr schwer|sehr stark|sehr starke"
            " < extrem"
        ],
        "quality": [
            "* sehr schlecht|ungenugend < schlecht|mangelhaft < eher schlecht|weniger gut|ausreichend"
            " < mittelmassig|mittel|befriedigend|durchschnittlich < eher gut < gut < sehr gut < "
            "ausgezeichnet|hervorragend"
        ],
        "degree": [
            "* uberhaupt nicht|gar nicht|nicht < kaum < wenig|ein wenig|ein bisschen < etwas < massig"
            "|mittelmassig|einigermassen < ziemlich|uberwiegend < stark|viel < sehr|sehr stark < "
            "ausserst|ausserordentlich|extrem|vollig",
            "* uberhaupt nicht ~|gar nicht ~ < nicht ~ < kaum ~ < wenig ~|weniger ~ < etwas ~"
            " < massig ~|mittelmassig ~ < ziemlich ~ < ~ < sehr ~ < ausserst ~|extrem ~",
            "nein < vielleicht|teilweise|manchmal < ja",
        ],
        "level": ["sehr niedrig|sehr gering < niedrig|gering < mittel < hoch < sehr hoch"],
    },
    grades="keine|nicht < leichte|ein wenig < einige < massige? < grosse|starke|sehr < extreme?|nicht in der lage",
    degrees={
        4: "voll und ganz|voll|vollig|vollkommen|vollstandig|ausserst|absolut|ganz|genau|extrem",
        3: "sehr|stark|viel|deutlich",
        1.5: "uberwiegend|weitgehend|ziemlich|grosstenteils",
        1: "eher|etwas|ein wenig|leicht",
        -1: "weniger|wenig|kaum|nicht so|nicht sehr",
        -2: "nicht",
        -4: "uberhaupt nicht|gar nicht|ganz und gar nicht",
    },
    poles={
        "agreement": "lehne ab|ablehnung < stimme zu|zustimmung",
        "accuracy": "unzutreffend < trifft zu|zutreffend",
        "quality": "schlecht < gut",
        "difficulty": "schwer|schwierig < einfach",
        "change": "schlechter < besser",
        "certainty": "nein < ja",
    },
    prefixes="un",
    middle=".*weder .*|.*teils.*|.*teilweise.*|neutral|unentschieden|unentschlossen|mittel"
    "|mittelmassig|gleich|unverandert",
    fillers="ich|bin|dem|das",
    english={
        "unter|weniger als|junger als|seltener als": "less than",
        "uber|mehr als|alter als": "more than",
        "^ab": "at least",
        "(und|oder) (alter|mehr|hoher)": "or more",
        "(und|oder) (junger|weniger)": "or less",
        "^bis( zu)?( unter)?": "up to",
        "^(von|zwischen)": "",
        "bis|und": "to",
        "taglich|jeden tag": "daily",
        "wochentlich": "weekly",
        "monatlich": "monthly",
        "nie": "never",
        "einmal": "once",
        "zweimal": "twice",
        "mehrmals": "several times",
        "mal": "times",
        "pro|im|am|in der|die": "per",
        "jahre?n?": "year",
        "monate?n?": "month",
        "wochen?": "week",
        "tage?n?": "day",
        "stunden?": "hour",
        "minuten": "minute",
    },
)
