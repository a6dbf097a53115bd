/** The offer to show reversed columns turned, on screen and in the saved figure alike. */
import { clustersOf, update, useStore } from "../../../state/store";

export function Turn() {
  const turned = useStore((state) => state.turned);
  const hasTree = useStore((state) => Boolean(state.picture?.outline));
  const hasReversed = useStore(clustersOf).some(({ members }) => members.some(({ reversed }) => reversed));
  if (!hasTree || !hasReversed) return null;
  return (
    <label class="tick">
      <input type="checkbox" checked={turned} onChange={() => update({ turned: !turned })} />
      Turn reversed columns
    </label>
  );
}
