// Gateways side by side: they take turns on core 1, with the load and four memoized subgraphs on core 0.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { floorFor } from './lib/floor.mjs';
import { plaitServe, startGateway } from './lib/gateway.mjs';
import { scratch, usage } from './lib/processes.mjs';
import { judge, round } from './lib/statistics.mjs';
import { MODES, PEERS, cpuRatio, schemaFiles, subgraphs, summary, takeTurns, trafficTo } from './lib/traffic.mjs';

const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'grafbase' },
    modes: { type: 'string', default: Object.keys(MODES).join() },
    warm: { type: 'string', default: '60' },
    seconds: { type: 'string', default: '2' },
    rounds: { type: 'string', default: '7' },
  },
});
const COLD_SECONDS = 10;
const COLD_ROUNDS = 3;
/** The modes in which the floor is measured too. It shares nothing and plans nothing, so the others would tell no more. */
const WITH_FLOOR = ['unique', 'light'];
const grafbaseConfig = join(scratch, 'grafbase.toml');
const node = 'node_modules/.bin/node';
const GATEWAYS = {
  plait: plaitServe,
  apollo: (supergraph, port) => [node, 'apollo.mjs', supergraph, port],
  hive: (supergraph, port) => [node, 'node_modules/.bin/hive-gateway', 'supergraph', supergraph,
    '--host', '127.0.0.1', '--port', port, '--fork', '1', '-c', 'hive.config.mjs', '--hive-router-runtime'],
  grafbase: (_, port) => ['env', `HOME=${scratch}`, 'node_modules/@grafbase/cli-x86_64-unknown-linux-musl/grafbase',
    'dev', '-c', grafbaseConfig, '--listen-address', `127.0.0.1:${port}`],
};
const names = ['plait', ...options.peers.split(',')];
const modes = options.modes.split(',');
const unknown = names.find((name) => !GATEWAYS[name]) ?? modes.find((mode) => !MODES[mode]);
if (unknown !== undefined) {
  console.error(`There is no peer or mode '${unknown}'; see --help`);
  process.exit(2);
}

writeFileSync(grafbaseConfig, schemaFiles.map(([name, path]) => `[subgraphs.${name}]\nurl = "${subgraphs.urlOf(name)}"\nschema_path = "${path}"\n`).join('\n'));

async function launch(command, mode) {
  const launched = performance.now();
  const gateway = await startGateway(subgraphs.supergraphSdl, (...args) => ['taskset', '-c', '1', ...command(...args)], { cwd: PEERS });
  const start = { startS: round((performance.now() - launched) / 1000), startCpuS: round(usage(gateway.pid).ms / 1000) };
  const load = await trafficTo(gateway, mode);
  return { stop: gateway.stop, load: async (seconds) => ({ ...(await load(seconds)), ...start }) };
}

async function warmTurns(commands, mode) {
  const gateways = [];
  for (const command of commands) {
    gateways.push(await launch(command, mode));
    await gateways.at(-1).load(options.warm);
  }
  const runs = await takeTurns(gateways.map(({ load }) => () => load(options.seconds)), options.rounds);
  await Promise.all(gateways.map(({ stop }) => stop()));
  return runs;
}

const coldTurns = (commands, mode) => takeTurns(commands.map((command) => async () => {
  const { load, stop } = await launch(command, mode);
  return load(COLD_SECONDS).finally(stop);
}), COLD_ROUNDS);

execFileSync('taskset', ['-apc', '0', String(process.pid)]);
const rows = [];
const ratios = {};
for (const mode of modes) {
  const commands = names.map((name) => GATEWAYS[name]);
  if (WITH_FLOOR.includes(mode)) commands.push(await floorFor(MODES[mode]));
  const runs = await (MODES[mode].cold ? coldTurns : warmTurns)(commands, MODES[mode]);
  rows.push(...runs.map((own, n) => ({ mode, name: names[n] ?? 'floor', ...summary(own), plaitsRatio: cpuRatio(runs[0], own) })));
  ratios[mode] = Math.max(...runs.slice(1, names.length).map((peer) => cpuRatio(runs[0], peer)));
}
console.table(rows);
console.log(`CPU per request, Plait / best peer: ${JSON.stringify(ratios)}`);
judge({
  'every answer of Plait is right': rows.every((row) => row.name !== 'plait' || row.bad === 0),
  ...Object.fromEntries(modes.map((mode) =>
    [`${mode}: Plait takes at most ${MODES[mode].target} times the best peer's CPU per request`, ratios[mode] <= MODES[mode].target])),
  'Plait takes at most 300 MB': rows.every((row) => row.name !== 'plait' || row.rssMb <= 300),
});
