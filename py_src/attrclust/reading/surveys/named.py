"""Tools that are known by the names of their bookkeeping columns, and whose other columns are plain answers."""

import re
from dataclasses import dataclass

from ..plan import Part
from ..table import Cells
from .tool import Rows, Tool


@dataclass(frozen=True)
class Names:
    """Patterns in lower case, with a space for each run of blanks, dots or underscores, which R and SPSS exchange."""

    telling: str
    """No other table has two of these. Users often delete the rest before they analyse an export."""
    others: str

    def made(self, rows: Rows) -> bool:
        telling = re.compile(self.telling)
        return sum(telling.fullmatch(words(name)) is not None for name in rows[0]) > 1

    def is_bookkeeping(self, name: str) -> bool:
        return re.fullmatch(f"{self.telling}|{self.others}", words(name)) is not None

    def parts(self, header: Rows, cells: list[Cells]) -> list[Part | None]:
        wordings = header[1] if len(header) > 1 else header[0]
        return [
            Part(name, "" if wording == name else wording, self.is_bookkeeping(name))
            for name, wording in zip(header[0], wordings, strict=True)
        ]


def words(name: str) -> str:
    return " ".join(name.casefold().replace(".", " ").replace("_", " ").split())


_GORILLA = Names(
    r"event index|tree node key|schedule id|participant (private|public) id|participant (monitor|viewport) size",
    r"(utc|local) (timestamp|timezone|date( and time)?)|experiment (id|version)|repeat key|room (id|order)|checkpoint"
    r"|participant (starting group|status|completion code|external session id|device( type)?|os|browser)"
    r"|task (name|version)|(checkpoint|branch|randomiser|order|counterbalance|allocator|quota|switch)[- ][a-z0-9]{4}"
    r"|randomise questionnaire elements\??|(.*[- ])?(begin|end) questionnaire|page( counter)?|response type"
    r"|object (name|number|id)|option ?order|tag",
)
GORILLA = Tool(_GORILLA.made, _GORILLA.parts, is_bookkeeping=_GORILLA.is_bookkeeping)

_WENJUANXING = Names(r"序号|提交答卷时间|所用时间|来源详情|来自ip", r"来源|总分|用户id|地理位置|微信(昵称|openid)")
WENJUANXING = Tool(
    _WENJUANXING.made, _WENJUANXING.parts, missing_codes=("(跳过)", "(空)"), codes_below_scales=("-2", "-3")
)

_CREDAMO = Names(
    r"作答 ?id|作答总时长.*|作答渠道|发布 ?id|问卷发布名称",
    r"用户 ?id|开始时间|结束时间|ip|经度|纬度|省份|城市|(设备|操作系统|浏览器)类型|屏幕分辨率|质检结果|随机元素",
)
CREDAMO = Tool(_CREDAMO.made, _CREDAMO.parts, lambda rows: 2 if rows[1][0] == rows[0][0] else 1)

_TYPEFORM = Names(r"(start|stage|submit) date \(utc\)|network id", r"#|response type|tags|ending")
TYPEFORM = Tool(_TYPEFORM.made, _TYPEFORM.parts)
