/** Whether the clusters hold in each subgroup: theirs side by side, in the same colours. */
import type { Comparison, Result } from "../../../engine/result";
import { counted } from "../../../format";
import { colourOf } from "../../shared/colours";
import { Field } from "../../shared/Field";
import { Name } from "../../shared/parts";
import { Filter } from "./Filter";

function SideBySide({ comparison, result }: { comparison: Comparison; result: Result }) {
  const { groups, moved, beyond_chance } = comparison;
  const columnOf = new Map(result.attributes.map(({ name, column }) => [name, column]));
  const colours = [...new Set(groups.flatMap(({ clusters }) => clusters.map(({ colour }) => colour)))];
  const member = (attribute: string) => {
    const column = columnOf.get(attribute) ?? attribute;
    return (
      <Name key={attribute} attribute={attribute}>
        {beyond_chance.includes(column) && <mark>moves</mark>}
        {moved.includes(column) && !beyond_chance.includes(column) && <small>moves, maybe by chance</small>}
      </Name>
    );
  };
  return (
    <table class="plain side-by-side">
      <thead>
        <tr>
          {groups.map(({ name, rows, too_small }) => (
            <th key={name}>
              <bdi>{name}</bdi>{" "}
              <small>
                {counted(rows, "row")}
                {too_small && ", too few to be sure"}
              </small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {colours.map((colour) => (
          <tr key={colour} style={{ "--cluster": colourOf(colour) }}>
            {groups.map(({ name, clusters }) => {
              const cluster = clusters.find((candidate) => candidate.colour === colour);
              return (
                <td key={name} data-group={name}>
                  {cluster ? (
                    <span class="names">{cluster.attributes.map(member)}</span>
                  ) : (
                    <span class="muted">No such cluster</span>
                  )}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Subgroups({ result }: { result: Result }) {
  const { comparison } = result;
  const columns = Object.fromEntries(result.columns.map(({ name }) => [name, name]));
  return (
    <>
      <div class="fields">
        <Field name="compare_by" automatic="Choose a column…" choices={columns} />
        <Filter result={result} />
      </div>
      {comparison && (
        <div id="comparison">
          <p role="status">{comparison.summary}</p>
          <SideBySide comparison={comparison} result={result} />
        </div>
      )}
    </>
  );
}
