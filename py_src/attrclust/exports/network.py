"""The cluster graph for other programs: NetworkX, GraphML that yEd lays out as drawn, and DOT."""

import xml.etree.ElementTree as ET
from typing import TYPE_CHECKING

from ..base.aliases import Json
from ..presentation.sentences import printable
from ..run.clusters import Cluster, Member
from ..run.run import Run
from .pictures.graph import RADIUS, Star, lay_out

if TYPE_CHECKING:
    import networkx as nx

_KEYS = {
    "node": {
        "label": "string",
        "kind": "string",
        "column": "string",
        "wording": "string",
        "chance": "double",
        "stability": "double",
        "could_be_chance": "boolean",
    },
    "edge": {"variance": "double", "loading": "double", "absolute": "boolean"},
}


def _factor(cluster: Cluster) -> Json:
    checks = {key: getattr(cluster, key) for key in ("chance", "stability", "could_be_chance")}
    note = f" ({cluster.caveat})" if cluster.caveat else ""
    return {"label": f"{cluster.title}{note}", "kind": "factor", **(checks if cluster.chance is not None else {})}


def _attribute(member: Member) -> Json:
    return {
        "label": member.attribute,
        "kind": "attribute",
        "column": member.column,
        **({"wording": member.label} if member.label else {}),
    }


def _edge(member: Member) -> Json:
    return {"variance": member.variance, "loading": member.loading, "absolute": member.absolute}


def network(run: Run, rule: str | None = None) -> "nx.DiGraph[str]":
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph()
    names = {attribute.name for attribute in run.attributes}
    for cluster in run.clusters(rule):
        factor = f"F{cluster.factor}"
        while factor in names:
            factor += "'"
        graph.add_node(factor, **_factor(cluster))
        for member in cluster.members:
            graph.add_node(member.attribute, **_attribute(member))
            graph.add_edge(factor, member.attribute, **_edge(member))
    return graph


def graphml(run: Run) -> bytes:
    """NetworkX writes none of yEd's elements, hence the XML by hand."""
    spaces = {"xmlns": "http://graphml.graphdrawing.org/xmlns", "xmlns:y": "http://www.yworks.com/xml/graphml"}
    root = ET.Element("graphml", spaces)
    for owner, keys in _KEYS.items():
        ET.SubElement(root, "key", {"id": f"{owner}-graphics", "for": owner, "yfiles.type": f"{owner}graphics"})
        for name, kind in keys.items():
            ET.SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
    graph = ET.SubElement(root, "graph", id="clusters", edgedefault="directed")
    for star in lay_out(run):
        factor, width = f"F{star.cluster.factor}", 2 * RADIUS
        _node(graph, factor, _factor(star.cluster), star, (star.x - RADIUS, star.y - RADIUS, width, width))
        for number, box in enumerate(star.boxes, 1):
            node = f"{factor}.{number}"
            _node(graph, node, _attribute(box.member), star, (box.x, box.y - box.height / 2, box.width, box.height))
            edge = ET.SubElement(graph, "edge", source=factor, target=node)
            line = ET.SubElement(_data(edge, _edge(box.member)), "y:PolyLineEdge")
            ET.SubElement(
                line, "y:LineStyle", color=star.colour, type="line" if box.member.absolute else "dashed", width="1.5"
            )
            ET.SubElement(line, "y:Arrows", source="none", target="standard")
            ET.SubElement(line, "y:EdgeLabel").text = f"{box.member.variance:.1%}"
    ET.indent(root)
    return bytes(ET.tostring(root, "utf-8", xml_declaration=True))


def _data(owner: ET.Element, values: Json) -> ET.Element:
    """Add the values, and return the element for yEd's graphics."""
    for key, value in values.items():
        ET.SubElement(owner, "data", key=key).text = (
            str(value).lower() if isinstance(value, bool) else printable(str(value))
        )
    return ET.SubElement(owner, "data", key=f"{owner.tag}-graphics")


def _node(graph: ET.Element, name: str, values: Json, star: Star, frame: tuple[float, ...]) -> None:
    shape = ET.SubElement(_data(ET.SubElement(graph, "node", id=name), values), "y:ShapeNode")
    ET.SubElement(
        shape, "y:Geometry", dict(zip(("x", "y", "width", "height"), (f"{v:.1f}" for v in frame), strict=True))
    )
    ET.SubElement(shape, "y:Fill", color="#ffffff", transparent="false")
    ET.SubElement(shape, "y:BorderStyle", color=star.colour, type="line", width="1.5")
    label = printable(values["label"])
    if label.lower().startswith("<html"):
        # yEd would render it as markup; a zero-width space prevents that.
        label = "\u200b" + label
    ET.SubElement(shape, "y:NodeLabel").text = label
    ET.SubElement(shape, "y:Shape", type="ellipse" if values["kind"] == "factor" else "roundrectangle")


def dot(run: Run) -> str:
    lines = ["digraph clusters {", "  rankdir=LR;", '  node [shape=box, style=rounded, fontname="sans-serif"];']
    for star in lay_out(run):
        factor, colour = f"F{star.cluster.factor}", f'color="{star.colour}"'
        lines.append(f"  {factor} [shape=ellipse, label={_label(_factor(star.cluster)['label'])}, {colour}];")
        for number, member in enumerate(star.cluster.members, 1):
            style = "solid" if member.absolute else "dashed"
            lines.append(f"  {factor}_{number} [label={_label(member.attribute)}, {colour}];")
            lines.append(f'  {factor} -> {factor}_{number} [label="{member.variance:.1%}", style={style}, {colour}];')
    return "\n".join([*lines, "}", ""])


def _label(text: str) -> str:
    """Graphviz reads backslash codes and HTML entities even inside quotes."""
    return (
        '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;").replace("\n", "\\n") + '"'
    )
