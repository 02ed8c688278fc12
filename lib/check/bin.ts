#!/usr/bin/env node
import { runCommand } from './command.js';

const { exitCode, output } = runCommand(process.argv.slice(2));
(exitCode === 2 ? console.error : console.log)(output);
process.exitCode = exitCode;
