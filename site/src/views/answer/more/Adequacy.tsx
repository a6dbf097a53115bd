/** The figures of adequacy that reviewers ask for. */
import type { Checks } from "../../../engine/result";
import { pValue } from "../../../format";

export function Adequacy({ checks: { kmo, bartlett } }: { checks: Checks }) {
  if (kmo.reason && kmo.reason === bartlett.reason) {
    return <p class="muted">KMO and Bartlett's test are undefined here. {kmo.reason}</p>;
  }
  return (
    <p>
      <strong>KMO</strong>{" "}
      {kmo.value === null ? `is undefined. ${kmo.reason}` : `${kmo.value.toFixed(2)} (0.5 is the usual minimum).`}{" "}
      <strong>Bartlett's test</strong>{" "}
      {bartlett.p === null
        ? `is undefined. ${bartlett.reason}`
        : `χ²(${bartlett.df}) = ${bartlett.chi_square?.toFixed(1)}, ${pValue(bartlett.p)}.`}
    </p>
  );
}
