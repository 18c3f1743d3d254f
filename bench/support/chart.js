// Draws ratios as bars from 1x. The scale is logarithmic, so that half as fast is as long as twice as fast.
const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 380, 700, 56, 26];

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.codePointAt(0)};`);
const times = (ratio) => `${ratio >= 10 ? Math.round(ratio) : ratio.toFixed(1)}x`;

export function chartOf(title, bars) {
  const logs = bars.map(({ ratio }) => Math.log2(ratio));
  const [low, high] = [Math.floor(Math.min(0, ...logs)), Math.ceil(Math.max(1, ...logs))];
  const x = (log) => Math.round(LEFT + ((log - low) / (high - low)) * (RIGHT - LEFT));
  const bottom = TOP + ROW * bars.length;

  const ticks = Array.from({ length: high - low + 1 }, (_, i) => low + i).flatMap((log) => [
    `<path d="M${x(log)} ${TOP - 6}V${bottom}" stroke="${log ? "#e3e6ea" : "#57606a"}"/>`,
    `<text x="${x(log)}" y="${TOP - 12}" text-anchor="middle" font-size="11" fill="#57606a">${2 ** log}x</text>`,
  ]);
  const rows = bars.flatMap(({ label, ratio }, i) => {
    const [from, to] = [x(Math.min(0, logs[i])), x(Math.max(0, logs[i]))];
    const y = TOP + ROW * i;
    return [
      `<text x="${LEFT - 14}" y="${y + 15}" text-anchor="end">${escaped(label)}</text>`,
      `<rect x="${from}" y="${y + 3}" width="${Math.max(1, to - from)}" height="16" fill="${ratio < 1 ? "#c2571a" : "#2f6fb7"}"/>`,
      `<text x="${to + 6}" y="${y + 15}" font-weight="600">${times(ratio)}</text>`,
    ];
  });
  const described = bars.map(({ label, ratio }) => `${label}: ${times(ratio)}.`).join(" ");
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 14}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${escaped(title)}</title><desc>${escaped(described)}</desc>`,
    `<rect width="100%" height="100%" rx="8" fill="#fff"/>`,
    `<text x="16" y="26" font-size="15" font-weight="600">${escaped(title)}</text>`,
    ...ticks,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
