// A warm hit of the entity cache beside an uncached request, and the latter beside an earlier release's.
import { parseArgs } from 'node:util';
import { plaitServe, startGateway } from './lib/gateway.mjs';
import { judge } from './lib/statistics.mjs';
import { MODES, cpuRatio, subgraphs, summary, takeTurns, trafficTo } from './lib/traffic.mjs';

const { values: options } = parseArgs({
  options: {
    earlier: { type: 'string' },
    warm: { type: 'string', default: '60' },
    rounds: { type: 'string', default: '9' },
  },
});
/** Shared queries would hide the cost of a request. */
const UNSHARED = { PLAIT_GATEWAY_SHAREQUERIES: 'false' };
const NOISE = 1.1;
const variants = {
  'cache off': [plaitServe, UNSHARED],
  'warm hit': [plaitServe, { ...UNSHARED, PLAIT_GATEWAY_CACHE_ENABLED: 'true', PLAIT_GATEWAY_ALLSUBGRAPHS_CACHELIFETIME: '1h' }],
  ...(options.earlier && { 'earlier release': [(...args) => [options.earlier, ...plaitServe(...args).slice(1)], UNSHARED] }),
};

const turns = [];
for (const [command, env] of Object.values(variants)) {
  const load = await trafficTo(await startGateway(subgraphs.supergraphSdl, command, { env }), { ...MODES.light, alike: true });
  await load(options.warm);
  turns.push(() => load(2));
}
const runs = await takeTurns(turns, options.rounds);

const rows = Object.fromEntries(Object.keys(variants).map((name, n) => {
  const { cpuMsPerRequest, callsUnderLoad, bad } = summary(runs[n]);
  return [name, { cpuMsPerRequest, ratio: cpuRatio(runs[n], runs[0]), subgraphCalls: callsUnderLoad, bad }];
}));
console.table(rows);
judge({
  'every answer is right': Object.values(rows).every((row) => row.bad === 0),
  'a warm hit calls no subgraph': rows['warm hit'].subgraphCalls === 0,
  ...(options.earlier && { 'with the cache off, a request costs at most a tenth more than in the earlier release': rows['earlier release'].ratio * NOISE >= 1 }),
});
