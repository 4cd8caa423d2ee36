// What the generators share: Unicode's data, and the way a table is written or checked.
import { readFileSync, writeFileSync } from 'node:fs';

export const version = '16.0.0';

export const load = async (path) => (await import(`@unicode/unicode-${version}/${path}/code-points.mjs`)).default;

// With --check it writes nothing, and fails if the file is out of date.
export function writeOrCheck(path, text) {
  const target = new URL(`../../${path}`, import.meta.url);
  if (!process.argv.includes('--check')) {
    writeFileSync(target, text);
  } else if (readFileSync(target, 'utf8') !== text) {
    console.error(`${path} is out of date: run \`npm run generate\` in tools/unicode`);
    process.exitCode = 1;
  }
}
