import { DockerfileParser, Env } from 'dockerfile-ast';
import { readFileSync } from 'node:fs';

const instructions = DockerfileParser.parse(readFileSync('Dockerfile', 'utf8')).getInstructions();
const lastStage = instructions.slice(instructions.findLastIndex((line) => line.getKeyword() === 'FROM'));

const all = (keyword: string) => lastStage.filter((line) => line.getKeyword() === keyword);
const argumentsOf = (keyword: string) => all(keyword)[0].getArgumentsContent() ?? '';

/** What the Dockerfile says of how its containers run. */
export const image = {
  /** scripts/check-image.mjs lays out the image's files in a folder. Otherwise the checkout stands in for them. */
  workdir: process.env.IMAGE_WORKDIR ?? process.cwd(),
  user: argumentsOf('USER'),
  env: Object.fromEntries(
    lastStage
      .filter((line) => line instanceof Env)
      .flatMap((line) => line.getProperties())
      .map((property) => [property.getName(), property.getValue() ?? '']),
  ),
  entrypoint: JSON.parse(argumentsOf('ENTRYPOINT')) as string[],
  healthcheck: JSON.parse(argumentsOf('HEALTHCHECK').replace(/^CMD/, '')) as string[],
};
