"""Chinese, in simplified and in traditional characters."""

from .language import Language, bipolar

_TO_TRADITIONAL = str.maketrans(
    "满极较点从经总时尔确赞没轻严强绝对说无几频来认为难于选择适应详数据么儿还别会愿欢过",
    "滿極較點從經總時爾確贊沒輕嚴強絕對說無幾頻來認為難於選擇適應詳數據麼兒還別會願歡過",
)
_TIERS = [
    "完全~|极其~|极~|极度~|绝对~|根本~",
    "非常~|强烈~|十分~|特别~",
    "很~",
    "~",
    "比较~|较~|较为~|基本~|大致~|大部分~|还算~",
    "有点~|有些~|有点儿~|稍微~|略~|略微~|部分~|有一点~",
]
_MIDDLE = "一般|中立|普通|中等|不确定|不一定|说不清|说不准|不好说|无所谓|没意见|无意见|中性|尚可|还可以|保持中立"


def _with_negation(word: str, opposite: str = "") -> str:
    """The scale from "不" and the word, or from its opposite, to the word."""
    low = "|".join(filter(None, [f"不{word}", opposite]))
    middle = f"{_MIDDLE}|一般{word}|既不{word}也不反对|既不{word}也不不{word}|既非{word}也非不{word}"
    return bipolar(low, word, _TIERS, middle, "不太~|不大~|不怎么~|不很~")


def _in_both_scripts(words: str) -> str:
    return f"{words}|{words.translate(_TO_TRADITIONAL)}"


_SCALES = {
    "agreement": [_with_negation(word, "反对") for word in ("同意", "赞同", "赞成", "认同")],
    "satisfaction": [_with_negation("满意", "不满")],
    "accuracy": [_with_negation(word) for word in ("符合", "正确")],
    "frequency": [
        "* 从不|从来不|从未|从来没有|从没有|没有|无|完全没有 < 几乎不|几乎没有|几乎从不|极少 < 很少|较少 < 偶尔"
        " < 有时|有时候|有时如此 < 一般 < 较多 < 经常|常常|时常 < 频繁|很频繁|非常频繁|几乎总是 < 总是|一直|始终",
        "完全不会|完全没有|没有 < 好几天|有几天|几天 < 一半以上的天数|一半以上时间|超过一半的天数 < 几乎每天",
        "没有或很少时间 < 小部分时间|少部分时间 < 相当多时间 < 绝大部分或全部时间",
    ],
    "severity": ["* 无|没有|正常 < 很轻 < 轻度|轻微|轻 < 中度|中等|中 < 偏重 < 重度|严重|重 < 极重度|极重|非常严重"],
    "quality": ["* 非常差|极差 < 很差 < 差|不好 < 较差|比较差 < 一般 < 较好|比较好 < 好|良好 < 很好 < 非常好 < 极好"],
    "level": ["* 非常低|极低 < 很低 < 低 < 较低|比较低 < 中|中等|一般 < 较高|比较高 < 高 < 很高 < 非常高|极高"],
    "degree": [_with_negation(word) for word in ("重要", "愿意", "了解", "喜欢", "可能")],
}

LANGUAGE = Language(
    yes="是",
    no="否",
    non_answers=_in_both_scripts(
        "不知道|不清楚|不确定|说不清|不适用|不详|缺失|无数据|不可用|拒绝回答|[(]?(跳过|跳過)[)]?"
    ),
    totals="合计|总计|總計|平均",
    unsure=_in_both_scripts("不确定|说不清|不清楚"),
    scales={
        family: [*scales, *(scale.translate(_TO_TRADITIONAL) for scale in scales)] for family, scales in _SCALES.items()
    },
    english={
        "[~～〜至到]": "-",
        "周?[岁歲]|年": " year ",
        "[个個]月": " month ",
        "小[时時]": " hour ",
        "分[钟鐘]": " minute ",
        "[及或]?以上": " or more",
        "[及或]?以[下内內]": " or less",
    },
)
