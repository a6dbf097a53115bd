"""Italian."""

from .language import Language

LANGUAGE = Language(
    yes="si",
    no="no",
    non_answers="non (lo )?(so|sa|saprei|risponde|applicabile|pertinente)|preferisco non (rispondere"
    "|dirlo|specificare)|nessuna (risposta|opinione)|senza opinione|sconosciuto"
    "|non (disponibile|rilevato|misurato|indicato|noto)|(dato |valore )?mancante|rifiuto",
    months="gen|gennaio febbraio marzo aprile mag|maggio giu|giugno lug|luglio agosto settembre ott"
    "|ottobre novembre dicembre",
    totals="totale( complessivo)?",
    scales={
        "frequency": [
            "* mai < quasi mai|molto raramente < raramente|di rado < ogni tanto|occasionalmente"
            " < qualche volta|a volte|talvolta < abbastanza spesso < spesso|frequentemente"
            " < molto spesso < quasi sempre < sempre",
            "mai|per niente < alcuni giorni|diversi giorni < piu della meta dei giorni < quasi ogni "
            "giorno|quasi tutti i giorni",
        ],
        "severity": [
            "* nessuno|nessuna|assente < molto lieve < lieve < moderato|moderata < grave|forte|severo"
            " < molto grave|molto forte < estremo"
        ],
        "quality": [
            "* pessimo|pessima < scarso|scarsa|scadente|insufficiente < mediocre < sufficiente < "
            "discreto|discreta < buono|buona < molto buono|molto buona < ottimo|ottima < eccellente"
        ],
        "degree": [
            "* per niente|per nulla|niente|affatto < pochissimo < poco|un po'|un poco < moderatamente"
            " < abbastanza < molto < moltissimo|estremamente|del tutto",
            "* per niente ~|per nulla ~ < poco ~ < moderatamente ~ < abbastanza ~ < ~ < molto ~"
            " < estremamente ~|del tutto ~|completamente ~",
            "decisamente no|assolutamente no|no < piu no che si < piu si che no < decisamente si|assolutamente si|si",
            "no < forse|a volte < si",
        ],
        "level": ["molto basso|molto bassa < basso|bassa < medio|media < alto|alta < molto alto|molto alta"],
    },
    grades="non|nessuna? < lieve|lievi|lievemente < moderat[oaei]|moderatamente < grav[ei]|gravemente < "
    "estrem[oaei]|estremamente|non sono in grado",
    degrees={
        4: "completamente|totalmente|del tutto|assolutamente|pienamente|estremamente|decisamente",
        3: "molto|fortemente",
        1.5: "abbastanza|moderatamente|piuttosto|probabilmente",
        1: "parzialmente|in parte|leggermente|un po'",
        -1: "poco",
        -2: "non",
        -4: "per niente|per nulla",
    },
    poles={
        "agreement": "disaccordo|contrario < d'accordo|accordo",
        "difficulty": "difficile < facile",
        "change": "peggio < meglio",
        "accuracy": "falso < vero",
        "certainty": "no < si",
    },
    prefixes="in|im|dis|s",
    middle="ne'? .*|neutrale|neutro|indifferente|incert[oa]|indecis[oa]",
    fillers="sono|in",
    english={
        "meno di|sotto i": "less than",
        "piu di|oltre( i)?(?= [0-9])": "more than",
        "[eo] (piu|oltre)": "or more",
        "o meno": "or less",
        "^fino ai?": "up to",
        "^(dai?|tra( i)?)": "",
        "tutti i giorni|ogni giorno": "daily",
        "mai": "never",
        "una volta|1 volta": "once",
        "due volte": "twice",
        "piu volte|alcune volte": "several times",
        "volte": "times",
        "(alla|al|a)(?= [a-z])": "per",
        "ai?|e": "to",
        "ann[io]": "year",
        "mes[ei]": "month",
        "settiman[ae]": "week",
        "giorn[io]": "day",
        "or[ae]": "hour",
        "minut[io]": "minute",
    },
)
