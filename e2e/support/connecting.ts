import { onTestFinished } from 'vitest';
import { dialServer } from '../../electron/connections/routes/dial';
import { Session } from '../../electron/connections/sessions/session';
import { profileShape } from '../../shared/model/profile';
import { ADMIN, PASSWORD } from '../servers/basics';

export const profileWith = (fields) => profileShape.parse({ id: 'test', name: 'test', bindName: ADMIN, ...fields });

/** A session that lasts for this test. A password of null leaves it to `user`. */
export async function openWith({ password = PASSWORD, user = {}, ...fields }) {
  const profile = profileWith(fields);
  const session = await Session.open(profile, dialServer(profile, password ?? undefined, user));
  onTestFinished(() => session.close());
  return session;
}

export async function forThisTest(start) {
  const running = await start;
  onTestFinished(() => running.stop());
  return running;
}

/** Gives these answers in turn, and notes all that it is asked and told. */
export function scriptedUser(...answers) {
  const user = {
    asked: [],
    told: [],
    ask: async (question) => user.asked.push(question) && answers.shift(),
    tell: (message) => user.told.push(message),
  };
  return user;
}

/** The same loopback port, in a spelling that Larch does not know to be loopback. */
export const asIfRemote = (url) => url.replace('127.0.0.1', '127.1');
