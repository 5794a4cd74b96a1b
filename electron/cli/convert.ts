import type { Command } from 'commander';
import { inputError } from '../../shared/model/failure';
import { plural } from '../../shared/model/wording';
import { schemaForFiles } from '../dialects/role-hints';
import { fileInput, type Input, withInput } from '../storage/input';
import { convertFile } from '../transfer/convert';
import { describeProblem } from '../transfer/read-file';
import {
  type InputFlags,
  inputSettings,
  type OutputFlags,
  openOutput,
  outputSettings,
  withInputOptions,
  withOutputOptions,
} from './file-options';
import { interruption, progressLine, tell } from './terminal';

interface ConvertFlags extends InputFlags, OutputFlags {
  continue?: boolean;
}

async function runConvert(input: Input, flags: ConvertFlags): Promise<void> {
  const progress = progressLine();
  const options = {
    ...inputSettings(flags, input),
    ...outputSettings(flags),
    schema: schemaForFiles(),
    skipFaulty: flags.continue,
    signal: interruption(),
    onProgress: (count: number) => progress.show(plural(count, 'record')),
  };
  const { savedAs, notes, problems } = await convertFile(input, await openOutput(flags.output), options).finally(
    progress.clear,
  );
  for (const message of [...notes, ...problems.map(describeProblem)]) tell(message);
  if (problems.length > 0) throw inputError(`Incomplete: ${savedAs} lacks ${plural(problems.length, 'record')}.`);
}

export function addConvertCommand(program: Command): void {
  withInputOptions(withOutputOptions(program.command('convert')))
    .description('read an LDIF, CSV, XLSX, JSON or DSML file and write it in any of these, with no server')
    .argument('<file>', 'the file, or - for standard input')
    .option('-c, --continue', 'go on after a record that cannot be read')
    .action(async (file: string, flags: ConvertFlags) =>
      withInput(await fileInput(file), (input) => runConvert(input, flags)),
    );
}
