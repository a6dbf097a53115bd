"""What a column's name says of its part in a table that has several rows for a person.

Each pattern is matched against the name's words, in lower case and without accents. CDISC's names have a prefix of two
letters for their domain, as in LBTESTCD; OMOP's, MIMIC's and Synthea's are there too.
"""

import re
from functools import lru_cache

from ...base.languages import fold

_NUMBER = r"id|ids|identifier|no|nr|num|number|numero|nummer|code|codigo|codice|key|name|ref|uuid"
_PEOPLE = (
    r"patient|pat|pt|subject|subj|participant|respondent|person|student|pupil|child|user|member|employee|volunteer"
    r"|individual|case|record|animal|mouse|rat|pa[cz]iente|pacjent|proband|teilnehmer|participante|deelnemer|sujet"
    r"|sujeto|soggetto|vpn?|hasta|pasien|пациент|患者|病人|受试者|被试|被験者"
)
_TESTS = (
    r"test|analyte|assay|parameter|param|measure|measurement|variable|var|question|item|component|observation|lab"
    r"|marker|biomarker|metric|indicator|feature|analysis|exam|investigation|determinand|loinc|vital|vital sign|gene"
    r"|protein|metabolite|attribute|trait|symptom|field|concept|analyt|analyse|untersuchung|frage|merkmal|parametre"
    r"|examen|prueba|analito|parametro|pregunta|exame|teste|pergunta|questao|esame|domanda|vraag|bepaling|badanie"
    r"|parametr|pytanie|tetkik|soru|анализ|показатель|тест|вопрос|(检验|检查|検査)?(项目|項目)|指标|题目|问题|質問"
)
_OF_A_TEST = (
    rf"{_NUMBER}|cd|text|label|title|type|desc|description|short name|concept (id|name)|source value|名称|名|代码"
)
_VALUES = (
    r"value|val|result|res|answer|response|resp|score|rating|reading|grade|mark|concentration|conc|(mess)?wert|ergebnis"
    r"|befund|antwort|valeur|resultat|reponse|valor|resultado|respuesta|resposta|valore|risultato|risposta|waarde"
    r"|uitslag|antwoord|wynik|wartosc|odpowiedz|sonuc|deger|hasil|nilai|результат|значение|ответ"
    r"|(检验|检查|検査)?(结果|結果)值?|数值|值|値|答案|回答"
)
_AS_NUMBER = r"num|numeric|numerical|number|as number|quantity|code"
_AS_TEXT = r"text|txt|char|string|as string|label|raw"
_VISITS = (
    r"visit|time ?point|time|wave|occasion|session|weeks?|months?|days?|year|cycle|period|phase|event|round|follow ?up"
    r"|assessment|visite|besuch|(mess)?zeitpunkt|welle|woche|visita|semana|semaine|bezoek|meting|wizyta|визит|访视|随访"
)


class Role:
    """Patterns of names, the surest first."""

    def __init__(self, *patterns: str) -> None:
        self._patterns = patterns

    def rank(self, name: str) -> int | None:
        words = _words(name)
        return next((rank for rank, pattern in enumerate(self._patterns) if re.fullmatch(pattern, words)), None)

    def fits(self, name: str) -> bool:
        return self.rank(name) is not None

    def among(self, names: list[str]) -> list[str]:
        """Those that fit, the surest first."""
        return sorted(filter(self.fits, names), key=lambda name: self.rank(name) or 0)


@lru_cache(4096)
def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name))))


