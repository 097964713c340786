export interface ChartRow {
  readonly name: string;
  readonly ours: number;
  readonly redex: number | undefined;
}

const [width, left, right, top, rowHeight] = [760, 100, 90, 56, 15];
const [lowest, highest] = [-2, 4];
const [blue, orange] = ["#2b62c9", "#c8630a"];

/** Time to a counterexample for each bug, on a logarithmic scale, as SVG. */
export function renderChart(rows: readonly ChartRow[]): string {
  const height = top + rows.length * rowHeight + 10;
  const x = (ms: number): string =>
    (
      left +
      ((Math.min(highest, Math.max(lowest, Math.log10(ms))) - lowest) / (highest - lowest)) *
        (width - left - right)
    ).toFixed(1);
  const axis = ["10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"].map((label, index) => {
    const at = x(10 ** (lowest + index));
    return `<path d="M${at} ${top - 8}V${height - 10}" stroke="#ddd"/><text x="${at}" y="${top - 14}" text-anchor="middle">${label}</text>`;
  });
  const marks = rows.map(({ name, ours, redex }, index) => {
    const y = top + index * rowHeight + 4;
    const theirs =
      redex === undefined
        ? `<text x="${width - right + 12}" y="${y + 4}" fill="${orange}">not found</text>`
        : `<path d="M${x(ours)} ${y}H${x(redex)}" stroke="#bbb"/><rect x="${Number(x(redex)) - 4}" y="${y - 4}" width="8" height="8" fill="${orange}"/>`;
    return `<text x="${left - 12}" y="${y + 4}" text-anchor="end">${name}</text>${theirs}<circle cx="${x(ours)}" cy="${y}" r="4" fill="${blue}"/>`;
  });
  const legend = `<text x="${left}" y="18" font-size="13">Time to a counterexample: <tspan fill="${blue}">● metacheck</tspan> and <tspan fill="${orange}">■ Redex's best generator</tspan></text>`;
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="11" fill="#222">`;
  return `${[opening, '<rect width="100%" height="100%" fill="#fff"/>', legend, ...axis, ...marks, "</svg>"].join("\n")}\n`;
}
