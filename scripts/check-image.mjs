// Checks the Dockerfile with no container engine: replays each stage in a folder, with this machine's Node,
// then runs the deployment tests on the files of the last.
import { DockerfileParser } from 'dockerfile-ast';
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';

const scratch = mkdtempSync(join(tmpdir(), 'byway-image-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Each stage's folder stands for its WORKDIR. */
const stages = new Map();
let folder, workdir;

const REPLAY = {
  FROM([base, , name]) {
    folder = mkdtempSync(join(scratch, 'stage-'));
    if (stages.has(base)) cpSync(stages.get(base), folder, { recursive: true });
    if (name) stages.set(name, folder);
  },
  WORKDIR([path]) {
    workdir = path;
  },
  COPY(paths, instruction) {
    const stage = stages.get(instruction.getFromFlag()?.getValue());
    const target = paths.pop();
    for (const source of paths) {
      const copy = join(folder, target, target.endsWith('/') ? basename(source) : '');
      if (stage) renameSync(join(stage, relative(workdir, source)), copy);
      else cpSync(source, copy, { recursive: true });
    }
  },
  RUN(words) {
    execSync(words.join(' '), {
      cwd: folder,
      env: { ...process.env, npm_config_prefer_offline: 'true' },
      stdio: 'inherit',
    });
  },
};

for (const instruction of DockerfileParser.parse(readFileSync('Dockerfile', 'utf8')).getInstructions()) {
  const words = instruction.getArguments().map((word) => word.getValue());
  REPLAY[instruction.getKeyword()]?.(words, instruction);
}
execSync('npx jest test/deployment/compose --runInBand', {
  env: { ...process.env, IMAGE_WORKDIR: folder },
  stdio: 'inherit',
});
