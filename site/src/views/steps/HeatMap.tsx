/** A whole square matrix at a glance, one pixel a cell. */
import { useEffect, useRef, useState } from "preact/hooks";
import { percent, signed as withSign } from "../../format";
import { paint } from "../shared/colours";
import { useDark } from "../shared/hooks";

export function HeatMap({
  title,
  names,
  values,
  signed,
}: {
  title: string;
  names: string[];
  values: Float64Array;
  signed: boolean;
}) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState("");
  const dark = useDark();
  const size = names.length;
  useEffect(() => {
    paint(canvas.current, (row, column) => Math.round(100 * (values[row * size + column] ?? 0)), dark);
  }, [values.buffer, values.byteOffset, size, dark]);
  const point = ({ offsetX, offsetY }: PointerEvent) => {
    const cell = (offset: number) =>
      Math.max(0, Math.min(size - 1, Math.floor((offset / (canvas.current?.clientWidth ?? 1)) * size)));
    const value = values[cell(offsetY) * size + cell(offsetX)] ?? 0;
    setPointed(`${names[cell(offsetY)]} with ${names[cell(offsetX)]}: ${signed ? withSign(value) : percent(value)}`);
  };
  return (
    <figure class="heat">
      <canvas
        ref={canvas}
        width={size}
        height={size}
        role="img"
        aria-label={`${title} as a heat map. The table below has the figures.`}
        onPointerMove={point}
        onPointerLeave={() => setPointed("")}
      />
      <figcaption class="note">
        {pointed ||
          `${signed ? "Blue is positive, red negative" : "Stronger blue is more shared variance"}. Point at a cell to name it.`}
      </figcaption>
    </figure>
  );
}
