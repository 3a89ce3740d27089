import { processArguments, processIo } from './process-io';
import { runCli } from './run';

void runCli(processArguments(), processIo()).then((status) => {
  process.exitCode = status;
});
