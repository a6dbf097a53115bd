"""Spanish."""

from .language import Language

LANGUAGE = Language(
    yes="si",
    no="no",
    non_answers="no (lo )?(se|sabe|contesta|responde|aplica|aplicable|procede|corresponde|opina)|ns|nc|nr"
    "|prefiero no (decirlo|decir|responder|contestar)|sin (respuesta|opinion)|no (tengo "
    "opinion|estoy segur[oa])|desconocido"
    "|no (disponible|consta|medido|registrado|informado)|sin (datos?|informacion)"
    "|(valor |dato )?(perdido|faltante)",
    months="ene|enero febrero marzo abr|abril mayo junio julio ago|agosto set"
    "|sep?tiembre octubre noviembre dic|diciembre",
    totals="promedio|total general",
    errors="#n/d",
    scales={
        "frequency": [
            "* nunca|jamas < casi nunca|muy pocas veces < rara vez|raramente|raras veces|pocas veces"
            " < de vez en cuando|ocasionalmente < a veces|algunas veces < a menudo|regularmente|frecuentemente"
            "|con frecuencia|bastantes veces < muchas veces|muy a menudo|muy frecuentemente < casi "
            "siempre|la mayoria de las veces < siempre",
            "ningun dia|nunca|para nada < varios dias < mas de la mitad de los dias < casi todos los "
            "dias|casi cada dia",
        ],
        "severity": [
            "* ninguno|ninguna|ausente < muy leve < leve < moderado|moderada < grave|severo|severa"
            "|intenso < muy grave|muy severo|muy intenso < extremo|extrema"
        ],
        "quality": [
            "* pesimo|pesima < muy malo|muy mala|muy mal < malo|mala|mal|deficiente < regular"
            "|aceptable < bueno|buena|bien < muy bueno|muy buena|muy bien < excelente"
        ],
        "degree": [
            "* nada|en absoluto|para nada < muy poco|casi nada < poco|un poco < algo < regular"
            "|moderadamente < bastante < mucho < muchisimo|extremadamente|totalmente",
            "* nada ~ < muy poco ~ < poco ~ < algo ~ < moderadamente ~|medianamente ~ < ~"
            " < bastante ~ < muy ~ < extremadamente ~|totalmente ~",
            "* sin importancia < de poca importancia|poco importante < moderadamente importante < importante"
            " < muy importante",
            "no < tal vez|quizas|a veces < si",
        ],
        "level": ["muy bajo|muy baja < bajo|baja < medio|media|moderado < alto|alta < muy alto|muy alta"],
    },
    grades="no < leves?|levemente < algunos < moderad[oa]s?|moderadamente < graves?|fuertes?|muy < "
    "extrem[oa]s?|extremadamente|no puedo",
    degrees={
        4: "totalmente|completamente|extremadamente|absolutamente|definitivamente",
        3: "muy|mucho|fuertemente",
        1.5: "bastante|moderadamente|probablemente",
        1: "algo|mas bien|parcialmente|ligeramente|un poco",
        -1: "poco|no muy",
        -2: "no",
        -4: "nada|para nada",
    },
    poles={
        "agreement": "desacuerdo < acuerdo",
        "quality": "malo|mala < bueno|buena",
        "difficulty": "dificil < facil",
        "change": "peor < mejor",
        "certainty": "falso < si|cierto|verdadero",
    },
    prefixes="in|im|des",
    middle="ni .*|neutral|neutro|neutra|indiferente|indecis[oa]|regular|igual",
    fillers="estoy|de|en|es",
    english={
        "menos de|menor(es)? (de|a|que)": "less than",
        "mas de|mayor(es)? (de|a|que)": "more than",
        "[oy] (mas|mayor|mayores)|en adelante": "or more",
        "o menos": "or less",
        "^hasta": "up to",
        "^(de|entre)": "",
        "todos los dias|a diario|diariamente": "daily",
        "semanalmente": "weekly",
        "mensualmente": "monthly",
        "nunca": "never",
        "una vez|1 vez": "once",
        "dos veces": "twice",
        "varias": "several",
        "veces": "times",
        "a la|al|por": "per",
        "a|y|hasta": "to",
        "anos?": "year",
        "mes|meses": "month",
        "semanas?": "week",
        "dias?": "day",
        "horas?": "hour",
        "minutos?": "minute",
    },
)
