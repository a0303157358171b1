// Bundles apps/web into dist/apps/web, from where the gateway serves it.
import { build } from 'esbuild';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const OUT = 'dist/apps/web';

const { metafile } = await build({
  entryPoints: { page: 'apps/web/src/main.tsx' },
  outdir: OUT,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.png': 'dataurl' },
  metafile: true,
});

// The bundle is a copy of other people's code, so their licences travel with it.
const folders = Object.keys(metafile.inputs).flatMap(
  (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
);
const licenses = [...new Set(folders)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
});
writeFileSync(`${OUT}/licenses.txt`, licenses.join('\n'));

copyFileSync('apps/web/public/icon.svg', `${OUT}/icon.svg`);
// Written last and afresh: ensure-built.mjs takes its time for that of the last whole build.
writeFileSync(`${OUT}/index.html`, readFileSync('apps/web/public/index.html'));
