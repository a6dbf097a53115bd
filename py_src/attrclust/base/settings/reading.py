"""The options that decide how a file becomes a table."""

from dataclasses import dataclass

from ..options import option

SURVEYS = {
    "qualtrics": "Qualtrics",
    "redcap": "REDCap",
    "google-forms": "Google Forms",
    "surveymonkey": "SurveyMonkey",
    "limesurvey": "LimeSurvey",
    "kobo": "KoboToolbox or ODK",
    "microsoft-forms": "Microsoft Forms",
    "sosci": "SoSci Survey",
    "unipark": "Unipark",
    "gorilla": "Gorilla",
    "wenjuanxing": "Wenjuanxing",
    "credamo": "Credamo",
    "typeform": "Typeform",
}


@dataclass(frozen=True)
class ReadingSettings:
    """A default of None leaves the matter to detection."""

    rows: int | None = option(
        "integer", None, "Number of rows", "The rows behind a correlation matrix.", stage="read", bounds=(3, 10**12)
    )
    as_matrix: bool | None = option(
        "flag", None, "Correlation matrix", "The table holds correlations or covariances.", stage="read"
    )
    covariances: bool | None = option(
        "flag", None, "Covariances", "The matrix holds covariances, with variances on its diagonal.", stage="read"
    )
    sheet: str | None = option(
        "text",
        None,
        "Sheet or table",
        "Which to read, where a workbook, a zip or an R file holds several.",
        stage="read",
    )
    skip_hidden: bool = option(
        "flag", False, "Skip hidden rows", "Leave out the rows that a sheet hides.", stage="read"
    )
    encoding: str | None = option("text", None, "Text encoding", "Such as utf-8, utf-16 or cp1252.", stage="read")
    delimiter: str | None = option(
        "text",
        None,
        "Delimiter",
        "One character, or the word tab or space. Any run of blanks counts as one space.",
        stage="read",
    )
    decimal: str | None = option(
        "choice",
        None,
        "Decimal mark",
        "The decimal mark of every column.",
        stage="read",
        choices={".": "Point (1,234.5)", ",": "Comma (1.234,5)"},
    )
    skip_rows: int | None = option(
        "integer", None, "Rows to skip", "The number of rows above the table.", stage="read", bounds=(0, 500)
    )
    header: bool | None = option("flag", None, "Header row", "The table's first row holds names.", stage="read")
    header_rows: int | None = option(
        "integer",
        None,
        "Header rows",
        "Two, if a row of visits or blocks stands over the names.",
        stage="read",
        bounds=(1, 2),
    )
    survey: str | None = option(
        "choice",
        None,
        "Survey tool",
        "The tool that exported the file.",
        stage="read",
        choices={"none": "None", **SURVEYS},
    )
    case_id: str | None = option(
        "text", None, "One case for each", "The column by which several rows are joined into one case.", stage="read"
    )
    repeats: str | None = option(
        "choice",
        None,
        "Repeated answers",
        "What is used where a case has several answers to one question.",
        stage="read",
        choices={"first": "The first", "last": "The last", "mean": "The mean", "rows": "Every row is a case"},
    )
    measure_column: str | None = option(
        "text", None, "Measures named in", "In a long table, the column that says what was measured.", stage="read"
    )
    value_column: str | None = option(
        "text", None, "Values in", "In a long table, the column that holds the results.", stage="read"
    )
    visit_column: str | None = option(
        "text", None, "Visits named in", "In a long table, the column that says at which visit.", stage="read"
    )
    visit: str | None = option(
        "text", None, "Visit", "In a long table, the visit whose results are used.", stage="read"
    )
    skip_rules: tuple[str, ...] = option(
        "texts", (), "Rules to skip", "The rules, such as footer, that are not to change the data.", stage="read"
    )
    guess_layout: bool = option(
        "flag",
        True,
        "Recognise layouts",
        "Look for a long table, one person's rows to join, two header rows, covariances and newer survey tools.",
        stage="read",
        guess=True,
    )
