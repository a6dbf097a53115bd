"""The works that a methods paragraph may cite, by how it cites them."""

from ...base.version import __version__

SOFTWARE = f"attrclust {__version__}"
_WORKS = {
    SOFTWARE: f"attrclust (Version {__version__}) [Computer software].",
    "Cronbach, 1951": (
        "Cronbach, L. J. (1951). Coefficient alpha and the internal structure of tests. Psychometrika, 16(3), 297–334."
    ),
    "Fornell & Larcker, 1981": (
        "Fornell, C., & Larcker, D. F. (1981). Evaluating structural equation models with unobservable variables and "
        "measurement error. Journal of Marketing Research, 18(1), 39–50."
    ),
    "Gniazdowski (2024)": (
        "Gniazdowski, Z. (2024). New Approach to Clustering Random Attributes. Zeszyty Naukowe WWSI, 31. "
        "doi:10.26348/znwwsi.31.41"
    ),
    "Hennig, 2007": (
        "Hennig, C. (2007). Cluster-wise assessment of cluster stability. Computational Statistics & Data Analysis, "
        "52(1), 258–271."
    ),
    "Henseler et al., 2015": (
        "Henseler, J., Ringle, C. M., & Sarstedt, M. (2015). A new criterion for assessing discriminant validity in "
        "variance-based structural equation modeling. Journal of the Academy of Marketing Science, 43(1), 115–135."
    ),
    "Horn, 1965": (
        "Horn, J. L. (1965). A rationale and test for the number of factors in factor analysis. Psychometrika, 30, "
        "179–185."
    ),
    "Hu & Bentler, 1999": (
        "Hu, L., & Bentler, P. M. (1999). Cutoff criteria for fit indexes in covariance structure analysis: "
        "Conventional criteria versus new alternatives. Structural Equation Modeling, 6(1), 1–55."
    ),
    "Kaiser, 1958": (
        "Kaiser, H. F. (1958). The varimax criterion for analytic rotation in factor analysis. Psychometrika, 23, "
        "187–200."
    ),
    "Kish, 1965": "Kish, L. (1965). Survey sampling. Wiley.",
    "McDonald, 1999": "McDonald, R. P. (1999). Test theory: A unified treatment. Erlbaum.",
    "Olsson, 1979": (
        "Olsson, U. (1979). Maximum likelihood estimation of the polychoric correlation coefficient. Psychometrika, "
        "44(4), 443–460."
    ),
    "Ward, 1963": (
        "Ward, J. H. (1963). Hierarchical grouping to optimize an objective function. Journal of the American "
        "Statistical Association, 58(301), 236–244."
    ),
    "Westfall & Young, 1993": (
        "Westfall, P. H., & Young, S. S. (1993). Resampling-based multiple testing: Examples and methods for p-value "
        "adjustment. Wiley."
    ),
}


def references_in(paragraph: str) -> list[str]:
    return [reference for citation, reference in _WORKS.items() if citation in paragraph]
