"""Portuguese."""

from .language import Language

LANGUAGE = Language(
    yes="sim",
    no="nao",
    non_answers="nao (sei|sabe|responde|respondeu|se aplica|aplicavel|tenho opiniao)"
    "( (responder|opinar|dizer|avaliar))?"
    "|prefiro nao (dizer|responder|informar)|sem (opiniao|resposta)|desconhecido"
    "|nao (disponivel|informado|medido|registrado|registado)|indisponivel|sem (dados|informacao)"
    "|ignorado|omisso|recusa",
    months="janeiro fev|fevereiro marco abril maio junho julho agosto setembro out|outubro novembro dezembro",
    totals="total geral",
    errors="#n/d(isp)?",
    scales={
        "frequency": [
            "* nunca < quase nunca < raramente|poucas vezes < ocasionalmente|de vez em quando < as "
            "vezes|algumas vezes|por vezes < frequentemente|com frequencia|muitas vezes"
            " < muito frequentemente < quase sempre|na maioria das vezes < sempre",
            "nenhuma vez|nenhum dia|nunca < varios dias < mais da metade dos dias < quase todos os dias",
        ],
        "severity": [
            "* nenhum|nenhuma|ausente < muito leve < leve|ligeiro|ligeira < moderado|moderada < grave"
            "|intensa|intenso < muito grave|muito intensa < extremo|extrema"
        ],
        "quality": [
            "* pessimo|pessima < muito ruim|muito mau|muito ma < ruim|mau|ma|fraco < insuficiente"
            " < regular|razoavel|suficiente"
            " < bom|boa < muito bom|muito boa < otimo|otima < excelente"
        ],
        "degree": [
            "* nada < muito pouco < pouco|um pouco < mais ou menos|moderadamente|medio < bastante"
            " < muito < muitissimo|extremamente|completamente",
            "* nada ~ < pouco ~ < mais ou menos ~|moderadamente ~|razoavelmente ~ < ~ < bastante ~"
            " < muito ~ < extremamente ~|totalmente ~",
            "nao < talvez|as vezes < sim",
        ],
        "level": ["muito baixo|muito baixa < baixo|baixa < medio|media < alto|alta < muito alto|muito alta"],
    },
    grades="nao|sem < ligeir[oa]s?|leves?|levemente|ligeiramente < moderad[oa]s?|moderadamente < "
    "graves?|fortes?|gravemente < extrem[oa]s?|extremamente|incapaz",
    degrees={
        4: "totalmente|completamente|plenamente|extremamente",
        3: "muito|fortemente",
        1.5: "bastante|moderadamente|provavelmente",
        1: "parcialmente|em parte|um pouco|ligeiramente",
        -1: "pouco",
        -2: "nao",
        -4: "nada",
    },
    poles={
        "agreement": "discordo < concordo",
        "quality": "ruim|mau|ma < bom|boa",
        "difficulty": "dificil < facil",
        "change": "pior < melhor",
    },
    prefixes="in|im|des",
    middle=".*nem .*|neutro|neutra|indiferente|indecis[oa]|regular|igual",
    fillers="eu|estou",
    english={
        "menos de|abaixo de": "less than",
        "mais de|acima de": "more than",
        "(ou|e) mais": "or more",
        "ou menos": "or less",
        "^ate": "up to",
        "^(de|dos|entre)": "",
        "a|aos|e|ate": "to",
        "todos os dias|diariamente": "daily",
        "semanalmente": "weekly",
        "mensalmente": "monthly",
        "nunca": "never",
        "uma vez|1 vez": "once",
        "duas vezes": "twice",
        "varias|algumas": "several",
        "vezes": "times",
        "por|ao": "per",
        "anos?": "year",
        "mes|meses": "month",
        "semanas?": "week",
        "dias?": "day",
        "horas?": "hour",
        "minutos?": "minute",
    },
)
