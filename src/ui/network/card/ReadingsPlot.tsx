import { type ReactElement, useEffect, useState } from 'react';
import { rounded } from '../../../common/wording';
import type { Thumbnails } from '../../../data/readings/thumbnails';

const [WIDTH, HEIGHT] = [250, 48];

/** `row` is the site's place among the thumbnails. */
export function ReadingsPlot({ thumbnails, row }: { thumbnails: Thumbnails<Blob>; row: number }): ReactElement | null {
  const { length, isAveraged, first, last } = thumbnails;
  const [values, setValues] = useState<number[]>();
  useEffect(() => {
    const bytes = length * Float32Array.BYTES_PER_ELEMENT;
    const part = thumbnails.values.slice(row * bytes, (row + 1) * bytes);
    void part.arrayBuffer().then((buffer) => setValues([...new Float32Array(buffer)]));
  }, [thumbnails, length, row]);
  const known = values?.filter(Number.isFinite) ?? [];
  if (values && known.length === 0) return null;

  const [low, high] = [Math.min(...known), Math.max(...known)];
  const pointAt = (value: number, k: number): string =>
    `${((WIDTH * k) / (length - 1)).toFixed(1)} ${(HEIGHT * (high > low ? (high - value) / (high - low) : 0.5)).toFixed(1)}`;
  // A gap breaks the line, and a lone reading is a dot.
  const path = values?.map((value, k) =>
    !Number.isFinite(value) ? '' : Number.isFinite(values[k - 1]) ? `L${pointAt(value, k)}` : `M${pointAt(value, k)}h0`,
  );
  const caption = values
    ? `${isAveraged ? 'Mean readings' : 'Readings'}, from ${rounded(low)} to ${rounded(high)}`
    : 'Readings';
  return (
    <figure className="readings-plot">
      <figcaption>{caption}</figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${caption}, over time`}
      >
        <path d={path?.join('')} />
      </svg>
      <span>{first}</span>
      <span>{last}</span>
    </figure>
  );
}
