import { dumpDirectory } from './dump';

/** Two deployed servers that start alike: `server` is for Larch, and `twin` for OpenLDAP's tools. */
export async function startTwins(family, options = {}) {
  const results = await Promise.allSettled([family.start(options), family.start(options)]);
  const both = results.flatMap((result) => result.value ?? []);
  const stop = async () => void (await Promise.all(both.map((one) => one.stop())));
  if (both.length < 2) {
    await stop();
    throw results.find((result) => result.reason).reason;
  }
  const [server, twin] = both;
  return {
    server,
    twin,
    /** The dumps of `server` and of `twin`, with the options of `dumpDirectory`. */
    dumps: (dumpOptions = {}) => Promise.all(both.map((one) => dumpDirectory(one, dumpOptions))),
    stop,
  };
}