PERSON = Role(
    r"usubjid|participant private id",
    rf"({_PEOPLE})(en)? ?({_NUMBER}|编号|号)|({_NUMBER})( d[eoiu]l?)? ({_PEOPLE})\w?|mrn|pid|eid|seqn|住院号|病历号"
    r"|(study|hospital|nhs|chart|resp|response) ?(id|no|number)",
    _PEOPLE,
    r"id|uid|sid|编号",
)
SAMPLE = Role(rf"(sample|specimen|accession|encounter|admission|hadm|stay|order)( ?({_NUMBER}))?|name|姓名")
"""Stands for the person where no column names one."""
_STANDARD_MEASURES = r"[a-z]{2}testcd|paramcd|question key|(measurement|observation) concept id"
STANDARD_MEASURE = Role(_STANDARD_MEASURES)
"""Only a long table has such a column, whatever else it holds."""
MEASURE = Role(
    _STANDARD_MEASURES,
    rf"[a-z]{{2}}test|((lab|laboratory|blood|result|survey|nom|nombre|nome) ?)?({_TESTS})s?( ?({_OF_A_TEST}))?|qid|q",
)
PERHAPS_MEASURE = Role(r"code|name|key|label|description|type|kind|(sub)?scale|task|subtest|domain|outcome|subject")
VALUE = Role(
    r"[a-z]{2}stresn|aval",
    r"[a-z]{2}stresc|avalc",
    r"[a-z]{2}orres",
    rf"({_VALUES})( value)? ?({_AS_NUMBER})|(numeric|num) ?({_VALUES})( value)?",
    rf"(({_TESTS}|obs|ord|observed|measured|result|answer|response) ?)?({_VALUES})s?",
    rf"({_VALUES}) ?({_AS_TEXT})|text ?({_VALUES})",
)
ORIGINAL_VALUE = Role(r"[a-z]{2}orres")
ORIGINAL_UNIT = Role(r"[a-z]{2}orresu")
UNIT = Role(
    r"[a-z]{2}stresu|avalu",
    r"((result|test|lab|value|reference|measurement) ?)?(units?|uom)"
    r"( of measure(ment)?| name| concept id| source value)?"
    r"|einheit|unites?|unidad(es|e)?|unita|eenheid|jednostka|birim|satuan|единиц\w*( измерения)?|单位|単位",
)
VISIT = Role(
    r"avisit",
    rf"(study )?({_VISITS})( ?(name|label))?|redcap event name",
    rf"({_VISITS}) ?({_NUMBER})|avisitn|viscode|tp|t",
)
DATE = Role(
    r"[a-z]{2}dtc|adtm?|(.* )?(\w*date|\w*datum|datetime|\w+time|timestamp|fecha|data|дата)( .*)?|.*(日期|时间)"
)
QUALIFIER = Role(
    r"[a-z]{2}(spec|s?cat|pos|loc|lat)|parcat\d|specimen( type)?|sample type|material|fluid|matrix|panel|category"
    r"|(sub)?scale|questionnaire|instrument|survey|form|section|block|position|side|eye|laterality|key|task name"
)
"""Tells apart results that bear one name, as glucose in serum and in urine."""
DESIGN = Role(
    r"(.* )?(condition|cond|treatment|trt|arm|group|drug|dose|diet|sequence|trial|replicate|rep|run|batch)( .*)?"
)
"""An experiment repeats one measurement under each of these, so they name no measures."""
ABOUT_A_RESULT = Role(
    r"(.* )?(flag|abnormal|status|comments?|notes?|range|ref|reference|normal|low|high|lower|upper|[lu]ln|id"
    r"|interpretation|method|priority|rt|(response|reaction) time|duration|latency|seq|order|index|row|correct)( .*)?"
)
BASELINE_FLAG = Role(r"ablfl", r"[a-z]{2}blfl", r"[a-z]{2}lobxfl")
ANALYSIS_FLAG = Role(r"anl01fl")
"""Of several results at one visit, ADaM marks the one that is analysed."""
DERIVATION = Role(r"dtype")
"""Filled in where ADaM has made a row from others, such as a last result that is carried forward."""
OMOP_BOOKKEEPING = Role(r".* (id|source value|date|datetime|time)")
CDISC_BOOKKEEPING = Role(r"studyid|domain|subjid|siteid|epoch|a?visit\w*|\w+(fl|fn|dtm?|dtc|dy|seq)|a?tpt\w*|dtype")


def describes_a_row(name: str) -> bool:
    """Whether the column says which result a row holds, or when it was taken, and so says nothing of the person."""
    roles = (MEASURE, VALUE, UNIT, VISIT, DATE, QUALIFIER, SAMPLE)
    return any(role.fits(name) for role in roles)
