import { PEERS, US } from './report.mjs'

const WIDTH = 760
const LEFT = 190
const TOP = 56
const ROW = 42
const OURS = '#0b6bcb'
const THEIRS = '#a3abb5'

const label = (x, y, text, more = '') => `<text x="${x}" y="${y}" ${more}>${text}</text>`

/** Bars for us and for each workload's fastest peer, against a line for `JSON.parse`. */
export function chart(workloads) {
  const rows = workloads.map(({ name, ratio }) => {
    const timeOf = (contender) => ({ contender, time: ratio(`string/${contender}`, 'string/JSON.parse') })
    return { name, bars: [timeOf(US), PEERS.map(timeOf).sort((a, b) => a.time - b.time)[0]] }
  })
  const scale = (WIDTH - LEFT - 130) / Math.max(...rows.flatMap(({ bars }) => bars.map(({ time }) => time)))
  const height = TOP + rows.length * ROW + 8
  const drawn = rows.flatMap(({ name, bars }, row) => [
    label(LEFT - 10, TOP + row * ROW + 20, name, 'text-anchor="end"'),
    ...bars.map(({ contender, time }, index) => {
      const y = TOP + row * ROW + index * 16
      const width = Math.round(time * scale)
      const bar = `<rect x="${LEFT}" y="${y}" width="${width}" height="14" fill="${index ? THEIRS : OURS}"/>`
      const halo = 'font-size="12" stroke="#fff" stroke-width="4" paint-order="stroke"'
      return bar + label(LEFT + width + 6, y + 11, `${time.toFixed(2)} ${contender}`, halo)
    }),
  ])
  const one = Math.round(LEFT + scale)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13" fill="#1c2127">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    label(
      12,
      22,
      'String to typed value, beside the fastest peer (shorter is faster)',
      'font-size="15" font-weight="bold"',
    ),
    `<path d="M${one} ${TOP - 8}V${height - 8}" stroke="#1c2127" stroke-dasharray="3 3"/>`,
    label(one, TOP - 13, 'JSON.parse alone = 1', 'text-anchor="middle" font-size="12"'),
    ...drawn,
    '</svg>\n',
  ].join('\n')
}
