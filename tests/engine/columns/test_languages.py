"""Scales in scripts and languages beyond western Europe's are ordered as their readers order them."""

import pytest

from attrclust.base.languages import LANGUAGES, fold, is_non_answer
from attrclust.columns.ranges import find_ranges
from attrclust.columns.scales import find_scale

SCALES = [
    "非常不同意|不同意|中立|同意|非常同意",
    "很不同意|不太同意|一般|比较同意|非常同意",
    "完全不符合|比较不符合|不确定|比较符合|完全符合",
    "非常不滿意|不滿意|普通|滿意|非常滿意",
    "A.很不满意|B.不满意|C.一般|D.满意|E.很满意",
    "1非常不同意|2不同意|3有点不同意|4中立|5有点同意|6同意|7非常同意",
    "从不|很少|有时|经常|总是",
    "Полностью не согласен|Скорее не согласен|Затрудняюсь ответить|Скорее согласен|Полностью согласен",
    "Совсем не удовлетворён|Не удовлетворён|Нейтрально|Удовлетворён|Полностью удовлетворён",
    "Нет|Скорее нет, чем да|Скорее да, чем нет|Да",
    "Никогда|Редко|Иногда|Часто|Всегда",
    "Очень низкий|Низкий|Средний|Высокий",
    "Sangat Tidak Setuju|Tidak Setuju|Ragu-ragu|Setuju|Sangat Setuju",
    "Sangat tidak setuju|Tidak setuju|Kurang setuju|Setuju|Sangat setuju",
    "Sangat tidak yakin|Tidak yakin|Netral|Yakin|Sangat yakin",
    "Tidak pernah|Jarang|Kadang-kadang|Sering|Selalu",
    "Kesinlikle katılmıyorum|Katılmıyorum|Kararsızım|Katılıyorum|Kesinlikle katılıyorum",
    "HİÇ KATILMIYORUM|KATILMIYORUM|KISMEN KATILIYORUM|KATILIYORUM|TAMAMEN KATILIYORUM",
    "Hiçbir zaman|Nadiren|Bazen|Sık sık|Her zaman",
    "全くそう思わない|あまりそう思わない|どちらともいえない|ややそう思う|非常にそう思う",
    "あてはまらない|あまりあてはまらない|ややあてはまる|あてはまる",
    "まったくない|ほとんどない|ときどきある|よくある|いつも",
    "غير موافق بشدة|غير موافق|محايد|موافق|موافق بشدة",
    "لا أوافق بشدة|لا أوافق|محايد|أوافق|أوافق بشدة",
    "أبداً|نادراً|أحياناً|غالباً|دائماً",
]
BANDS = [
    "18岁以下|18~25岁|26~40岁|41岁及以上",
    "до 18 лет|18-25 лет|от 26 до 40 лет|41 год и старше",
    "Kurang dari 20 tahun|20-29 tahun|30 sampai 39 tahun|40 tahun ke atas",
    "18 yaş altı|18-25 yaş|26-40 yaş arası|41 ve üzeri",
    "20歳未満|20～39歳|40～64歳|65歳以上",
    "أقل من 20 سنة|من 20 إلى 29 سنة|30-39 سنة|40 سنة فأكثر",
]


@pytest.mark.parametrize("scale", SCALES, ids=range(len(SCALES)))
def test_a_scale_is_coded_in_even_steps(scale):
    levels = scale.split("|")
    assert find_scale(sorted(levels)).scores == {level: place for place, level in enumerate(levels, 1)}


@pytest.mark.parametrize("bands", BANDS, ids=range(len(BANDS)))
def test_bands_are_ordered(bands):
    assert find_ranges(sorted(bands.split("|"))).levels == bands.split("|")


@pytest.mark.parametrize("classes", ["北京|上海|广州", "1号楼|2号楼|3号楼", "Москва|Казань|Омск", "S|M|N"])
def test_classes_are_no_scale(classes):
    assert find_scale(classes.split("|")) is None


@pytest.mark.parametrize("text", ["Not available", "不適用", "Нет данных", "Bilmiyorum", "無回答", "لا أعرف"])
def test_non_answers(text):
    assert is_non_answer(text)


def test_every_scale_is_written_as_answers_are_folded():
    scales = [scale for language in LANGUAGES for family in language.scales.values() for scale in family]
    assert [scale for scale in scales if fold(scale) != scale] == []
