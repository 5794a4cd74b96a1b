import { Dices, Eye, EyeOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';

/** Without characters that are easily taken for one another. */
const ALPHABET = 'abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789';
const GROUPS = 4;
const GROUP_LENGTH = 5;

function generatePassword(): string {
  const group = (): string =>
    Array.from(
      crypto.getRandomValues(new Uint32Array(GROUP_LENGTH)),
      (random) => ALPHABET[random % ALPHABET.length],
    ).join('');
  const password = Array.from({ length: GROUPS }, group).join('-');
  return [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(password)) ? password : generatePassword();
}

/** Gives the password once it can be trusted to be the one meant: typed twice, or in plain sight. Until then, "". */
export function PasswordFields({ onChange }: { onChange(password: string): void }): ReactNode {
  const [state, setState] = useState({ password: '', repeated: '', shown: false });
  const { password, repeated, shown } = state;
  const change = (fields: Partial<typeof state>): void => {
    const next = { ...state, ...fields };
    setState(next);
    onChange(next.shown || next.password === next.repeated ? next.password : '');
  };
  const differs = !password.startsWith(repeated);
  return (
    <>
      <div className="row password-row">
        <TextField
          autoFocus
          label="New password"
          className="grow"
          type={shown ? 'text' : 'password'}
          mono={shown}
          value={password}
          onChange={(text) => change({ password: text })}
        />
        <IconButton
          label={shown ? 'Hide' : 'Show'}
          icon={shown ? EyeOff : Eye}
          onClick={() => change({ shown: !shown })}
        />
        <IconButton
          label="Generate"
          icon={Dices}
          onClick={() => change({ password: generatePassword(), repeated: '', shown: true })}
        />
      </div>
      {!shown && (
        <TextField
          label="Repeat it"
          type="password"
          aria-invalid={differs}
          hint={differs && 'The two differ.'}
          value={repeated}
          onChange={(text) => change({ repeated: text })}
        />
      )}
    </>
  );
}
