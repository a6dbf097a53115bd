"""Polish."""

from .language import Language

LANGUAGE = Language(
    yes="tak",
    no="nie",
    non_answers="nie (wiem|dotyczy|pamietam)|brak (odpowiedzi|danych)|odmowa( odpowiedzi)?|(wole nie"
    "|nie chce) (odpowiadac|podawac|mowic)|trudno powiedziec|nie mam zdania"
    "|niedostepn[eya]|nie (zmierzono|podano|badano)|brak informacji",
    months="sty|stycz(en|nia) lut|luty|lutego marzec|marca kwi|kwie(cien|tnia) maja? cze|czerw(iec"
    "|ca) lip|lip(iec|ca) sie|sierp(ien|nia) wrz|wrze(sien|snia) paz|pazdziernika? lis"
    "|listopada? gru|grud(zien|nia)",
    totals="razem|srednia|suma",
    errors="#n/d",
    unsure="trudno powiedziec|nie mam zdania",
    scales={
        "frequency": [
            "* nigdy < prawie nigdy|bardzo rzadko < rzadko < od czasu do czasu|sporadycznie < czasami"
            "|czasem < dosc czesto < czesto < bardzo czesto < zazwyczaj|prawie zawsze < zawsze",
            "wcale|wcale nie < kilka dni < wiecej niz polowe dni < niemal codziennie|prawie codziennie",
        ],
        "severity": [
            "* brak < lagodny|lagodne|lekki|lekkie < umiarkowany|umiarkowane < silny|silne|ciezki"
            "|ciezkie < bardzo silny|bardzo silne|bardzo ciezki"
        ],
        "quality": [
            "* bardzo zle|bardzo zly|bardzo zla < zle|zly|zla|slabo < raczej zle < srednio"
            "|przecietnie|przecietny|przecietna < raczej dobrze < dobrze|dobry|dobra < bardzo dobrze"
            "|bardzo dobry|bardzo dobra < doskonale|doskonaly|doskonala"
        ],
        "degree": [
            "* wcale|w ogole < bardzo malo < malo|troche|nieco < srednio|umiarkowanie < dosc|znacznie"
            " < duzo < bardzo|bardzo duzo",
            "* wcale nie ~ < nie ~ < malo ~ < troche ~ < srednio ~|umiarkowanie ~ < dosc ~ < ~"
            " < bardzo ~ < niezwykle ~",
            "* wcale|w ogole < w bardzo malym stopniu < w malym stopniu|w niewielkim stopniu < w srednim stopniu"
            "|w umiarkowanym stopniu < w duzym stopniu|w znacznym stopniu < w bardzo duzym stopniu",
            "nie < moze|czasami < tak",
        ],
        "level": [
            "bardzo niski|bardzo niska < niski|niska < sredni|srednia < wysoki|wysoka < bardzo wysoki|bardzo wysoka"
        ],
    },
    grades="nie|brak < niewielk\\w+|lekk\\w+ < umiarkowan\\w+ < powazn\\w+|siln\\w+ < krancow\\w+|nie jestem w stanie",
    degrees={
        4: "zdecydowanie|calkowicie|zupelnie|w pelni|calkiem",
        3: "bardzo|znacznie",
        1.5: "dosc|umiarkowanie",
        1: "raczej|czesciowo|troche|nieco",
        -1: "malo|niezbyt",
        -2: "nie",
        -4: "wcale nie|w ogole nie",
    },
    poles={
        "agreement": "sprzeciwiam < zgadzam",
        "certainty": "nie < tak",
        "quality": "zle < dobrze",
        "difficulty": "trudne < latwe",
        "change": "gorzej < lepiej",
    },
    prefixes="nie",
    middle=".*ani .*|neutraln[yaei]+|obojetn[yaei]+|trudno powiedziec|nie mam zdania|bez zmian",
    fillers="sie|jestem|z tym",
    english={
        "ponizej|mniej niz|rzadziej niz": "less than",
        "powyzej|ponad|wiecej niz": "more than",
        "(i|lub) (wiecej|powyzej|starsi)": "or more",
        "(i|lub) mniej": "or less",
        "^do": "up to",
        "^od": "",
        "do": "to",
        "codziennie": "daily",
        "nigdy": "never",
        "dwa razy": "twice",
        "raz": "once",
        "kilka": "several",
        "razy": "times",
        "w|na": "per",
        "lata?|roku?( zycia)?": "year",
        "miesi(ac|acu|ace|ecy)": "month",
        "ty(dzien|godniu|godnie|godni)": "week",
        "dni|dzien": "day",
        "godzin[ya]?": "hour",
        "minut[ya]?": "minute",
    },
)
