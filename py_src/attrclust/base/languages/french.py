"""French."""

from .language import Language

LANGUAGE = Language(
    yes="oui",
    no="non",
    non_answers="(je )?ne (sais|sait) pas|nsp|sans (opinion|avis|objet|reponse)|(je )?ne (me"
    "|se) prononce pas|(je )?(prefere ne pas|ne souhaite pas) (repondre|le dire|dire)|non "
    "(applicable|concerne(e|\\(e\\))?|renseigne)|pas concerne(e|\\(e\\))?|ne s'applique pas|inconnu"
    "|non (disponible|mesure|recueilli|communique|precise|repondu)e?|indisponible"
    "|(valeur |donnee )?manquante?|refus( de repondre)?|non[ -]reponse",
    months="janv|janvier fevr?|fevrier mars avr|avril mai juin juil|juillet aout septembre octobre novembre decembre",
    totals="moyenne|total general",
    scales={
        "frequency": [
            "* jamais < presque jamais|tres rarement < rarement < occasionnellement|de temps en temps"
            " < parfois|quelquefois < assez souvent|regulierement < souvent|frequemment"
            " < tres souvent < la plupart du temps|presque toujours < toujours|tout le temps"
            "|en permanence",
            "jamais < plusieurs jours < plus de la moitie du temps|plus de la moitie des jours"
            " < presque tous les jours",
        ],
        "severity": [
            "* aucun|aucune|absent|absente < tres leger|tres legere < leger|legere < modere|moderee"
            " < severe|grave|intense < tres severe|tres grave|tres intense < extreme"
        ],
        "quality": [
            "* tres mauvais|tres mauvaise < mauvais|mauvaise < mediocre < passable|moyen|moyenne"
            " < assez bon|assez bonne|assez bien < bon|bonne|bien < tres bon|tres bonne|tres bien < "
            "excellent|excellente"
        ],
        "degree": [
            "* pas du tout < tres peu < peu|un peu < moyennement|moderement < assez < beaucoup < "
            "enormement|extremement|tout a fait",
            "* pas du tout ~ < pas ~ < peu ~|pas tres ~ < un peu ~ < moyennement ~|moderement ~"
            " < assez ~|plutot ~ < ~ < tres ~ < extremement ~|tout a fait ~",
            "pas du tout < plutot pas|pas vraiment|pas tellement < plutot|assez < tout a fait|vraiment",
            "non < peut etre|parfois < oui",
        ],
        "level": [
            "tres faible|tres bas < faible|bas < moyen|moyenne|modere < eleve|elevee|fort < tres "
            "eleve|tres elevee|tres fort"
        ],
    },
    grades="aucune?|pas|ni < legere?s?|legerement < moderee?s?|moderement < severes?|severement < "
    "extremes?|extremement|incapable",
    degrees={
        4: "tout a fait|totalement|completement|entierement|extremement|absolument|certainement",
        3: "tres|fortement|beaucoup",
        1.5: "assez|moderement|probablement",
        1: "plutot|un peu|legerement|partiellement",
        -1: "peu|pas tres|pas vraiment|pas trop",
        -2: "pas",
        -4: "pas du tout",
    },
    poles={
        "agreement": "desaccord < d'accord|accord",
        "quality": "mauvais|mauvaise < bon|bonne",
        "difficulty": "difficile < facile",
        "accuracy": "faux < vrai",
        "certainty": "non < oui",
    },
    prefixes="in|im|des|de|me",
    middle="ni .*|neutre|indifferente?|indecise?|moyen|moyenne|moyennement .*",
    fillers="je|ne|suis|en",
    english={
        "moins (de |d')une fois": "less than once",
        "moins de": "less than",
        "plus de": "more than",
        "(et|ou) plus": "or more",
        "(et|ou) moins": "or less",
        "^jusqu'a": "up to",
        "^(de|entre)": "",
        "a|et": "to",
        "tous les jours|chaque jour": "daily",
        "jamais": "never",
        "une fois": "once",
        "deux fois": "twice",
        "plusieurs": "several",
        "fois": "times",
        "par": "per",
        "ans?|annees?": "year",
        "mois": "month",
        "semaines?": "week",
        "jours?": "day",
        "heures?": "hour",
    },
)
