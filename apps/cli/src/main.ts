#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('byway').description('Plans personal scenic routes on real roads.');

void program.parseAsync();
