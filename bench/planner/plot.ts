export interface Plot {
  title: string;
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  series: Record<string, [x: number, y: number][]>;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [640, 340, 60, 500, 40, 290];
/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];

/** Round values that cover a range. */
function ticksOver(values: number[], leastStep = 0): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max(leastStep, (high - low || 1) / 6);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(6)));
}

function scale(ticks: number[], from: number, to: number): (value: number) => string {
  return (value) =>
    (from + ((to - from) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0])).toFixed(1);
}

export function toSvg({ title, xLabel, yLabel, logX = false, series }: Plot): string {
  const along = (value: number): number => (logX ? Math.log10(value) : value);
  const points = Object.values(series).flat();
  const xTicks = ticksOver(
    points.map(([value]) => along(value)),
    1,
  );
  const yTicks = ticksOver(points.map(([, value]) => value));
  const [x, y] = [scale(xTicks, LEFT, RIGHT), scale(yTicks, BOTTOM, TOP)];
  const text = (content: string | number, position: string, anchor = 'middle'): string =>
    `<text ${position} text-anchor="${anchor}">${String(content).replace(/[&<]/g, (c) => `&#${c.charCodeAt(0)};`)}</text>`;

  const lines = Object.entries(series).flatMap(([name, data], i) => {
    const path = data.map(([a, b]) => `${x(along(a))},${y(b)}`);
    return [
      `<path d="M${path.join('L')}" fill="none" stroke="${COLOURS[i]}" stroke-width="2"/>`,
      `<path d="M${path.join('h0M')}h0" stroke="${COLOURS[i]}" stroke-width="6" stroke-linecap="round"/>`,
      text(
        name,
        `x="${RIGHT + 16}" y="${TOP + 10 + 20 * i}" fill="${COLOURS[i]}" font-weight="bold"`,
        'start',
      ),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="white"/>',
    text(title, `x="${LEFT}" y="22" font-weight="bold"`, 'start'),
    ...yTicks.map((tick) => `<path d="M${LEFT},${y(tick)}H${RIGHT}" stroke="#ddd"/>`),
    ...yTicks.map((tick) => text(tick, `x="${LEFT - 8}" y="${y(tick)}" dy="4"`, 'end')),
    ...xTicks.map((tick) => text(logX ? 10 ** tick : tick, `x="${x(tick)}" y="${BOTTOM + 18}"`)),
    text(xLabel, `x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 10}"`),
    text(yLabel, `transform="translate(16,${(TOP + BOTTOM) / 2}) rotate(-90)"`),
    ...lines,
    '</svg>\n',
  ].join('\n');
}
