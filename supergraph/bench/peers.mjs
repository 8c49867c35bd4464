// Gateways side by side: each alone on core 1, with the load and four memoized subgraphs on core 0.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { floorFor } from './lib/floor.mjs';
import { plaitServe, startGateway } from './lib/gateway.mjs';
import { scratch, usage } from './lib/processes.mjs';
import { judge, round } from './lib/statistics.mjs';
import { MODES, PEERS, schemaFiles, subgraphs, trafficTo } from './lib/traffic.mjs';

const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'grafbase' },
    modes: { type: 'string', default: Object.keys(MODES).join() },
    warm: { type: 'string', default: '25' },
    seconds: { type: 'string', default: '7' },
  },
});
const COLD_SECONDS = 10;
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

async function measure(gateway, mode) {
  const load = await trafficTo(gateway, mode);
  if (mode.cold) return load(COLD_SECONDS);
  await load(options.warm);
  return load(options.seconds);
}

execFileSync('taskset', ['-apc', '0', String(process.pid)]);
const rows = [];
const ratios = {};
for (const mode of modes) {
  const commands = names.map((name) => [name, GATEWAYS[name]]);
  if (WITH_FLOOR.includes(mode)) commands.push(['floor', await floorFor(MODES[mode])]);
  for (const [name, command] of commands) {
    const launched = performance.now();
    const gateway = await startGateway(subgraphs.supergraphSdl, (...args) => ['taskset', '-c', '1', ...command(...args)], { cwd: PEERS });
    const start = { startS: round((performance.now() - launched) / 1000), startCpuS: round(usage(gateway.pid).ms / 1000) };
    rows.push({ mode, name, ...(await measure(gateway, MODES[mode])), ...start });
    await gateway.stop();
  }
  const [plait, ...peers] = rows.filter((row) => row.mode === mode && row.name !== 'floor').map((row) => row.cpuMsPerRequest);
  ratios[mode] = Number((plait / Math.min(...peers)).toFixed(2));
}
console.table(rows);
console.log(`CPU per request, Plait / best peer: ${JSON.stringify(ratios)}`);
judge({
  'every answer of Plait is right': rows.every((row) => row.name !== 'plait' || row.bad === 0),
  ...Object.fromEntries(modes.map((mode) =>
    [`${mode}: Plait takes at most ${MODES[mode].target} times the best peer's CPU per request`, ratios[mode] <= MODES[mode].target])),
  'Plait takes at most 300 MB': rows.every((row) => row.name !== 'plait' || row.rssMb <= 300),
});
