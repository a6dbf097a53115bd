/** How one scale is scored, with the two things that a published key may state: a sum, and the answers' range. */
import { useState } from "preact/hooks";
import type { Total } from "../../../engine/protocol";
import type { Cluster } from "../../../engine/result";
import { scoringOf, setScoring } from "../../../state/edits";
import { useStore } from "../../../state/store";
import { TypedInput } from "../../shared/Field";

const ENDS = ["Lowest", "Highest"];

export function ScoreChoice({ cluster }: { cluster: Cluster | Total }) {
  const stated = useStore((state) => scoringOf(state, cluster.title));
  // A range counts once it has both ends.
  const [draft, setDraft] = useState<string[] | null>(null);
  const typed = draft ?? stated?.answers?.map(String) ?? ["", ""];
  const enter = (place: number, text: string) => {
    const ends = typed.map((end, other) => (other === place ? text : end));
    const [low = 0, high = 0] = ends.map(Number);
    const isRange = ends.every(Boolean) && low < high;
    const isDone = isRange || !ends.some(Boolean);
    setDraft(isDone ? null : ends);
    if (isDone) setScoring(cluster, { ...stated, answers: isRange ? [low, high] : undefined });
  };
  return (
    <div class="score-choice">
      <div class="row">
        <select
          aria-label={`Score of ${cluster.title}`}
          value={stated?.sum ? "sum" : "mean"}
          onChange={(event) => setScoring(cluster, { ...stated, sum: event.currentTarget.value === "sum" })}
        >
          <option value="mean">Mean</option>
          <option value="sum">Sum</option>
        </select>
        {ENDS.map((end, place) => (
          <span key={end}>
            {place ? "to " : "of answers from "}
            <TypedInput
              type="number"
              aria-label={`${end} answer of ${cluster.title}`}
              placeholder={String(cluster.scale.ends?.[place] ?? "")}
              text={typed[place] ?? ""}
              commit={(text) => enter(place, text)}
            />
          </span>
        ))}
      </div>
      <small role="status">{draft ? "Give both ends, the lower one first." : `The score is ${cluster.scoring}.`}</small>
    </div>
  );
}
