"""Indonesian."""

from .language import Language, bipolar

_TIERS = ["sangat ~|amat ~|~ sekali|~ sama sekali|sama sekali ~|sepenuhnya ~", "~", "cukup ~", "agak ~|sedikit ~"]
_MIDDLE = "netral|ragu ragu|ragu|biasa|biasa saja|cukup|sedang|tidak tahu|antara setuju dan tidak setuju"


def _with_negation(word: str, opposite: str = "") -> str:
    return bipolar("|".join(filter(None, [f"tidak {word}", opposite])), word, _TIERS, _MIDDLE, "kurang ~")


LANGUAGE = Language(
    yes="ya",
    no="tidak",
    non_answers="tidak (tahu|menjawab|berlaku|tersedia|ada (data|jawaban|pendapat)|diketahui)|menolak menjawab",
    totals="jumlah|rata-rata",
    unsure="tidak tahu",
    scales={
        "agreement": [_with_negation("setuju"), "* sts < ts < ks < n|r|rr < cs < s < ss"],
        "satisfaction": [_with_negation("puas")],
        "accuracy": [_with_negation("sesuai")],
        "frequency": [
            "* tidak pernah < hampir tidak pernah|sangat jarang < jarang|pernah < kadang kadang|kadang|terkadang"
            " < cukup sering < sering < sangat sering|hampir selalu < selalu"
        ],
        "severity": ["* tidak ada|normal < ringan < sedang < berat|parah < sangat berat|sangat parah"],
        "quality": [_with_negation("baik", "buruk|kurang")],
        "level": ["sangat rendah < rendah < sedang|cukup < tinggi < sangat tinggi"],
        "degree": [_with_negation("penting")],
    },
    degrees={3: "sangat|amat", 1: "agak|cukup", -1: "kurang", -2: "tidak"},
    middle=_MIDDLE,
    english={
        "kurang dari|di ?bawah": "less than",
        "lebih dari|di ?atas": "more than",
        "ke ?atas|atau lebih": "or more",
        "sampai|hingga|s/d": "to",
        "tahun|thn": "year",
        "bulan": "month",
    },
)
