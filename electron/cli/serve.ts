import type { Command } from 'commander';
import { inputError } from '../../shared/model/failure';
import { countEntries, plural } from '../../shared/model/wording';
import { fileValueReader } from '../storage/file-values';
import { fileInput, withInput } from '../storage/input';
import { wholeNumber } from './connection-options';
import { FILE_VALUES_ADVICE, type FileValueFlags, fileValuesOption } from './file-values-option';
import { interruption, tell } from './terminal';

const PROBLEMS_TOLD = 20;

interface ServeFlags extends FileValueFlags {
  port?: number;
  sizeLimit?: number;
  maxValues?: number;
  bindName?: string;
  password?: string;
}

async function runServe(file: string, { bindName, password, allowFileUrls, ...options }: ServeFlags): Promise<void> {
  if (!bindName !== !password) throw inputError('-D and -w go together.', 'Give both or neither.');
  const [{ loadDocument }, { listenOnLoopback }] = await Promise.all([
    import('../embedded/document'),
    import('../embedded/server/transports'),
  ]);
  const { directory, problems, notices, fileUrls } = await withInput(await fileInput(file), (input) =>
    loadDocument(input.read(), { readFile: allowFileUrls ? fileValueReader('all', input.path) : undefined }),
  );
  for (const message of [...notices, ...problems.slice(0, PROBLEMS_TOLD).map(({ message }) => message)]) tell(message);
  if (fileUrls.length > 0) tell(FILE_VALUES_ADVICE);
  if (problems.length > 0) {
    if (directory.size === 0) throw inputError(`${file} holds no entry that can be served.`);
    tell(`Left out ${plural(problems.length, 'record')}.`);
  }
  const account = bindName && password ? { name: bindName, password } : undefined;
  const listener = await listenOnLoopback(directory, { ...options, account });
  interruption().addEventListener('abort', listener.close);
  tell(`Serving ${countEntries(directory.size)}. Changes stay in memory. Press Ctrl+C to quit.`);
  process.stdout.write(`${listener.url}\n`);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve an LDIF file over LDAP on loopback, to anyone on this machine, and print its URL')
    .argument('<file>', 'the LDIF file, or - for standard input')
    .option('--port <port>', 'default: any free one', wholeNumber)
    .option('--size-limit <entries>', 'end every search after this many entries', wholeNumber)
    // biome-ignore lint/plugin: help text
    .option('--max-values <values>', 'send longer attributes in ranges, as Active Directory does', wholeNumber)
    .option('-D, --bind-name <name>', 'a name that can bind besides the entries with a userPassword')
    .option('-w, --password <password>', 'its password')
    .addOption(fileValuesOption())
    .action(runServe);
}
