// Turns a trace into the rows of the waterfall. Loads are a subgraph's own account, so nothing in them is trusted.

/** A loader with more batches than this in one fetch is no longer going level by level: it gets one row for all. */
const MAX_LEVELS = 4;

const amount = value => (Number.isFinite(value) && value > 0 ? value : 0);
const sum = (items, field) => items.reduce((total, item) => total + amount(item[field]), 0);

/** The fetches of a trace, each with its `rows` of loader batches, and the totals. Times count from the request's start. */
export function timelineOf(trace) {
  const fetches = trace.fetches.map(fetch => ({ ...fetch, rows: rowsOf(fetch) }));
  const rows = fetches.flatMap(fetch => fetch.rows);
  return {
    fetches,
    calls: sum(rows, 'calls'),
    cacheHits: sum(rows, 'cacheHits'),
    endMs: Math.max(...fetches.map(fetch => fetch.startMs + fetch.durationMs)),
  };
}

/** Round times for the axis, from zero up to `endMs`. */
export function ticks(endMs) {
  const power = 10 ** Math.floor(Math.log10(Math.max(endMs, 0.01) / 7));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(candidate => endMs / candidate <= 7);
  return Array.from({ length: Math.floor(endMs / step) + 1 }, (_, index) => Number((index * step).toPrecision(3)));
}

function rowsOf(fetch) {
  const byLoader = new Map();
  for (const load of fetch.loads.filter(load => load?.loader)) {
    byLoader.set(load.loader, [...(byLoader.get(load.loader) ?? []), load]);
  }
  return [...byLoader.values()]
    .flatMap(loads => (loads.length > MAX_LEVELS ? [loads] : loads.map(load => [load])))
    .map(loads => rowOf(loads, fetch))
    .sort((one, other) => one.bars[0].startMs - other.bars[0].startMs);
}

function rowOf(loads, fetch) {
  const [keys, cacheHits, calls] = ['keys', 'cacheHits', 'calls'].map(field => sum(loads, field));
  const misses = keys - cacheHits;
  return {
    loader: String(loads[0].loader),
    source: String(loads[0].source ?? ''),
    keys,
    cacheHits,
    calls,
    // Chunks of a large batch take far fewer calls than this, and one or two keys show no growth.
    isNPlusOne: misses > 2 && calls > 2 && calls > misses / 2,
    bars: loads.map(load => barOf(load, fetch)),
  };
}

function barOf(load, fetch) {
  const offset = Math.min(amount(load.startMs), fetch.durationMs);
  return { startMs: fetch.startMs + offset, durationMs: Math.min(amount(load.durationMs), fetch.durationMs - offset) };
}
