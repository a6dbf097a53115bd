/** One plane rotation of varimax: the attributes stay where they are, and the two factors' axes turn. */
import { useEffect, useState } from "preact/hooks";
import type { Plane } from "../../drawings";
import { useHighlight } from "../shared/hooks";

const UNIT = 150;
const MOST_POINTS = 150;
const LABELS = 12;
const TURN_MS = 1200;

const labelLine = (y: number) => (y > 0 ? 16 : -8);

function Point({
  name,
  attribute,
  x,
  y,
  labelled,
}: {
  name: string;
  attribute: string;
  x: number;
  y: number;
  labelled: boolean;
}) {
  return (
    <g class={labelled ? "point" : "point quiet"} transform={`translate(${x} ${y})`} {...useHighlight(attribute)}>
      <circle r="4" />
      <text y={labelLine(y)} text-anchor="middle">
        {name.length > 22 ? `${name.slice(0, 21)}…` : name}
      </text>
    </g>
  );
}

/** The points farthest from the middle, with a label where it has room. */
function place({ points, names }: Plane) {
  const taken: [x: number, y: number, half: number][] = [];
  return points
    .map(([x, y], i) => ({ name: names[i] ?? "", x: UNIT * x, y: -UNIT * y }))
    .sort((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y))
    .slice(0, MOST_POINTS)
    .map((point) => {
      const [half, line] = [3.3 * Math.min(point.name.length, 22), labelLine(point.y) + point.y];
      const free = taken.every(([x, y, other]) => Math.abs(x - point.x) > half + other || Math.abs(y - line) > 12);
      const labelled = free && taken.length < LABELS;
      if (labelled) taken.push([point.x, line, half]);
      return { ...point, labelled };
    });
}

export function TurningPlane({ plane, full }: { plane: Plane; full: Map<string, string> }) {
  const best = (plane.angle * 180) / Math.PI;
  const [degrees, setDegrees] = useState(best);
  const [turning, setTurning] = useState(false);
  useEffect(() => {
    if (!turning) return;
    const started = performance.now();
    let frame = requestAnimationFrame(function advance(now) {
      const done = matchMedia("(prefers-reduced-motion)").matches ? 1 : Math.min(1, (now - started) / TURN_MS);
      setDegrees(best * done);
      if (done < 1) frame = requestAnimationFrame(advance);
      else setTurning(false);
    });
    return () => cancelAnimationFrame(frame);
  }, [turning, best]);
  const [a, b] = plane.factors;
  const axes = `M${-UNIT} 0H${UNIT + 12}M0 ${UNIT}V${-UNIT - 12}`;
  return (
    <figure class="plane">
      <svg
        viewBox="-225 -190 450 370"
        role="img"
        aria-label={`The plane of F${a} and F${b}, turned by ${degrees.toFixed(0)} degrees`}
      >
        <circle class="before" r={UNIT} />
        <path class="before" d={axes} stroke-dasharray="4 4" />
        <g class="after" transform={`rotate(${-degrees})`}>
          <path d={axes} />
          <text x={UNIT + 16} y="4">
            F{a}
          </text>
          <text y={-UNIT - 18} text-anchor="middle">
            F{b}
          </text>
        </g>
        {place(plane).map((point) => (
          <Point key={point.name} {...point} attribute={full.get(point.name) ?? point.name} />
        ))}
      </svg>
      <div class="row">
        <button type="button" onClick={() => setTurning(true)}>
          Play the turn
        </button>
        <input
          type="range"
          aria-label="Angle of the axes, in degrees"
          min={-45}
          max={45}
          value={Math.round(degrees)}
          onInput={(event) => setDegrees(Number(event.currentTarget.value))}
        />
        <span>
          {Math.abs(degrees).toFixed(0)}° {degrees >= 0.5 ? "anticlockwise" : degrees <= -0.5 && "clockwise"}
        </span>
      </div>
      <figcaption class="note">
        Each dot is an attribute; point at a grey one for its name. Along the blue axes, which rise towards their names,
        it has its loadings in the table below. The dashed axes are where the turn starts.
      </figcaption>
    </figure>
  );
}
