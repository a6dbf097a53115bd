"""Turkish."""

from .language import Language, bipolar

_TIERS = [
    "kesinlikle ~|tamamen ~|hic ~|tamamiyla ~|son derece ~",
    "cok ~",
    "oldukca ~|cogunlukla ~|buyuk olcude ~",
    "~",
    "kismen ~|biraz ~|pek ~",
]
_MIDDLE = "kararsizim|kararsiz|notr|orta|fikrim yok|emin degilim"

LANGUAGE = Language(
    yes="evet",
    no="hayir",
    non_answers="bilmiyorum|bilinmiyor|fikrim yok|(cevap|yanit|veri) yok|mevcut degil|uygulanamaz"
    "|(cevap vermek|belirtmek) istemiyorum",
    totals="toplam|ortalama",
    errors="#yok",
    unsure="fikrim yok",
    scales={
        "agreement": [
            bipolar(
                "katilmiyorum",
                "katiliyorum",
                _TIERS,
                f"{_MIDDLE}|ne katiliyorum ne katilmiyorum|ne katiliyorum ne de katilmiyorum"
                "|ne katiliyorum, ne katilmiyorum|orta duzeyde katiliyorum|orta derecede katiliyorum",
            ),
            "* hic katilmiyorum < az katiliyorum < orta duzeyde katiliyorum|orta derecede katiliyorum"
            " < cok katiliyorum|cogunlukla katiliyorum < tamamen katiliyorum",
        ],
        "satisfaction": [
            bipolar(
                "memnun degilim|memnun degil|memnuniyetsiz",
                "memnunum|memnun",
                _TIERS,
                f"{_MIDDLE}|ne memnunum ne degilim|ne memnunum ne de degilim|ne memnun ne memnun degil",
            )
        ],
        "accuracy": [bipolar("uygun degil", "uygun", _TIERS, _MIDDLE)],
        "frequency": [
            "* hicbir zaman|hic bir zaman|hic|asla < neredeyse hic|cok nadir < nadiren|seyrek < ara sira|arada sirada"
            " < bazen < sik sik|siklikla|sik < cok sik|cogu zaman|cogunlukla|genellikle < her zaman|daima|surekli"
        ],
        "severity": ["* yok|hic|normal < hafif < orta|orta derecede < siddetli|agir|ciddi < cok siddetli|cok agir"],
        "quality": ["* cok kotu < kotu < orta|fena degil < iyi < cok iyi < mukemmel"],
        "level": ["cok dusuk < dusuk < orta < yuksek < cok yuksek"],
        "degree": [
            bipolar("onemli degil|onemsiz", "onemli", _TIERS, _MIDDLE),
            "* hic < cok az < az|biraz < orta|orta derecede < oldukca < cok|fazla < cok fazla|asiri|tamamen",
        ],
    },
    english={"(ve )?(uzeri|ustu)": "or more", "(ve )?alti": "or less", "yas|yil": "year", "arasi": ""},
)
