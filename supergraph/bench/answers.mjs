// How the gateway's time and memory grow with the entities in one answer. Its two subgraphs remember their replies.
import { equal } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ask, plaitServe, send, startGateway } from './lib/gateway.mjs';
import { scratch, usage } from './lib/processes.mjs';
import { judge, round } from './lib/statistics.mjs';
import { serveSubgraphs } from './lib/subgraphs.mjs';

const { values: options } = parseArgs({
  options: { warm: { type: 'string', default: '3' }, rounds: { type: 'string', default: '5' } },
});
const SIZES = [1_000, 2_000, 5_000, 10_000];
// Each size gets this many entities a round, which is enough to measure with a coarse CPU clock and whole collections.
const ENTITIES_A_ROUND = 300_000;
const LINEAR_WITHIN = 1.25;

const link = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key"])';
const { supergraphSdl } = await serveSubgraphs({
  list: `${link} type Query { items(count: Int!): [Item!]! } type Item @key(fields: "id") { id: ID! title: String }`,
  details: `${link} type Item @key(fields: "id") { id: ID! price: Int description: String }`,
}, {
  items: ({ count }) => Array.from({ length: count }, (_, id) => ({ id, title: `Item ${id}` })),
  _entities: ({ representations }) => representations.map((item) => ({ ...item, price: Number(item.id), description: `All about item ${item.id}` })),
});
const gcLog = join(scratch, 'gc.log');
const gateway = await startGateway(supergraphSdl, plaitServe, { env: { PLAIT_JAVA_OPTS: `-Xlog:gc:file=${gcLog}` } });

/** Over many collections, what they free is what was allocated. */
function spent() {
  const collections = [...readFileSync(gcLog, 'utf8').matchAll(/(\d+)M->(\d+)M/g)];
  return { cpuMs: usage(gateway.pid).ms, mb: collections.reduce((sum, [, before, after]) => sum + (before - after), 0) };
}

const requestFor = (size) => ({ query: `{ items(count: ${size}) { id title price description } }` });
for (const size of SIZES) equal((await ask(gateway.url, requestFor(size))).items.at(-1).price, size - 1);

async function measure(rounds) {
  const totals = new Map(SIZES.map((size) => [size, { answers: 0, cpuMs: 0, mb: 0 }]));
  for (let n = 0; n < rounds; n++) {
    for (const [size, total] of totals) {
      const body = JSON.stringify(requestFor(size));
      const before = spent();
      for (let entities = 0; entities < ENTITIES_A_ROUND; entities += size, total.answers++) {
        const answer = await send(gateway.url, body);
        if (answer.includes('"errors"')) throw new Error(`the gateway answered ${answer.subarray(-300)}`);
        total.answerBytes = answer.length;
      }
      const after = spent();
      total.cpuMs += after.cpuMs - before.cpuMs;
      total.mb += after.mb - before.mb;
    }
  }
  return totals;
}

await measure(Number(options.warm));
const rows = [...(await measure(Number(options.rounds)))].map(([entities, { answers, answerBytes, cpuMs, mb }]) => ({
  entities,
  answerKb: round(answerBytes / 1e3),
  cpuMs: round(cpuMs / answers),
  allocatedMb: round(mb / answers),
}));
console.table(rows);
console.log(`${round(usage(gateway.pid).mb)} MB resident at the end`);
const isLinear = (column) => rows.at(-1)[column] / rows[0][column] <= (LINEAR_WITHIN * SIZES.at(-1)) / SIZES[0];
judge({ 'CPU time grows linearly': isLinear('cpuMs'), 'memory grows linearly': isLinear('allocatedMb') });
