// node apollo-compose.mjs FOLDER: prints what @apollo/composition makes of the generated subgraphs.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';

const folder = process.argv[2];
const result = composeServices(readdirSync(folder).filter((file) => file.endsWith('.graphql')).map((file) => {
  const name = basename(file, '.graphql');
  return { name, url: `http://${name}.example.com`, typeDefs: parse(readFileSync(join(folder, file), 'utf8')) };
}));
if (result.errors) throw result.errors[0];
console.log(result.supergraphSdl);
