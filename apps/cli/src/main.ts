#!/usr/bin/env node
import { ImportError } from '@byway/ingest';
import { VERSION } from '@byway/runtime';
import { Command } from 'commander';
import { importCommand } from './import/import-command';
import { planCommand } from './plan/plan-command';
import { regionsCommand } from './regions/regions-command';
import { serveCommand } from './serve/serve-command';

const program = new Command('byway')
  .description('Plans personal scenic routes on real roads.')
  .version(VERSION);
program.addCommand(planCommand());
program.addCommand(serveCommand());
program.addCommand(importCommand());
program.addCommand(regionsCommand());

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof ImportError ? error.message : error);
  process.exit(1);
});
